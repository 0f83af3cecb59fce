/** Two terminals, set up once and then asked for any distance. */
import { beyondHorizonAt, crossoverOf, type Shadow } from './beyond-horizon.ts';
import { diffractionLine } from './diffraction.ts';
import { type LineOfSight, lineOfSightOf } from './line-of-sight.ts';
import type { Ends } from './terminal.ts';
import { type LongTerm, variabilityDb } from './variability.ts';

export type P528Mode = 'line-of-sight' | 'diffraction' | 'troposcatter';

/** All that does not depend on the time percentage. */
export interface PathTerms {
  mode: P528Mode;
  freeSpaceDb: number;
  absorptionDb: number;
  longTerm: LongTerm;
  /** K of the Nakagami-Rice distribution. */
  kDb: number;
  /** At the lower terminal. */
  elevationRad: number;
}

export interface PreparedPath extends Shadow {
  ends: Ends;
  sight: LineOfSight;
  at(distanceKm: number): PathTerms;
}

/** A path is line of sight when it is shorter than the sum of the horizons by more than this. */
export const HORIZON_TOLERANCE_KM = 0.001;

export function preparePath(ends: Ends): PreparedPath {
  const diffraction = diffractionLine(ends);
  const sight = lineOfSightOf(ends, diffraction);
  const shadow = {
    diffraction,
    crossover: crossoverOf(ends, diffraction),
    horizonKDb: sight.at(ends.horizonKm - 1).kDb,
  };
  return {
    ...shadow,
    ends,
    sight,
    at: (distanceKm) =>
      ends.horizonKm - distanceKm > HORIZON_TOLERANCE_KM
        ? sight.at(distanceKm)
        : beyondHorizonAt(ends, shadow, distanceKm),
  };
}

/** The loss that is not exceeded for this percentage of the time: (3-20). */
export function lossAt({ freeSpaceDb, absorptionDb, longTerm, kDb }: PathTerms, timePercent: number): number {
  return freeSpaceDb + absorptionDb - longTerm.gainDb - variabilityDb(longTerm, kDb, timePercent);
}
