/** Where a grid's samples lie in its file, and how they are coded. */
import type { ReadAt } from '../disk.ts';

export type Samples =
  Uint8Array | Int8Array | Uint16Array | Int16Array | Uint32Array | Int32Array | Float32Array | Float64Array;

export type Codec = 'none' | 'deflate' | 'lzw' | 'packbits' | 'zstd' | 'lerc' | 'gzip' | 'zip';

/** A number for each block: the numbers themselves, or where a long list of them lies in the file. */
export type BlockTable = number[] | { position: number; itemBytes: number };

/** Tiles or strips, as in TIFF. An hgt file is one strip. */
export interface BlockLayout {
  kind: 'tiles' | 'strips';
  width: number;
  height: number;
  blockWidth: number;
  blockHeight: number;
  offsets: BlockTable;
  byteCounts: BlockTable;
  /** Not 0 for a later band of a file that keeps its bands apart. */
  firstBlock: number;
  codec: Codec;
  /** The second compression around LERC. */
  outerCodec?: Codec;
  /** Of a zip member. */
  crc32?: number;
  /** 1 for none, 2 for differences of samples, 3 for differences of the bytes of floats. */
  predictor: number;
  littleEndian: boolean;
  sampleType: 'uint' | 'int' | 'float';
  bits: number;
  /** How many bands a block interleaves, and the one to read. */
  bands: number;
  band: number;
}

/** One record for each meridian, from south to north. */
export interface DtedLayout {
  kind: 'dted';
  width: number;
  height: number;
  firstRecord: number;
}

export type Layout = BlockLayout | DtedLayout;

/** A rectangle of samples. */
export interface Window {
  left: number;
  top: number;
  width: number;
  height: number;
}

export function tableEntries(read: ReadAt, table: BlockTable, littleEndian: boolean, first: number, count: number) {
  if (Array.isArray(table)) return table.slice(first, first + count);
  const { position, itemBytes } = table;
  const bytes = read(position + first * itemBytes, count * itemBytes);
  return Array.from({ length: count }, (_, i) => {
    if (itemBytes === 8) return Number(littleEndian ? bytes.readBigUInt64LE(i * 8) : bytes.readBigUInt64BE(i * 8));
    return littleEndian ? bytes.readUIntLE(i * itemBytes, itemBytes) : bytes.readUIntBE(i * itemBytes, itemBytes);
  });
}

export function rowBytesOf(layout: BlockLayout, columns = layout.blockWidth): number {
  return Math.ceil((columns * layout.bands * layout.bits) / 8);
}

/** Any window of such a grid can be read without reading the rest of its strips. */
export function isPlain(layout: BlockLayout): boolean {
  return layout.kind === 'strips' && layout.codec === 'none' && layout.bits % 8 === 0;
}
