/** The heights of a path's two ends, and the angles between them over a smooth earth. */
import { RADIANS_PER_DEGREE } from '../geo/geodesy.ts';
import { elevationDeg, horizonKm } from '../propagation/horizon.ts';
import { EARTH_RADIUS_KM } from '../propagation/p452/formulas/radio.ts';
import type { PathAngles } from './path-gains.ts';

/** One of the two is given. */
export interface Elevation {
  antennaHeightM?: number;
  altitudeM?: number;
}

/** The least height of P.528, and the height of an aircraft where the ground rises above its altitude. */
export const LOWEST_ANTENNA_M = 1.5;

/** The antenna above sea level. */
export function altitudeOver(end: Elevation, groundM: number): number {
  if (end.antennaHeightM !== undefined) return groundM + end.antennaHeightM;
  return Math.max(end.altitudeM ?? Number.NaN, groundM + LOWEST_ANTENNA_M);
}

/** The antenna above a smooth earth, which has no land below sea level. */
export function heightOverSphere(end: Elevation, groundM: number): number {
  return altitudeOver(end, Math.max(groundM, 0));
}

const DEGREES_PER_MRAD = 1 / (1000 * RADIANS_PER_DEGREE);

export const mradToDeg = (mrad: number) => mrad * DEGREES_PER_MRAD;

/** Each end looks at the other or, once that has set, at its own horizon. */
export function fillSmoothElevations(
  path: Omit<PathAngles, 'azimuthDeg' | 'backAzimuthDeg'>,
  radarM: number,
  interfererM: number,
  k: number,
): void {
  const radarHorizonKm = horizonKm(radarM, k);
  const interfererHorizonKm = horizonKm(interfererM, k);
  if (path.distanceKm > radarHorizonKm + interfererHorizonKm) {
    const degPerKm = 1 / (k * EARTH_RADIUS_KM * RADIANS_PER_DEGREE);
    path.radarElevationDeg = -radarHorizonKm * degPerKm;
    path.interfererElevationDeg = -interfererHorizonKm * degPerKm;
  } else {
    path.radarElevationDeg = elevationDeg(radarM, interfererM, path.distanceKm, k);
    path.interfererElevationDeg = elevationDeg(interfererM, radarM, path.distanceKm, k);
  }
}

/** A metre at least, so that the loss from the radar's own place is finite. */
export function slantKm(distanceKm: number, altitudeM: number, otherAltitudeM: number): number {
  const riseKm = (altitudeM - otherAltitudeM) / 1000;
  return Math.max(0.001, Math.sqrt(distanceKm * distanceKm + riseKm * riseKm));
}
