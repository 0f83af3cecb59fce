/** The world's coastline at 1:10m (Natural Earth), as straight segments found by longitude. */
import { closeSync, openSync, readSync } from 'node:fs';
import { join } from 'node:path';

/** Longitudes are unbroken within the list that a segment came in. */
export interface Segment {
  lon1: number;
  lat1: number;
  lon2: number;
  lat2: number;
}

/**
 * Written by scripts/cut-coast.js, so that no thread has to parse the whole world. It holds 32-bit floats: where each
 * of 360 strips starts and the last one ends, and then the strips, with four to a segment.
 */
export const STRIPS_FILE = join(import.meta.dirname, 'coast.generated.bin');

const strips = new Map<number, Segment[]>();

function readStrip(west: number): Segment[] {
  const handle = openSync(STRIPS_FILE, 'r');
  const read = (first: number, end: number) => {
    const values = new Float32Array(end - first);
    if (readSync(handle, values, 0, values.byteLength, 4 * first) < values.byteLength) {
      throw new Error(`${STRIPS_FILE} is cut short. Install Standoff again.`);
    }
    return values;
  };
  try {
    const [first, end] = read(west + 180, west + 182);
    const values = read(first, end);
    const segments: Segment[] = [];
    for (let i = 0; i < values.length; i += 4) {
      segments.push({ lon1: values[i], lat1: values[i + 1], lon2: values[i + 2], lat2: values[i + 3] });
    }
    return segments;
  } finally {
    closeSync(handle);
  }
}

/** The segments that touch the degree of longitude east of the whole number `west`, from -180 to 179. */
export function coastStrip(west: number): Segment[] {
  const segments = strips.get(west) ?? readStrip(west);
  strips.set(west, segments);
  return segments;
}
