/** Clutter loss at one end of a path: Rec. ITU-R P.2108-1. Its slant-path model starts at 10 GHz and is left out. */
import { checkRange, InputError } from '../errors.ts';
import { RADIANS_PER_DEGREE } from '../geo/geodesy.ts';
import { normalQuantile } from './normal.ts';
import { knifeEdgeLossDb } from './p452/formulas/bullington.ts';

const LABEL = 'Rec. ITU-R P.2108-1';

export const CLUTTER_HEIGHT_M = { water: 10, open: 10, suburban: 10, urban: 15, forest: 15, 'dense-urban': 20 };
export type ClutterType = keyof typeof CLUTTER_HEIGHT_M;

export interface HeightGainInput {
  frequencyGHz: number;
  antennaHeightM: number;
  clutterHeightM: number;
  streetWidthM: number;
  type: ClutterType;
}

/** To be added to a path loss that was computed to the clutter's height, not the antenna's. */
export function heightGainLossDb(input: HeightGainInput): number {
  const { frequencyGHz, antennaHeightM, clutterHeightM, streetWidthM, type } = input;
  checkRange('The frequency', frequencyGHz, 0.03, 3, 'GHz', LABEL);
  if (!(antennaHeightM > 0 && clutterHeightM > 0 && streetWidthM > 0)) {
    throw new InputError(`${LABEL} needs an antenna height, a clutter height and a street width above 0 m.`);
  }
  const depthM = clutterHeightM - antennaHeightM;
  if (depthM <= 0) return 0;
  if (type === 'water' || type === 'open') {
    return -(21.8 + 6.2 * Math.log10(frequencyGHz)) * Math.log10(antennaHeightM / clutterHeightM);
  }
  const angleDeg = Math.atan(depthM / streetWidthM) / RADIANS_PER_DEGREE;
  return knifeEdgeLossDb(0.342 * Math.sqrt(frequencyGHz * depthM * angleDeg)) - 6.03;
}

export const SHORTEST_CLUTTER_PATH_KM = 0.25;

/** The terrestrial statistical model: the loss that `locationPercent` of places stay within, by path length. */
export function statisticalClutter(frequencyGHz: number, locationPercent: number): (distanceKm: number) => number {
  checkRange('The frequency', frequencyGHz, 0.5, 67, 'GHz', LABEL);
  if (!(locationPercent > 0 && locationPercent < 100)) {
    throw new InputError(`${LABEL} needs a percentage of locations between 0 and 100, not ${locationPercent}.`);
  }
  const logF = Math.log10(frequencyGHz);
  const deviate = normalQuantile(locationPercent / 100);
  const longPathDb = -2 * Math.log10(10 ** (-5 * logF - 12.5) + 10 ** -16.5);
  const long = 10 ** (-0.2 * longPathDb);
  const lossDb = (distanceKm: number) => {
    const short = 10 ** (-0.2 * (32.98 + 23.9 * Math.log10(distanceKm) + 3 * logF));
    return -5 * Math.log10(long + short) + deviate * Math.sqrt((16 * long + 36 * short) / (long + short));
  };
  const mostDb = lossDb(2);
  return (distanceKm) => {
    checkRange('The path length', distanceKm, SHORTEST_CLUTTER_PATH_KM, Infinity, 'km', LABEL);
    return Math.min(lossDb(distanceKm), mostDb);
  };
}
