/** Boxes of latitude and longitude that may cross the antimeridian. */
import { between, type LatLon, RADIANS_PER_DEGREE, wrapSignedDeg } from '../src/geo/geodesy.ts';
import type { Box } from './dem-file.ts';

/** On a sphere of the earth's mean radius. */
export const METRES_PER_DEGREE = 111_195;
/** A degree of latitude is never shorter. */
const LEAST_METRES_PER_DEGREE = 110_570;

export function boxesMeet(a: Box, b: Box): boolean {
  if (a.south > b.north || b.south > a.north) return false;
  const apartDeg = Math.abs(wrapSignedDeg((a.west + a.east - b.west - b.east) / 2));
  return apartDeg <= (a.east - a.west + b.east - b.west) / 2;
}

/** Holds every place within `distanceM` of the box. */
export function widened(box: Box, distanceM: number): Box {
  const latDeg = distanceM / LEAST_METRES_PER_DEGREE;
  const south = Math.max(-90, box.south - latDeg);
  const north = Math.min(90, box.north + latDeg);
  const lonDeg = Math.min(180, latDeg / Math.cos(Math.max(-south, north) * RADIANS_PER_DEGREE));
  return { west: box.west - lonDeg, south, east: box.east + lonDeg, north };
}

export function boxAround({ lat, lon }: LatLon, rangeKm: number): Box {
  return widened({ west: lon, south: lat, east: lon, north: lat }, rangeKm * 1000);
}

/** 0 inside the box. */
export function distanceToBoxKm(place: LatLon, box: Box): number {
  const fromMiddleDeg = wrapSignedDeg(place.lon - (box.west + box.east) / 2);
  const outsideDeg = Math.sign(fromMiddleDeg) * Math.max(0, Math.abs(fromMiddleDeg) - (box.east - box.west) / 2);
  // The nearest point of a meridian lies poleward of the place.
  const lat = place.lat * RADIANS_PER_DEGREE;
  const foot = Math.atan2(Math.sin(lat), Math.cos(lat) * Math.cos(outsideDeg * RADIANS_PER_DEGREE));
  const nearestLat = Math.min(box.north, Math.max(box.south, foot / RADIANS_PER_DEGREE));
  return between(place, { lat: nearestLat, lon: place.lon - outsideDeg }).distanceKm;
}

/** The squares of one degree that come within range, nearest first. */
export function squaresInRange(centre: LatLon, rangeKm: number): Box[] {
  const around = boxAround(centre, rangeKm);
  const found: { square: Box; distanceKm: number }[] = [];
  for (let south = Math.floor(around.south); south <= Math.min(around.north, 89); south++) {
    for (let lon = Math.floor(around.west), turn = lon + 360; lon <= around.east && lon < turn; lon++) {
      const west = wrapSignedDeg(lon);
      const square = { west, south, east: west + 1, north: south + 1 };
      const distanceKm = distanceToBoxKm(centre, square);
      if (distanceKm <= rangeKm) found.push({ square, distanceKm });
    }
  }
  return found.sort((a, b) => a.distanceKm - b.distanceKm).map(({ square }) => square);
}
