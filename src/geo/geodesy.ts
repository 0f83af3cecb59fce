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

const ECCENTRICITY = Math.sqrt(WGS84.f * (2 - WGS84.f));

/** The area between the equator and a latitude, for one radian of longitude, in km². */
function bandKm2(lat: number): number {
  const x = ECCENTRICITY * Math.sin(lat * RADIANS_PER_DEGREE);
  return (((WGS84.a / 1000) ** 2 * (1 - ECCENTRICITY ** 2)) / (2 * ECCENTRICITY)) * (x / (1 - x * x) + Math.atanh(x));
}

/**
 * A contour has hundreds of thousands of edges, and solving a geodesic for each takes seconds. Where all are short,
 * trapezia on the ellipsoid's equal-area projection give the same area to a part in a million.
 */
function ringAreaKm2(ring: Position[]): number {
  const baseKm2 = bandKm2(ring[0][1]);
  let twiceKm2 = 0;
  let lastKm2 = 0;
  for (let i = 1; i < ring.length; i++) {
    const eastDeg = ring[i][0] - ring[i - 1][0];
    const northDeg = ring[i][1] - ring[i - 1][1];
    if (Math.abs(eastDeg) > 0.05 || (eastDeg !== 0 && Math.abs(northDeg) > 0.05)) return geodesicRingAreaKm2(ring);
    const nextKm2 = bandKm2(ring[i][1]) - baseKm2;
    twiceKm2 += eastDeg * RADIANS_PER_DEGREE * (lastKm2 + nextKm2);
    lastKm2 = nextKm2;
  }
  return Math.abs(twiceKm2) / 2;
}

function geodesicRingAreaKm2(ring: Position[]): number {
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
