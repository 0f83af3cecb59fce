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
  return Math.sqrt(Math.max(0, (0.002 * distanceKm * txSlope * rxSlope) / wavelengthM));
}

export interface BullingtonPath {
  /** From the transmitter. */
  distanceKm: ArrayLike<number>;
  heightM: ArrayLike<number>;
  txAltitudeM: number;
  rxAltitudeM: number;
}

/** Eqs (14) to (20) over a whole profile. `point` is where ν is greatest on a clear path; of equals, the last. */
export function bullingtonEdge(path: BullingtonPath, radiusKm: number, wavelengthM: number) {
  const { distanceKm, heightM, txAltitudeM, rxAltitudeM } = path;
  const n = distanceKm.length - 1;
  const d = distanceKm[n];
  let txSlope = Number.NEGATIVE_INFINITY; // S_tim - S_tr
  let rxSlope = Number.NEGATIVE_INFINITY; // S_rim + S_tr
  let clearNu = Number.NEGATIVE_INFINITY;
  let point = 1;
  for (let i = 1; i < n; i++) {
    const fromTx = distanceKm[i];
    const fromRx = d - fromTx;
    const aboveRayM =
      heightM[i] + (500 * fromTx * fromRx) / radiusKm - (txAltitudeM * fromRx + rxAltitudeM * fromTx) / d;
    txSlope = Math.max(txSlope, aboveRayM / fromTx); // (14), (15)
    rxSlope = Math.max(rxSlope, aboveRayM / fromRx); // (18)
    const nu = aboveRayM * Math.sqrt((0.002 * d) / (wavelengthM * fromTx * fromRx)); // (16)
    if (nu >= clearNu) {
      clearNu = nu;
      point = i;
    }
  }
  return { nu: txSlope < 0 ? clearNu : obstructedNu(txSlope, rxSlope, d, wavelengthM), txSlope, point };
}
