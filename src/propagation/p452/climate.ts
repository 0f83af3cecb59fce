/** Land and sea along a path, and how often refraction on it is anomalous. */
import { type LatLon, RADIANS_PER_DEGREE } from '../../geo/geodesy.ts';
import { INLAND, SEA } from '../../geo/profile.ts';
import { EARTH_RADIUS_KM } from './radio.ts';

/** Distances to the coast count only up to 5 km, so this stands for "no coast". */
export const NO_COAST_KM = 500;

/** d_tm, d_lm and ω. A change of zone lies midway between the two points that differ. */
export function sectionLengths(distanceKm: ArrayLike<number>, zone: ArrayLike<number>) {
  const n = distanceKm.length - 1;
  let landKm = 0;
  let inlandKm = 0;
  let seaKm = 0;
  let longestLandKm = 0;
  let longestInlandKm = 0;
  for (let i = 0; i <= n; i++) {
    const cellKm = (distanceKm[Math.min(i + 1, n)] - distanceKm[Math.max(i - 1, 0)]) / 2;
    landKm = zone[i] === SEA ? 0 : landKm + cellKm;
    inlandKm = zone[i] === INLAND ? inlandKm + cellKm : 0;
    if (zone[i] === SEA) seaKm += cellKm;
    longestLandKm = Math.max(longestLandKm, landKm);
    longestInlandKm = Math.max(longestInlandKm, inlandKm);
  }
  return { longestLandKm, longestInlandKm, seaFraction: Math.min(1, seaKm / distanceKm[n]) };
}

/** d_ct and d_cr from a profile: 0 at sea, and otherwise as far as the first change to sea. */
export function coastDistancesKm(distanceKm: ArrayLike<number>, zone: Uint8Array): { tx: number; rx: number } {
  const n = distanceKm.length - 1;
  const first = zone.indexOf(SEA);
  if (first < 0) return { tx: NO_COAST_KM, rx: NO_COAST_KM };
  const last = zone.lastIndexOf(SEA);
  return {
    tx: first === 0 ? 0 : (distanceKm[first - 1] + distanceKm[first]) / 2,
    rx: last === n ? 0 : distanceKm[n] - (distanceKm[last] + distanceKm[last + 1]) / 2,
  };
}

/** Half the profile's length from the transmitter toward the receiver, on a sphere (Rec. ITU-R P.2001, Attachment H). */
export function centreLatitudeDeg(tx: LatLon, rx: LatLon, distanceKm: number): number {
  const txLat = tx.lat * RADIANS_PER_DEGREE;
  const rxLat = rx.lat * RADIANS_PER_DEGREE;
  const eastward = (rx.lon - tx.lon) * RADIANS_PER_DEGREE;
  const east = Math.cos(rxLat) * Math.sin(eastward);
  const north = Math.cos(txLat) * Math.sin(rxLat) - Math.sin(txLat) * Math.cos(rxLat) * Math.cos(eastward);
  if (Math.hypot(east, north) < 1e-14) return tx.lat;
  const half = distanceKm / (2 * EARTH_RADIUS_KM);
  const sine = Math.sin(txLat) * Math.cos(half) + Math.cos(txLat) * Math.sin(half) * Math.cos(Math.atan2(east, north));
  return Math.asin(Math.max(-1, Math.min(1, sine))) / RADIANS_PER_DEGREE;
}

/** τ, eq. (3a). */
export function inlandFactor(longestInlandKm: number): number {
  return 1 - Math.exp(-4.12e-4 * longestInlandKm ** 2.41);
}

/** log10 μ1, eq. (3). */
export function logLandFactor(longestLandKm: number, tau: number): number {
  const byLength = Math.exp((-Math.LN10 * longestLandKm) / (16 - 6.6 * tau));
  const byInland = Math.exp(-Math.LN10 * 5 * (0.496 + 0.354 * tau));
  return Math.min(0, 0.2 * Math.log10(byLength + byInland));
}

/** log10 β0, eqs (2) and (4), with μ1 μ4 as one power of μ1. */
export function logBeta0(logMu1: number, centreLatDeg: number): number {
  const lat = Math.abs(centreLatDeg);
  return lat > 70 ? Math.log10(4.17) + logMu1 * (1 + 0.3) : 1.67 - 0.015 * lat + logMu1 * (1 - 0.935 + 0.0176 * lat);
}
