/** Straight rays over a smooth earth of k times the true radius. Heights are above that surface. */
import { checkRange } from '../errors.ts';
import { EARTH_RADIUS_KM, grazingRay } from './p528/rays.ts';

export const STANDARD_K = 4 / 3;
export const METRES_PER_FOOT = 0.3048;

const DEGREES_PER_RADIAN = 180 / Math.PI;

/** ΔN is the fall of refractivity through the lowest kilometre, as a positive number. */
export function kFromDeltaN(deltaN: number): number {
  checkRange('ΔN', deltaN, -157, 156, 'N-units/km');
  return 157 / (157 - deltaN);
}

/** Along the surface. */
export function horizonKm(heightM: number, k: number): number {
  const radiusKm = k * EARTH_RADIUS_KM;
  return radiusKm * Math.acos(radiusKm / (radiusKm + heightM / 1000));
}

/** Of one station as seen from another, up positive. */
export function elevationDeg(fromHeightM: number, toHeightM: number, distanceKm: number, k: number): number {
  const radiusKm = k * EARTH_RADIUS_KM;
  const angle = distanceKm / radiusKm;
  const toKm = radiusKm + toHeightM / 1000;
  return (
    Math.atan2(toKm * Math.cos(angle) - radiusKm - fromHeightM / 1000, toKm * Math.sin(angle)) * DEGREES_PER_RADIAN
  );
}

export interface HorizonPair {
  /** The horizon of each station, and their sum: how far apart the two can see each other. */
  firstKm: number;
  otherKm: number;
  totalKm: number;
}

export interface HorizonReport {
  /** The effective-earth total. */
  horizonKm: number;
  heightM: number;
  otherHeightM: number;
  k: number;
  /** Of the first station's horizon, on the effective earth. */
  horizonElevationDeg: number;
  geometric: HorizonPair;
  effective: HorizonPair;
  /** Through the reference atmosphere of Rec. ITU-R P.835, as P.528-5 does it. It does not depend on k. */
  rayTraced: HorizonPair;
}

export const MAX_HORIZON_HEIGHT_M = 100_000;

export function horizonReport({
  heightM,
  otherHeightM = 0,
  k = STANDARD_K,
}: {
  heightM: number;
  otherHeightM?: number;
  k?: number;
}): HorizonReport {
  checkRange('The height', heightM, 0, MAX_HORIZON_HEIGHT_M, 'm');
  checkRange('The other height', otherHeightM, 0, MAX_HORIZON_HEIGHT_M, 'm');
  checkRange('k', k, 0.1, 1000, '');
  const pair = (distanceKm: (heightM: number) => number): HorizonPair => {
    const [firstKm, otherKm] = [heightM, otherHeightM].map(distanceKm);
    return { firstKm, otherKm, totalKm: firstKm + otherKm };
  };
  const effective = pair((height) => horizonKm(height, k));
  return {
    horizonKm: effective.totalKm,
    heightM,
    otherHeightM,
    k,
    horizonElevationDeg: (-effective.firstKm / (k * EARTH_RADIUS_KM)) * DEGREES_PER_RADIAN,
    geometric: pair((height) => horizonKm(height, 1)),
    effective,
    rayTraced: pair((height) => grazingRay(height / 1000, () => 0).groundKm),
  };
}
