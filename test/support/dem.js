/** Generated terrain for tests. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { encodeGeoTiff } from '../../src/example/geotiff.ts';

/**
 * Writes a GeoTIFF whose outermost samples lie on the four edges, and returns its path. `east` may pass 180.
 * `heightM(lat, lon)` gives null or NaN for a void. Samples are 32-bit floats, or whole metres with `int16`.
 */
export function writeDem(path, { west, south, east, north, stepDeg, heightM, int16 = false }) {
  const width = Math.round((east - west) / stepDeg) + 1;
  const height = Math.round((north - south) / stepDeg) + 1;
  const heightsM = new (int16 ? Int16Array : Float32Array)(width * height);
  for (let i = 0; i < heightsM.length; i++) {
    const value = heightM(north - Math.floor(i / width) * stepDeg, west + (i % width) * stepDeg) ?? Number.NaN;
    heightsM[i] = int16 ? (Number.isNaN(value) ? -32768 : Math.round(value)) : value;
  }
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, encodeGeoTiff({ west, north, stepDeg, width, height, heightsM }));
  return path;
}
