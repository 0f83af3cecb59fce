import { gzipSync } from 'fflate';
import { joined, utf8, viewOf } from '../bytes.ts';

/** The signature and the IHDR chunk. */
const HEAD_BYTES = 33;

/** Adds a pHYs chunk, so that the picture prints at its stated scale. */
export function withResolution(png: Uint8Array, dpi: number): Uint8Array {
  const chunk = new Uint8Array(21);
  const view = viewOf(chunk);
  view.setUint32(0, 9);
  chunk.set(utf8('pHYs'), 4);
  for (const at of [8, 12]) view.setUint32(at, Math.round(dpi / 0.0254));
  chunk[16] = 1;
  // A gzip stream ends with the same CRC-32 that PNG uses.
  const stream = gzipSync(chunk.subarray(4, 17));
  view.setUint32(17, viewOf(stream).getUint32(stream.length - 8, true));
  return joined([png.subarray(0, HEAD_BYTES), chunk, png.subarray(HEAD_BYTES)]);
}
