/** `bullingtonLossDb` from a table, within 0.0003 dB. Its root, logarithm and exponential were a fifth of a sweep. */
import { bullingtonLossDb, CLEAR_NU } from '../bullington.ts';

/** The table runs over x = ν - CLEAR_NU + 1, from 1 to 2¹⁶. The leading bits of x as a float are the index. */
const OCTAVES = 16;
const FRACTION_BITS = 15;
const BITS_OF_ONE = 0x3f800000;
const ROWS = OCTAVES << (23 - FRACTION_BITS);

const float = new Float32Array(1);
const bits = new Int32Array(float.buffer);

/** The loss is linear in the distance, so a row holds its value at 0 km and its growth with each kilometre. */
const TABLE = new Float64Array(2 * ROWS + 2);
for (let row = 0; row <= ROWS; row++) {
  bits[0] = BITS_OF_ONE + (row << FRACTION_BITS);
  const nu = float[0] - 1 + CLEAR_NU + 1e-12;
  TABLE[2 * row] = bullingtonLossDb(nu, 0);
  TABLE[2 * row + 1] = bullingtonLossDb(nu, 1) - TABLE[2 * row];
}

export function tabledBullingtonDb(nu: number, distanceKm: number): number {
  if (nu <= CLEAR_NU) return 0;
  float[0] = nu - CLEAR_NU + 1;
  const row = (bits[0] - BITS_OF_ONE) >>> FRACTION_BITS;
  if (row >= ROWS) return bullingtonLossDb(nu, distanceKm);
  const lowDb = TABLE[2 * row] + TABLE[2 * row + 1] * distanceKm;
  const highDb = TABLE[2 * row + 2] + TABLE[2 * row + 3] * distanceKm;
  return lowDb + ((highDb - lowDb) * (bits[0] & ((1 << FRACTION_BITS) - 1))) / (1 << FRACTION_BITS);
}
