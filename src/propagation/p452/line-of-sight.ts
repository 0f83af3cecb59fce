import type { Radio } from './radio.ts';
import type { PathTerms } from './terms.ts';

/** L_bfsg, eqs (8) and (9), over the slant distance. */
export function freeSpaceWithGasesDb(radio: Radio, path: PathTerms): number {
  const riseKm = (path.txAltitudeM - path.rxAltitudeM) / 1000;
  const slantKm = Math.sqrt(path.distanceKm * path.distanceKm + riseKm * riseKm);
  return 92.4 + 20 * radio.logFrequency + 20 * Math.log10(slantKm) + path.gasDbPerKm * slantKm;
}

/** Multipath and focusing, eqs (10a) and (10b): multiply by log10(q / 50) for the time percentage q. */
export function focusingDbPerDecade(horizonSumKm: number): number {
  return 2.6 * (1 - Math.exp(-0.1 * horizonSumKm));
}
