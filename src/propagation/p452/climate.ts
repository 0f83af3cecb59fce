/** Land and sea along a path, and where its centre lies. */

import { INLAND, SEA } from '../../geo/climate-zones.ts';
import { type LatLon, RADIANS_PER_DEGREE } from '../../geo/geodesy.ts';
import { EARTH_RADIUS_KM } from './formulas/radio.ts';
import { NO_COAST_KM } from './formulas/terms.ts';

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
