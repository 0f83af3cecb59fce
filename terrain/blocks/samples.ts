/** From a block's decompressed bytes to numbers: byte order, predictors and odd sample sizes. */
import { type BlockLayout, rowBytesOf, type Samples } from './layout.ts';

export interface SamplesType {
  new (length: number): Samples;
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): Samples;
  BYTES_PER_ELEMENT: number;
}

const NATIVE: Record<string, SamplesType | undefined> = {
  uint8: Uint8Array,
  int8: Int8Array,
  uint16: Uint16Array,
  int16: Int16Array,
  uint32: Uint32Array,
  int32: Int32Array,
  float32: Float32Array,
  float64: Float64Array,
};

export function isReadable({ sampleType, bits, predictor }: BlockLayout): boolean {
  // GDAL and libtiff order the bytes of 24-bit samples in opposite ways.
  if (bits === 24) return false;
  if (![8, 16, 32, 64].includes(bits)) return sampleType !== 'float' && bits >= 1 && bits < 32 && predictor === 1;
  return sampleType === 'float' ? bits > 8 && predictor <= 3 : predictor <= 2;
}

/** The array that holds such samples exactly. */
export function arrayTypeOf({ sampleType, bits, codec }: BlockLayout): SamplesType {
  const native = NATIVE[sampleType + bits];
  // LERC has a mask of its own, which is read as NaN.
  if (native && (codec !== 'lerc' || sampleType === 'float')) return native;
  return bits <= 24 ? Float32Array : Float64Array;
}

function swapBytes(bytes: Uint8Array, size: number): void {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (size === 2) buffer.swap16();
  else if (size === 4) buffer.swap32();
  else if (size === 8) buffer.swap64();
}

function addUpRows(values: Samples, rowLength: number, bands: number): void {
  for (let start = 0; start < values.length; start += rowLength) {
    for (let band = start; band < start + bands; band++) {
      let sum = values[band] | 0;
      for (let i = band + bands, end = start + rowLength; i < end; i += bands) {
        sum = (sum + values[i]) | 0;
        values[i] = sum;
      }
    }
  }
}

function undoDifferences(bytes: Uint8Array, { bits, bands }: BlockLayout, rowLength: number): void {
  const count = (bytes.length * 8) / bits;
  const Integers = NATIVE[`int${bits}`];
  if (Integers) {
    addUpRows(new Integers(bytes.buffer, bytes.byteOffset, count), rowLength, bands);
    return;
  }
  const values = new BigUint64Array(bytes.buffer, bytes.byteOffset, count);
  for (let i = 0; i < count; i++) if (i % rowLength >= bands) values[i] += values[i - bands];
}

/** Each row holds its samples' most significant bytes first, then the next, whatever the file's byte order. */
function undoFloatDifferences(bytes: Uint8Array, { bits, bands }: BlockLayout, rowLength: number): void {
  const size = bits / 8;
  const planes = new Uint8Array(rowLength * size);
  addUpRows(bytes, planes.length, bands);
  for (let start = 0; start < bytes.length; start += planes.length) {
    planes.set(bytes.subarray(start, start + planes.length));
    for (let plane = 0; plane < size; plane++) {
      const from = plane * rowLength;
      for (let i = 0, to = start + size - 1 - plane; i < rowLength; i++, to += size) bytes[to] = planes[from + i];
    }
  }
}

/**
 * Some versions of libtiff swap the bytes of big-endian floats before the predictor, against the standard, and nothing
 * in the file says so. Only one of the two orders gives numbers of the size of heights.
 */
function mendByteOrder(bytes: Uint8Array, size: number): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const isLikely = (at: number, littleEndian: boolean) => {
    const magnitude = Math.abs(size === 4 ? view.getFloat32(at, littleEndian) : view.getFloat64(at, littleEndian));
    return Number(Number.isNaN(magnitude) || (magnitude > 1e-3 && magnitude < 1e7));
  };
  let votesToSwap = 0;
  for (let at = 0; at < bytes.length; at += size) votesToSwap += isLikely(at, false) - isLikely(at, true);
  if (votesToSwap > 0) swapBytes(bytes, size);
}

function halfToNumber(half: number): number {
  const exponent = (half >> 10) & 31;
  const fraction = (half & 1023) / 1024;
  if (exponent === 31) return Number.NaN;
  return (half >> 15 ? -1 : 1) * (exponent ? (1 + fraction) * 2 ** (exponent - 15) : fraction * 2 ** -14);
}

/** Integers of an odd size run from the highest bit, and each row starts on a byte. */
function unpackBits(bytes: Uint8Array, layout: BlockLayout, columns: number): Samples {
  const { bits, sampleType } = layout;
  const rowBytes = rowBytesOf(layout, columns);
  const rowLength = columns * layout.bands;
  const values = new (arrayTypeOf(layout))((bytes.length / rowBytes) * rowLength);
  for (let i = 0; i < values.length; i++) {
    const first = Math.floor(i / rowLength) * rowBytes * 8 + (i % rowLength) * bits;
    let value = 0;
    for (let bit = first; bit < first + bits; bit++) value = (value << 1) | ((bytes[bit >>> 3] >> (7 - (bit & 7))) & 1);

    values[i] = sampleType === 'int' ? (value << (32 - bits)) >> (32 - bits) : value;
  }
  return values;
}

/** Takes whole rows of `columns` pixels, and changes `bytes`. */
export function toSamples(source: Uint8Array, layout: BlockLayout, columns: number): Samples {
  const { bits, sampleType, predictor } = layout;
  if (![8, 16, 32, 64].includes(bits)) return unpackBits(source, layout, columns);
  const bytes = source.byteOffset % 8 === 0 ? source : new Uint8Array(source);
  const rowLength = columns * layout.bands;
  if (predictor === 3) undoFloatDifferences(bytes, layout, rowLength);
  else if (!layout.littleEndian) swapBytes(bytes, bits / 8);
  if (predictor === 2) undoDifferences(bytes, layout, rowLength);
  if (predictor === 3 && !layout.littleEndian && bits >= 32) mendByteOrder(bytes, bits / 8);

  const view = [bytes.buffer, bytes.byteOffset, (bytes.length * 8) / bits] as const;
  const Native = NATIVE[sampleType + bits];
  if (Native) return new Native(...view);
  if (sampleType === 'float') return Float32Array.from(new Uint16Array(...view), halfToNumber);
  return Float64Array.from(sampleType === 'int' ? new BigInt64Array(...view) : new BigUint64Array(...view), Number);
}
