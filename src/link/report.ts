import type { LatLon } from '../geo/geodesy.ts';
import type { Warning } from '../warning.ts';
import type { Mechanism } from '../zones/field.ts';
import type { ZoneResult } from '../zones/result.ts';
import type { LinkBudget } from './link-budget.ts';

/** A path as it is drawn: distances run from the radar, and heights are above sea level. */
export interface PathDrawing {
  distanceKm: number[];
  heightM: number[];
  zone: ('A1' | 'A2' | 'B')[];
  radarAltitudeM: number;
  interfererAltitudeM: number;
  effectiveRadiusKm: number;
  wavelengthM: number;
  /** Whether the straight ray clears this profile on that earth. */
  lineOfSight: boolean;
  /** Where each end's horizon lies, as a distance from the radar. Null on a clear path. */
  radarHorizonKm: number | null;
  interfererHorizonKm: number | null;
}

/** Why one place passes or fails. */
export interface LinkReport extends LinkBudget {
  at: LatLon;
  /** Where the radar is: its site, or the place in its operating area that is nearest. */
  radarAt: LatLon;
  distanceKm: number;
  azimuthDeg: number;
  model: ZoneResult['model'];
  lossDb: number;
  /** The one that rules. */
  mechanism: Mechanism;
  /** Basic transmission loss by each mechanism that the model has. */
  mechanismLossDb: Partial<Record<Mechanism, number>>;
  /** The model's own intermediate values. */
  intermediates: Record<string, number | string | boolean>;
  profile: PathDrawing;
  warnings: Warning[];
}
