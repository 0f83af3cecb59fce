/** Variation with time, for a continental temperate climate: P.528-5, Annex 2, section 14. Every Y is a gain in dB. */
import { fadingDb, interpolate } from './nakagami-rice.ts';
import type { Ends } from './terminal.ts';

const Y90 = { c1: 2.93e-4, c2: 3.78e-8, c3: 1.02e-7, n1: 2, n2: 2.88, n3: 3.15, far: 3.2, peak: 8.2 };
const Y10 = { c1: 5.25e-4, c2: 1.57e-6, c3: 4.7e-7, n1: 1.97, n2: 2.31, n3: 2.9, far: 5.4, peak: 10 };
const V50 = { c1: 1.59e-5, c2: 1.56e-11, c3: 2.77e-8, n1: 2.32, n2: 4.08, n3: 3.25, far: 0, peak: 3.9 };

const LOW_PERCENTS = [1, 2, 5, 10];
const LOW_MULTIPLIERS = [1.9507, 1.7166, 1.3265, 1];
const LOW_CAPS_DB = [5, 4.5, 3.7, 0];

function curveDb({ c1, c2, c3, n1, n2, n3, far, peak }: typeof V50, distanceKm: number): number {
  const settled = far + (peak - far) * Math.exp(-c2 * distanceKm ** n2);
  return settled + (c1 * distanceKm ** n1 - settled) * Math.exp(-c3 * distanceKm ** n3);
}

/** The approximation of Rec. ITU-R P.1057, for 0 < x ≤ 0.5, with the constants of the reference implementation. */
function deviate(x: number): number {
  const t = Math.sqrt(-2 * Math.log(x));
  return t - (2.515516 + t * (0.802853 + t * 0.010328)) / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308)));
}

/** The hourly medians of one path. */
export interface LongTerm {
  /** G, relative to free space. */
  gainDb: number;
  /** f_θ, which fades the variation out on steep paths. */
  weight: number;
  medianDb: number;
  /** From the median to the levels at 10 % and at 90 %. */
  riseDb: number;
  fallDb: number;
  /** A_Y, which holds the 10 % level within 3 dB above free space. */
  limitDb: number;
}

export function longTermOf({ wave, horizonKm }: Ends, distanceKm: number, gainDb: number, weight: number): LongTerm {
  const f = wave.frequencyMHz;
  const kneeKm = horizonKm + 65 * Math.cbrt(100 / f); // (14-1) to (14-3)
  const effectiveKm = distanceKm <= kneeKm ? (130 * distanceKm) / kneeKm : 130 + distanceKm - kneeKm; // (14-4)
  const swing = Math.sin(5.22 * Math.log10(f / 200));
  const medianDb = curveDb(V50, effectiveKm);
  const riseDb = (f > 1600 ? 1.05 : 1.28 + 0.21 * swing) * curveDb(Y10, effectiveKm); // (14-5)
  const fallDb = (f > 1600 ? 1.05 : 1.23 + 0.18 * swing) * curveDb(Y90, effectiveKm); // (14-6)
  const limitDb = Math.max(0, gainDb + weight * (medianDb + riseDb) - 3); // (14-22) to (14-24)
  return { gainDb, weight, medianDb, riseDb, fallDb, limitDb };
}

/** Y_e(p) */
function longTermDb({ gainDb, weight, medianDb, riseDb, fallDb, limitDb }: LongTerm, percent: number): number {
  const level = (departureDb: number) => weight * (medianDb + departureDb) - limitDb; // (14-21), (14-25)
  if (percent === 50) return level(0);
  if (percent > 50) return level((-fallDb * deviate(1 - percent / 100)) / deviate(0.1));
  if (percent >= 10) return level((riseDb * deviate(percent / 100)) / deviate(0.1));
  const low = (values: number[]) => interpolate(LOW_PERCENTS, (i) => values[i], percent);
  return Math.min(level(riseDb * low(LOW_MULTIPLIERS)), low(LOW_CAPS_DB) - gainDb);
}

/** Y_total: the long-term median, with the long-term and short-term departures added in quadrature. */
export function variabilityDb(longTerm: LongTerm, kDb: number, percent: number): number {
  const medianDb = longTermDb(longTerm, 50);
  const departureDb = Math.hypot(longTermDb(longTerm, percent) - medianDb, fadingDb(kDb, percent));
  return percent < 50 ? medianDb + departureDb : medianDb - departureDb;
}
