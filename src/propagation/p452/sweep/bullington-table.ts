/** `bullingtonLossDb` from a table, within 0.0003 dB. Its root, logarithm and exponential were a fifth of a sweep. */

import { bullingtonLossDb, CLEAR_NU } from '../formulas/bullington.ts';
import { bitsOfFloat32, float32OfBits } from '../formulas/portable.ts';

/** The table runs over x = ν - CLEAR_NU + 1, from 1 to 2¹⁶. The leading bits of x as a float are the index. */
const OCTAVES = 16;
const FRACTION_BITS = 15;
const ROW_SPAN = 1 << FRACTION_BITS;
const BITS_OF_ONE = 0x3f800000;
const ROWS = OCTAVES << (23 - FRACTION_BITS);

/** The loss is linear in the distance, so a row holds its value at 0 km and its growth with each kilometre. */
const TABLE = new Float64Array(2 * ROWS + 2);
for (let row = 0; row <= ROWS; row++) {
  const nu = float32OfBits(BITS_OF_ONE + row * ROW_SPAN) - 1 + CLEAR_NU + 1e-12;
  TABLE[2 * row] = bullingtonLossDb(nu, 0);
  TABLE[2 * row + 1] = bullingtonLossDb(nu, 1) - TABLE[2 * row];
}

export function tabledBullingtonDb(nu: number, distanceKm: number): number {
  if (nu <= CLEAR_NU) return 0;
  const bits = bitsOfFloat32(nu - CLEAR_NU + 1);
  const row = (bits - BITS_OF_ONE) >>> FRACTION_BITS;
  if (row >= ROWS) return bullingtonLossDb(nu, distanceKm);
  const lowDb = TABLE[2 * row] + TABLE[2 * row + 1] * distanceKm;
  const highDb = TABLE[2 * row + 2] + TABLE[2 * row + 3] * distanceKm;
  return lowDb + ((highDb - lowDb) * (bits & (ROW_SPAN - 1))) / ROW_SPAN;
}
