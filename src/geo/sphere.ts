/** Places as unit normals of the ellipsoid. Unlike latitude and longitude, they are smooth at the poles and at 180°. */
import { type LatLon, RADIANS_PER_DEGREE } from './geodesy.ts';

export type Vector = [x: number, y: number, z: number];

/** For estimates only. What is reported comes from geodesy.ts. */
export const MEAN_RADIUS_KM = 6371;

export function normalOf({ lat, lon }: LatLon): Vector {
  const cosLat = Math.cos(lat * RADIANS_PER_DEGREE);
  const lonRad = lon * RADIANS_PER_DEGREE;
  return [cosLat * Math.cos(lonRad), cosLat * Math.sin(lonRad), Math.sin(lat * RADIANS_PER_DEGREE)];
}

/** The vector may have any length. */
export function placeOf(vector: Vector): LatLon {
  // Destructuring an array goes through its iterator, and this runs for every vertex of a zone.
  const x = vector[0];
  const y = vector[1];
  const z = vector[2];
  return {
    lat: Math.atan2(z, Math.sqrt(x * x + y * y)) / RADIANS_PER_DEGREE,
    lon: Math.atan2(y, x) / RADIANS_PER_DEGREE,
  };
}

export function blend(a: Vector, b: Vector, fraction: number): Vector {
  return [a[0] + (b[0] - a[0]) * fraction, a[1] + (b[1] - a[1]) * fraction, a[2] + (b[2] - a[2]) * fraction];
}

export function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function squaredGap(a: Vector, b: Vector): number {
  return (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2;
}

const SEMI_MAJOR_KM = 6378.137;
const ECCENTRICITY_SQUARED = 0.00669437999014;

/** The point of the WGS84 ellipsoid with this unit normal, in km from the earth's centre. */
export function surfacePointKm([x, y, z]: Vector): Vector {
  const radiusKm = SEMI_MAJOR_KM / Math.sqrt(1 - ECCENTRICITY_SQUARED * z * z);
  return [radiusKm * x, radiusKm * y, radiusKm * (1 - ECCENTRICITY_SQUARED) * z];
}

export function placeOfSurfacePoint([x, y, z]: Vector): LatLon {
  return placeOf([x, y, z / (1 - ECCENTRICITY_SQUARED)]);
}

/** The ground distance that a chord spans, within 0.005 % up to 2000 km. */
export function arcKm(chordKm: number): number {
  return 2 * MEAN_RADIUS_KM * Math.asin(chordKm / (2 * MEAN_RADIUS_KM));
}
