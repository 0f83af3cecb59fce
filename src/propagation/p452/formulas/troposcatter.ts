import type { Radio } from './radio.ts';
import type { PathTerms } from './terms.ts';
import type { Time } from './time.ts';

/** θ, eq. (159). */
export function angularDistanceMrad(radio: Radio, path: PathTerms): number {
  return (1000 * path.distanceKm) / radio.medianRadiusKm + path.txHorizonMrad + path.rxHorizonMrad;
}

/** The terms of (45) that depend on the distance but not on the terrain. */
export function scatterSpreadingDb(radio: Radio, distanceKm: number): number {
  const frequencyDb = 25 * radio.logFrequency - 2.5 * Math.log10(radio.frequencyGHz / 2) ** 2; // (45a)
  return 190 + frequencyDb + 20 * Math.log10(distanceKm) - 0.15 * radio.n0 + radio.scatterGasDbPerKm * distanceKm;
}

/** L_c, eq. (45b): the only place where antenna gains enter the model. */
export function apertureCouplingDb(gainSumDbi: number): number {
  return 0.051 * Math.exp(0.055 * gainSumDbi);
}

/** L_bs, eq. (45). `fixedDb` is the sum of the two functions above. */
export function troposcatterLossDb(radio: Radio, time: Time, path: PathTerms, fixedDb: number): number {
  return fixedDb + 0.573 * angularDistanceMrad(radio, path) - time.scatterGainDb;
}
