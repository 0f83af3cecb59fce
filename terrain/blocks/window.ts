/** Reads a rectangle of samples out of tiles or strips. */
import { messageOf } from '../../src/errors.ts';
import type { ReadAt } from '../disk.ts';
import { decodeLerc, decompress } from './codecs.ts';
import { type BlockLayout, isPlain, rowBytesOf, type Samples, tableEntries, type Window } from './layout.ts';
import { arrayTypeOf, toSamples } from './samples.ts';

/** Samples of every interleaved band, and the rectangle that they fill. */
interface Piece extends Window {
  samples: Samples;
}

function decodeBlock(bytes: Uint8Array, layout: BlockLayout, rows: number): Samples {
  const rowBytes = rowBytesOf(layout);
  const maxBytes = rowBytes * layout.blockHeight;
  if (layout.codec === 'lerc') {
    const samples = decodeLerc(decompress(layout.outerCodec ?? 'none', bytes, 2 * maxBytes + 4096));
    if (samples.length < rows * layout.blockWidth * layout.bands) throw new Error('it holds too few samples');
    return samples;
  }
  const plain = decompress(layout.codec, bytes, maxBytes, layout.crc32);
  const neededBytes = layout.kind === 'tiles' ? maxBytes : rows * rowBytes;
  if (plain.length < neededBytes || (plain.length > maxBytes && layout.codec !== 'none')) {
    throw new Error(`it holds ${plain.length} bytes where ${neededBytes} are needed`);
  }
  return toSamples(plain.subarray(0, rows * rowBytes), layout, layout.blockWidth);
}

function readPlainRows(read: ReadAt, layout: BlockLayout, position: number, part: Window): Samples {
  const stripRowBytes = rowBytesOf(layout);
  const rowBytes = rowBytesOf(layout, part.width);
  const start = position + rowBytesOf(layout, part.left);
  const bytes =
    part.width === layout.width
      ? read(start, part.height * rowBytes)
      : Buffer.concat(Array.from({ length: part.height }, (_, row) => read(start + row * stripRowBytes, rowBytes)));
  return toSamples(bytes, layout, part.width);
}

function overlap(a: Window, b: Window): Window {
  const left = Math.max(a.left, b.left);
  const top = Math.max(a.top, b.top);
  const width = Math.min(a.left + a.width, b.left + b.width) - left;
  return { left, top, width, height: Math.min(a.top + a.height, b.top + b.height) - top };
}

/** Null for a block that a sparse file leaves out. */
function readPiece(read: ReadAt, layout: BlockLayout, block: Window, window: Window): Piece | null {
  const across = Math.ceil(layout.width / layout.blockWidth);
  const index = layout.firstBlock + (block.top / layout.blockHeight) * across + block.left / layout.blockWidth;
  const [offset] = tableEntries(read, layout.offsets, layout.littleEndian, index, 1);
  const [byteCount] = tableEntries(read, layout.byteCounts, layout.littleEndian, index, 1);
  if (byteCount === 0) return null;
  try {
    if (!isPlain(layout)) return { ...block, samples: decodeBlock(read(offset, byteCount), layout, block.height) };
    if (byteCount < block.height * rowBytesOf(layout)) throw new Error('it holds too few samples');
    const part = overlap(block, window);
    const position = offset + (part.top - block.top) * rowBytesOf(layout);
    return { ...part, samples: readPlainRows(read, layout, position, part) };
  } catch (error) {
    throw new Error(`block ${index + 1} cannot be decoded (${messageOf(error)})`);
  }
}

function copyPiece(piece: Piece, { bands, band }: BlockLayout, into: Samples, window: Window): void {
  const part = overlap(piece, window);
  for (let row = part.top; row < part.top + part.height; row++) {
    const from = ((row - piece.top) * piece.width + part.left - piece.left) * bands + band;
    const to = (row - window.top) * window.width + part.left - window.left;
    if (bands === 1) into.set(piece.samples.subarray(from, from + part.width), to);
    else for (let i = 0; i < part.width; i++) into[to + i] = piece.samples[from + i * bands];
  }
}

/** `absent` is the value of the blocks that a sparse file leaves out. */
export function readBlockWindow(read: ReadAt, layout: BlockLayout, window: Window, absent: number): Samples {
  const { blockWidth, blockHeight } = layout;
  const count = window.width * window.height;
  let samples: Samples | undefined;
  for (let top = window.top - (window.top % blockHeight); top < window.top + window.height; top += blockHeight) {
    for (let left = window.left - (window.left % blockWidth); left < window.left + window.width; left += blockWidth) {
      const block = { left, top, width: blockWidth, height: Math.min(blockHeight, layout.height - top) };
      const piece = readPiece(read, layout, block, window);
      if (!piece) continue;
      const fits = piece.left === window.left && piece.top === window.top && piece.width === window.width;
      if (fits && layout.bands === 1 && piece.height === window.height) return piece.samples.subarray(0, count);
      samples ??= new (arrayTypeOf(layout))(count).fill(absent);
      copyPiece(piece, layout, samples, window);
    }
  }
  return samples ?? new (arrayTypeOf(layout))(count).fill(absent);
}
