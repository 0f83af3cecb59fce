/**
 * `formulas/` and `sweep/` run as they are, and are also compiled to WebAssembly. There, a value that starts as a whole
 * literal is a 32-bit integer, as is an `Int`, and dividing two of them rounds. See docs/architecture.md.
 * The compiler has its own versions of what is in this file.
 */

export type Int = number;
export type Byte = number;

/** Rounds toward zero. */
export function toInt(value: number): Int {
  return value | 0;
}

const float = new Float32Array(1);
const bits = new Int32Array(float.buffer);

export function bitsOfFloat32(value: number): Int {
  float[0] = value;
  return bits[0];
}

export function float32OfBits(value: Int): number {
  bits[0] = value;
  return float[0];
}
