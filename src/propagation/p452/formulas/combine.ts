/** The overall prediction, eqs (58) to (64). */
import type { Int } from './portable.ts';
import type { PathTerms } from './terms.ts';
import type { Time } from './time.ts';

/** The losses of one path. Like its terms, they are filled again for each path of a sweep. */
export class PathLosses {
  /** L_bfsg */
  freeSpaceDb = Number.NaN;
  /** L_b0p and L_b0β */
  lineOfSightDb = Number.NaN;
  lineOfSightBetaDb = Number.NaN;
  /** L_d50 and L_dp, in excess of line of sight. */
  medianDiffractionDb = Number.NaN;
  diffractionDb = Number.NaN;
  /** F_i */
  timeBlend = Number.NaN;
  /** L_bs */
  troposcatterDb = Number.NaN;
  /** L_ba */
  ductingDb = Number.NaN;
  /** L_b */
  lossDb = Number.NaN;
  /** An index into MECHANISMS. */
  mechanism: Int = 0;
}

const LINE_OF_SIGHT = 1;
const DIFFRACTION = 2;
const DUCTING = 3;
const TROPOSCATTER = 4;

/** Beyond this obstruction slope, in m/km, F_j is below 1e-17. */
export const DEEP_SHADOW_SLOPE = 2.5;

/** (1 - tanh x) / 2 */
function fade(x: number): number {
  return x > 15 ? 0 : 1 / (1 + Math.exp(2 * x));
}

/** ln(1 + exp(-x)), to 1e-7. The short cuts here and in `fade` spare most paths a logarithm or an exponential. */
function softening(x: number): number {
  if (x > 16.2) return 0;
  const y = Math.exp(-x);
  return y < 0.02 ? y * (1 - y * (0.5 - y / 3)) : Math.log(1 + y);
}

/** Sets `lossDb` and `mechanism` from the other losses. */
export function combine(time: Time, path: PathTerms, losses: PathLosses): void {
  const { lineOfSightDb, diffractionDb, ductingDb, troposcatterDb } = losses;
  let mechanism = DIFFRACTION;
  let lossDb = lineOfSightDb + diffractionDb; // L_bd, (44)

  // (61) is a soft maximum, never below L_ba. Both it and (64) are written so as not to overflow.
  if (!(ductingDb > lossDb)) {
    const softeningDb = 2.5 * softening(Math.abs(ductingDb - lineOfSightDb) / 2.5);
    const anomalousDb = Math.max(ductingDb, lineOfSightDb) + softeningDb;
    if (!(anomalousDb > lossDb)) {
      const shortness = fade((1.5 * (path.distanceKm - 20)) / 20); // F_k, (59)
      lossDb = anomalousDb + (lossDb - anomalousDb) * shortness; // (62)
      if (shortness < 0.5) mechanism = DUCTING;
    }
  }

  if (path.obstructionSlope < DEEP_SHADOW_SLOPE) {
    const overLandDb = (1 - path.seaFraction) * diffractionDb;
    const medianDb = losses.freeSpaceDb + losses.medianDiffractionDb; // (43)
    const clearDb =
      time.logPercent < path.logBeta0
        ? lineOfSightDb + overLandDb
        : medianDb + (losses.lineOfSightBetaDb + overLandDb - medianDb) * losses.timeBlend; // (60)
    lossDb += (clearDb - lossDb) * fade((2.4 * path.obstructionSlope) / 0.3); // (58), (63)
    if (path.obstructionSlope <= 0) mechanism = LINE_OF_SIGHT;
  }

  const apartDb = Math.abs(troposcatterDb - lossDb);
  const sumDb = 5 * Math.LOG10E * softening(0.2 * Math.LN10 * apartDb);
  losses.lossDb = Math.min(troposcatterDb, lossDb) - sumDb; // (64)
  losses.mechanism = troposcatterDb < lossDb ? TROPOSCATTER : mechanism;
}
