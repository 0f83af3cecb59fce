import type { Radio } from './radio.ts';
import type { PathTerms } from './terms.ts';

/** L_bfsg, eqs (8) and (9), over the slant distance. */
export function freeSpaceWithGasesDb(radio: Radio, path: PathTerms): number {
  const rise = (path.txAltitudeM - path.rxAltitudeM) / (1000 * path.distanceKm);
  const rise2 = rise * rise;
  // ln(1 + rise²), by its series on all but steep paths.
  const lnStretch = rise2 < 0.01 ? rise2 * (1 - rise2 * (0.5 - rise2 / 3)) : Math.log(1 + rise2);
  const gasDb = path.gasDbPerKm * path.distanceKm * Math.sqrt(1 + rise2);
  return 92.4 + 20 * (radio.logFrequency + path.logDistance) + 10 * Math.LOG10E * lnStretch + gasDb;
}

/** Multipath and focusing, eqs (10a) and (10b): multiply by log10(q / 50) for the time percentage q. */
export function focusingDbPerDecade(horizonSumKm: number): number {
  return 2.6 * (1 - Math.exp(-0.1 * horizonSumKm));
}
