/** A loss field as compressed chunks. zlib works off the thread, and between chunks the thread is free. */
import { createHash } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import { promisify } from 'node:util';
import { deflate, inflate } from 'node:zlib';
import type { LossField, PolarGrid } from '../src/zones/field.ts';

export const compress = promisify(deflate);
export const expand = promisify(inflate);

const CHUNK_BYTES = 2 ** 20;
const ARRAYS = ['lossDb', 'extraLossDb', 'flags', 'horizonElevationDeg'] as const;

export interface FieldChunk {
  array: (typeof ARRAYS)[number];
  /** Where it starts in the array, in bytes. */
  position: number;
  bytes: Uint8Array;
}

/** Neighbouring losses share their high bytes, which compress well once they lie together. */
function toPlanes(bytes: Uint8Array, width: number): Uint8Array {
  const planes = new Uint8Array(bytes.length);
  for (let plane = 0, at = 0; plane < width; plane++) {
    for (let i = plane; i < bytes.length; i += width) planes[at++] = bytes[i];
  }
  return planes;
}

function fromPlanes(planes: Uint8Array, width: number, bytes: Uint8Array): void {
  for (let plane = 0, at = 0; plane < width; plane++) {
    for (let i = plane; i < planes.length; i += width) bytes[i] = planes[at++];
  }
}

function* slicesOf(field: LossField): Generator<FieldChunk & { width: number }> {
  for (const array of ARRAYS) {
    const values = field[array];
    if (!values) continue;
    const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
    for (let position = 0; position < bytes.length; position += CHUNK_BYTES) {
      yield {
        array,
        position,
        bytes: bytes.subarray(position, position + CHUNK_BYTES),
        width: values.BYTES_PER_ELEMENT,
      };
    }
  }
}

export function gridTextOf({ centre: { lat, lon }, radials, samples, sampleStepM }: PolarGrid): string {
  return JSON.stringify({ centre: { lat, lon }, radials, samples, sampleStepM });
}

export async function digestOf(field: LossField): Promise<string> {
  const hash = createHash('sha256').update(gridTextOf(field));
  for (const { bytes } of slicesOf(field)) {
    hash.update(bytes);
    await setImmediate();
  }
  return hash.digest('hex');
}

export async function encodeField(field: LossField): Promise<FieldChunk[]> {
  const chunks: FieldChunk[] = [];
  for (const { array, position, bytes, width } of slicesOf(field)) {
    chunks.push({ array, position, bytes: await compress(toPlanes(bytes, width), { level: 1 }) });
  }
  return chunks;
}

/** Null unless the chunks fill every array. Its memory is shared, so workers take it without a copy. */
export async function decodeField(grid: PolarGrid, chunks: FieldChunk[]): Promise<LossField | null> {
  const count = grid.radials * grid.samples;
  const floats = (length: number) => new Float32Array(new SharedArrayBuffer(4 * length));
  const field: LossField = {
    ...grid,
    lossDb: floats(count),
    extraLossDb: chunks.some(({ array }) => array === 'extraLossDb') ? floats(count) : null,
    flags: new Uint8Array(new SharedArrayBuffer(count)),
    horizonElevationDeg: floats(grid.radials),
  };
  for (const array of ARRAYS) {
    const values = field[array];
    if (!values) continue;
    let filled = 0;
    for (const { position, bytes } of chunks.filter((chunk) => chunk.array === array)) {
      const planes = await expand(bytes);
      fromPlanes(planes, values.BYTES_PER_ELEMENT, new Uint8Array(values.buffer, position));
      filled += planes.length;
    }
    if (filled !== values.byteLength) return null;
  }
  return field;
}
