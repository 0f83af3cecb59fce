import type { Feature, MultiLineString, MultiPolygon, Point } from 'geojson';
import type { LatLon } from '../geo/geodesy.ts';
import type { TerrainRecord } from '../geo/profile.ts';
import type { Budget } from '../link/budget.ts';
import type { InputRow } from '../study/input-row.ts';
import type { Study } from '../study/schema.ts';
import type { Warning } from '../warning.ts';
import type { LossField } from './field.ts';

export type ZoneKind =
  /** Where the interferer exceeds the criterion or overloads the front end, with holes and islands. */
  | 'exclusion'
  /** The farthest failing distance on each bearing. */
  | 'coordination'
  /** That envelope with the required loss eased by `reliefDb`. */
  | 'auxiliary'
  /** That envelope at another `timePercent`. */
  | 'time-percent'
  /** The part of the exclusion zone in which the front end is overloaded. */
  | 'overload'
  /** What must stay empty for the rest of a deployment to meet the criterion. */
  | 'aggregate'
  /** The smooth-earth radio horizon between radar and interferer, as a disc. */
  | 'horizon'
  | 'line-of-sight'
  | 'operating-area'
  | 'terrain-gap'
  | 'site';

export interface ZoneProperties {
  kind: ZoneKind;
  /** For a legend. */
  label: string;
  areaKm2?: number;
  maxDistanceKm?: number;
  requiredLossDb?: number;
  reliefDb?: number;
  timePercent?: number;
}

/** Areas are MultiPolygons, cut at the antimeridian, and have no coordinates when empty. Only a track is lines. */
export type ZoneFeature = Feature<MultiPolygon | MultiLineString | Point, ZoneProperties>;

/** The grid that was used, whether given or chosen. */
export interface Grid {
  rangeKm: number;
  radials: number;
  profileStepM: number;
  sampleStepM: number;
}

/** Plain JSON: all that a map or a report needs, but for the pictures drawn from the field. */
export interface ZoneResult {
  study: Study;
  software: { name: string; version: string };
  /** `label` names the model and its edition, such as "Rec. ITU-R P.452-18". */
  model: { id: 'p452' | 'p528' | 'free-space'; label: string; timePercent: number };
  budget: Budget;
  inputs: InputRow[];
  /** The radar's position, from which all bearings and distances run. */
  centre: LatLon;
  groundHeightM: number;
  radarAltitudeM: number;
  grid: Grid;
  terrain: TerrainRecord;
  /** A coarse first look. It cannot be exported. */
  draft: boolean;
  requiredLossDb: number;
  maxDistanceKm: number;
  areaKm2: number;
  paths: number;
  warnings: Warning[];
  /** There is always one `exclusion`, one `coordination` and one `site`. */
  features: ZoneFeature[];
  /** On evenly spaced bearings from true north: how far the zone reaches, and 0 where nothing fails. */
  envelopeKm: number[];
  /** On each radial of the grid. */
  horizonElevationDeg: number[];
}

export interface ZoneRun {
  result: ZoneResult;
  field: LossField;
}
