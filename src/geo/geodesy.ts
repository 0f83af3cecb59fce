/** Every reported distance, bearing and area, on the WGS84 ellipsoid. Azimuths run clockwise from true north. */

import geographiclib from 'geographiclib-geodesic';
import type { MultiPolygon, Polygon, Position } from 'geojson';

const { Geodesic } = geographiclib;
const WGS84 = Geodesic.WGS84;

export const RADIANS_PER_DEGREE = Math.PI / 180;

export interface LatLon {
  lat: number;
  lon: number;
}

/** Into 0 ≤ azimuth < 360. */
export function wrapAzimuthDeg(azimuthDeg: number): number {
  return azimuthDeg >= 0 && azimuthDeg < 360 ? azimuthDeg : ((azimuthDeg % 360) + 360) % 360;
}

/** Into -180 ≤ angle < 180: a longitude, or a difference of azimuths. */
export function wrapSignedDeg(angleDeg: number): number {
  return angleDeg - 360 * Math.floor((angleDeg + 180) / 360);
}

/** `backAzimuthDeg` is the bearing of `from` as seen at `to`. */
export function between(from: LatLon, to: LatLon): { distanceKm: number; azimuthDeg: number; backAzimuthDeg: number } {
  const { s12 = Number.NaN, azi1 = Number.NaN, azi2 = Number.NaN } = WGS84.Inverse(from.lat, from.lon, to.lat, to.lon);
  return { distanceKm: s12 / 1000, azimuthDeg: wrapAzimuthDeg(azi1), backAzimuthDeg: wrapAzimuthDeg(azi2 + 180) };
}

/** Sets a geodesic up once, to be stepped along. */
export function geodesicLine(origin: LatLon, azimuthDeg: number): (distanceKm: number) => LatLon {
  const line = WGS84.DirectLine(origin.lat, origin.lon, azimuthDeg, 0);
  return (distanceKm) => {
    const { lat2 = Number.NaN, lon2 = Number.NaN } = line.Position(distanceKm * 1000);
    return { lat: lat2, lon: lon2 };
  };
}

export function destination(origin: LatLon, azimuthDeg: number, distanceKm: number): LatLon {
  return geodesicLine(origin, azimuthDeg)(distanceKm);
}

function ringAreaKm2(ring: Position[]): number {
  const polygon = WGS84.Polygon(false);
  for (let i = 1; i < ring.length; i++) polygon.AddPoint(ring[i][1], ring[i][0]);
  return Math.abs(polygon.Compute(false, true).area ?? Number.NaN) / 1e6;
}

export function areaKm2(geometry: Polygon | MultiPolygon): number {
  let total = 0;
  for (const [shell, ...holes] of geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates) {
    total += ringAreaKm2(shell);
    for (const hole of holes) total -= ringAreaKm2(hole);
  }
  return total;
}
