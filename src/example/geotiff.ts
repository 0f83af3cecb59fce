/** Writes a tiled, compressed GeoTIFF in WGS84 degrees. The writer in `geotiff` can neither tile nor compress. */
import { zlibSync } from 'fflate';

export interface HeightGrid {
  /** The centre of the first sample. Rows run south from there. */
  west: number;
  north: number;
  stepDeg: number;
  width: number;
  height: number;
  heightsM: Int16Array | Float32Array;
  description?: string;
}

export const TILE_SIDE = 256;
const HEADER_BYTES = 8;

type Field = [tag: number, values: Uint8Array | Uint16Array | Uint32Array | Float64Array];

/** TIFF's codes for text, 16 and 32 bits and doubles, by the size of an item. */
const FIELD_TYPES: Record<number, number> = { 1: 2, 2: 3, 4: 4, 8: 12 };

const bytesOf = (values: ArrayBufferView) => new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
const text = (value: string) => new TextEncoder().encode(`${value}\0`);
const evenLength = (part: ArrayBufferView) => part.byteLength + (part.byteLength % 2);

function encodeTile({ width, height, heightsM }: HeightGrid, left: number, top: number): Uint8Array {
  const tile = heightsM instanceof Int16Array ? new Int16Array(TILE_SIDE ** 2) : new Float32Array(TILE_SIDE ** 2);
  for (let row = 0; row < Math.min(TILE_SIDE, height - top); row++) {
    const start = (top + row) * width + left;
    tile.set(heightsM.subarray(start, start + Math.min(TILE_SIDE, width - left)), row * TILE_SIDE);
  }
  if (tile instanceof Int16Array) for (let i = tile.length - 1; i > 0; i--) if (i % TILE_SIDE) tile[i] -= tile[i - 1];
  return zlibSync(bytesOf(tile));
}

/** The header and directory of a file whose tiles, of these sizes, follow in order. */
export function tiffHead(grid: HeightGrid, tileBytes: number[], compressed: boolean): Uint8Array {
  const whole = grid.heightsM instanceof Int16Array;
  const offsets = new Uint32Array(tileBytes.length);
  const fields: Field[] = [
    [256, Uint32Array.of(grid.width)],
    [257, Uint32Array.of(grid.height)],
    [258, Uint16Array.of(whole ? 16 : 32)], // BitsPerSample
    [259, Uint16Array.of(compressed ? 8 : 1)], // Compression
    [262, Uint16Array.of(1)], // PhotometricInterpretation
    [270, text(grid.description ?? 'Heights')], // ImageDescription
    [277, Uint16Array.of(1)], // SamplesPerPixel
    [317, Uint16Array.of(whole && compressed ? 2 : 1)], // Predictor
    [322, Uint16Array.of(TILE_SIDE)],
    [323, Uint16Array.of(TILE_SIDE)],
    [324, offsets],
    [325, Uint32Array.from(tileBytes)],
    [339, Uint16Array.of(whole ? 2 : 3)], // SampleFormat
    [33550, Float64Array.of(grid.stepDeg, grid.stepDeg, 0)], // ModelPixelScale
    [33922, Float64Array.of(0, 0, 0, grid.west, grid.north, 0)], // ModelTiepoint
    // Four keys: geographic, pixel-is-point, EPSG:4326, heights in metres.
    [34735, Uint16Array.of(1, 1, 0, 4, 1024, 0, 1, 2, 1025, 0, 1, 2, 2048, 0, 1, 4326, 4099, 0, 1, 9001)],
    [42113, text(whole ? '-32768' : 'nan')], // GDAL_NODATA
  ];
  let free = HEADER_BYTES + 2 + 12 * fields.length + 4;
  const head = new Uint8Array(
    fields.reduce((end, [, part]) => end + (part.byteLength > 4 ? evenLength(part) : 0), free),
  );
  for (let i = 0; i < offsets.length; i++) offsets[i] = i ? offsets[i - 1] + tileBytes[i - 1] : head.length;

  const view = new DataView(head.buffer);
  head.set([0x49, 0x49, 42, 0, HEADER_BYTES, 0, 0, 0, fields.length]);
  for (const [i, [tag, values]] of fields.entries()) {
    const entry = HEADER_BYTES + 2 + 12 * i;
    view.setUint16(entry, tag, true);
    view.setUint16(entry + 2, FIELD_TYPES[values.BYTES_PER_ELEMENT], true);
    view.setUint32(entry + 4, values.length, true);
    if (values.byteLength <= 4) head.set(bytesOf(values), entry + 8);
    else {
      view.setUint32(entry + 8, free, true);
      head.set(bytesOf(values), free);
      free += evenLength(values);
    }
  }
  return head;
}

export function encodeGeoTiff(grid: HeightGrid): Uint8Array {
  const tiles: Uint8Array[] = [];
  for (let top = 0; top < grid.height; top += TILE_SIDE) {
    for (let left = 0; left < grid.width; left += TILE_SIDE) tiles.push(encodeTile(grid, left, top));
  }
  const sizes = tiles.map((tile) => tile.length);
  const parts = [tiffHead(grid, sizes, true), ...tiles];
  const file = new Uint8Array(parts.reduce((total, part) => total + part.length, 0));
  let at = 0;
  for (const part of parts) {
    file.set(part, at);
    at += part.length;
  }
  return file;
}
