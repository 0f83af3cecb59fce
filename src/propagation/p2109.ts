/** Building entry loss: Rec. ITU-R P.2109-1. */
import { checkRange, InputError } from '../errors.ts';
import { normalQuantile } from './normal.ts';

const LABEL = 'Rec. ITU-R P.2109-1';

const BUILDINGS = {
  traditional: { r: 12.64, s: 3.72, t: 0.96, u: 9.6, v: 2, w: 9.1, x: -3, y: 4.5, z: -2 },
  'thermally-efficient': { r: 28.19, s: -3, t: 8.48, u: 13.5, v: 3.8, w: 27.8, x: -2.9, y: 9.4, z: -2.1 },
};

/** The loss that is not exceeded with that probability, by the path's elevation at the wall. */
export function buildingEntry(
  frequencyGHz: number,
  probabilityPercent: number,
  type: keyof typeof BUILDINGS,
): (elevationDeg: number) => number {
  checkRange('The frequency', frequencyGHz, 0.08, 100, 'GHz', LABEL);
  if (!(probabilityPercent > 0 && probabilityPercent < 100)) {
    throw new InputError(`${LABEL} needs a probability between 0 and 100 %, not ${probabilityPercent}.`);
  }
  const { r, s, t, u, v, w, x, y, z } = BUILDINGS[type];
  const logF = Math.log10(frequencyGHz);
  const deviate = normalQuantile(probabilityPercent / 100);
  const levelDb = r + s * logF + t * logF ** 2 + deviate * (u + v * logF);
  const rest = 10 ** ((w + x * logF + deviate * (y + z * logF)) / 10) + 10 ** -0.3;
  return (elevationDeg) => 10 * Math.log10(10 ** ((levelDb + 0.212 * Math.abs(elevationDeg)) / 10) + rest);
}
