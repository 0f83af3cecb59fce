/** A little-endian TIFF 6.0 file of one image. The writer in `geotiff` can neither tile nor compress. */
import { joined, utf8, viewOf } from './bytes.ts';

/** Bytes are text. */
export type Field = [tag: number, values: Uint8Array | Uint16Array | Uint32Array | Float64Array];

const HEADER = Uint8Array.of(0x49, 0x49, 42, 0, 8, 0, 0, 0);
const [TILE_OFFSETS, TILE_BYTE_COUNTS] = [324, 325];
/** ASCII, SHORT, LONG and DOUBLE, by the size of an item. */
const TYPES: Record<number, number> = { 1: 2, 2: 3, 4: 4, 8: 12 };

export const tiffText = (text: string) => utf8(`${text}\0`);

export function writeTiff(given: Field[], tiles: Uint8Array[]): Uint8Array {
  const offsets = new Uint32Array(tiles.length);
  const fields: Field[] = [
    ...given,
    [TILE_OFFSETS, offsets],
    [TILE_BYTE_COUNTS, Uint32Array.from(tiles, (tile) => tile.length)],
  ];
  fields.sort(([a], [b]) => a - b);

  // A value of over four bytes follows the directory, at an even offset.
  let free = HEADER.length + 2 + 12 * fields.length + 4;
  const places = fields.map(([, { byteLength }], i) => {
    if (byteLength <= 4) return HEADER.length + 2 + 12 * i + 8;
    const place = free;
    free += byteLength + (byteLength % 2);
    return place;
  });
  for (let i = 0, at = free; i < tiles.length; at += tiles[i++].length) offsets[i] = at;

  const head = new Uint8Array(free);
  const view = viewOf(head);
  head.set(HEADER);
  view.setUint16(HEADER.length, fields.length, true);
  for (const [i, [tag, values]] of fields.entries()) {
    const entry = HEADER.length + 2 + 12 * i;
    view.setUint16(entry, tag, true);
    view.setUint16(entry + 2, TYPES[values.BYTES_PER_ELEMENT], true);
    view.setUint32(entry + 4, values.length, true);
    if (values.byteLength > 4) view.setUint32(entry + 8, places[i], true);
    head.set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), places[i]);
  }
  return joined([head, ...tiles]);
}
