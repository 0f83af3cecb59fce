const CLEAR = 256;
const END = 257;
const FIRST_FREE = 258;
const TABLE_SIZE = 4096;

/**
 * TIFF's LZW. The decoder in `geotiff` accepts codes that are not in its table, and so can turn a damaged block into
 * wrong heights or loop without end. Here an entry is a stretch of what has already been written.
 */
export function decodeLzw(input: Uint8Array, maxBytes: number): Uint8Array {
  const output = new Uint8Array(maxBytes);
  const starts = new Int32Array(TABLE_SIZE);
  const lengths = new Int32Array(TABLE_SIZE);
  let next = FIRST_FREE;
  let codeBits = 9;
  let written = 0;
  let previousLength = 0;

  for (let bit = 0; bit + codeBits <= input.length * 8; ) {
    const at = bit >>> 3;
    const word = (input[at] << 16) | (input[at + 1] << 8) | (at + 2 < input.length ? input[at + 2] : 0);
    const code = (word >>> (24 - codeBits - (bit & 7))) & ((1 << codeBits) - 1);
    bit += codeBits;
    if (code === END) break;
    if (code === CLEAR) {
      next = FIRST_FREE;
      codeBits = 9;
      previousLength = 0;
      continue;
    }
    if (previousLength > 0 && next < TABLE_SIZE) {
      starts[next] = written - previousLength;
      lengths[next++] = previousLength + 1;
      // TIFF widens its codes one entry early.
      if (next + 1 >= 1 << codeBits && codeBits < 12) codeBits++;
    }
    if (code >= next) throw new Error('an LZW code is not in its table');
    previousLength = code < CLEAR ? 1 : lengths[code];
    if (written + previousLength > maxBytes) throw new Error('an LZW block is longer than its samples');
    if (code < CLEAR) output[written++] = code;
    else for (let from = starts[code], end = from + previousLength; from < end; ) output[written++] = output[from++];
  }
  return output.subarray(0, written);
}
