/** How much of one zone lies outside another, measured along parallels. */
import type { MultiPolygon } from 'geojson';
import { RADIANS_PER_DEGREE } from '../../src/geo/geodesy.ts';

const PARALLELS = 6000;

/** For each parallel, the longitudes at which it enters and leaves the zone. */
function crossings({ coordinates }: MultiPolygon, southDeg: number, stepDeg: number): number[][] {
  const rows = Array.from({ length: PARALLELS }, (): number[] => []);
  const rowAbove = (lat: number) => Math.min(PARALLELS, Math.max(0, Math.ceil((lat - southDeg) / stepDeg - 0.5)));
  for (const ring of coordinates.flat()) {
    for (let i = 1; i < ring.length; i++) {
      const [[lon0, lat0], [lon1, lat1]] = [ring[i - 1], ring[i]];
      for (let row = rowAbove(Math.min(lat0, lat1)); row < rowAbove(Math.max(lat0, lat1)); row++) {
        rows[row].push(lon0 + ((lon1 - lon0) * (southDeg + (row + 0.5) * stepDeg - lat0)) / (lat1 - lat0));
      }
    }
  }
  return rows.map((row) => row.sort((a, b) => a - b));
}

function overlapDeg(a: number[], b: number[]): number {
  let total = 0;
  for (let i = 0, j = 0; i < a.length && j < b.length; ) {
    total += Math.max(0, Math.min(a[i + 1], b[j + 1]) - Math.max(a[i], b[j]));
    if (a[i + 1] < b[j + 1]) i += 2;
    else j += 2;
  }
  return total;
}

/** From 0 to 1, by area. It takes milliseconds where cutting one polygon out of the other takes seconds. */
export function shareOutside(zone: MultiPolygon, other: MultiPolygon): number {
  const lats = zone.coordinates.flatMap(([shell]) => shell.map(([, lat]) => lat));
  if (lats.length === 0) return 0;
  const southDeg = lats.reduce((a, b) => Math.min(a, b));
  const stepDeg = (lats.reduce((a, b) => Math.max(a, b)) - southDeg) / PARALLELS;
  const others = crossings(other, southDeg, stepDeg);
  let [whole, shared] = [0, 0];
  for (const [row, own] of crossings(zone, southDeg, stepDeg).entries()) {
    const weight = Math.cos((southDeg + (row + 0.5) * stepDeg) * RADIANS_PER_DEGREE);
    whole += weight * overlapDeg(own, own);
    shared += weight * overlapDeg(own, others[row]);
  }
  return Math.max(0, 1 - shared / whole);
}
