/** The Bullington construction: one knife edge in place of a whole profile. */

/** At this ν or below, an edge costs nothing. */
export const CLEAR_NU = -0.78;

/** J(ν), eq. (13). */
export function knifeEdgeLossDb(nu: number): number {
  if (nu <= CLEAR_NU) return 0;
  const shifted = nu - 0.1;
  return 6.9 + 20 * Math.log10(Math.sqrt(shifted * shifted + 1) + shifted);
}

/** L_bull, eq. (22). */
export function bullingtonLossDb(nu: number, distanceKm: number): number {
  if (nu <= CLEAR_NU) return 0;
  const edgeDb = knifeEdgeLossDb(nu);
  return edgeDb + (1 - Math.exp(-edgeDb / 6)) * (10 + 0.02 * distanceKm);
}

/**
 * ν where the two horizon rays cross, from the slope of each above the direct ray in m/km. This is (20) with the
 * distance of (19) eliminated, which is 0/0 on a path that just grazes.
 */
export function obstructedNu(txSlope: number, rxSlope: number, distanceKm: number, wavelengthM: number): number {
  return Math.sqrt(Math.max((0.002 * distanceKm * txSlope * rxSlope) / wavelengthM, 0));
}

/** L_d, eq. (40): the Bullington loss of the profile, plus what a smooth sphere loses beyond its own Bullington loss. */
export function deltaBullingtonDb(terrainDb: number, sphereDb: number, smoothDb: number): number {
  return terrainDb + Math.max(sphereDb - smoothDb, 0);
}
