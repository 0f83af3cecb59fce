/** Diffraction over one whole profile, point by point. */
import { bullingtonLossDb, deltaBullingtonDb, obstructedNu } from './formulas/bullington.ts';
import type { Radio } from './formulas/radio.ts';
import { SphericalEarth } from './formulas/spherical-earth.ts';
import type { PathTerms } from './formulas/terms.ts';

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

/** L_d and its three parts, for one profile on an earth of one radius. */
export function profileDiffraction(path: BullingtonPath, terms: PathTerms, radio: Radio, radiusKm: number) {
  const smooth = {
    distanceKm: path.distanceKm,
    heightM: new Float64Array(path.distanceKm.length),
    txAltitudeM: terms.txAboveSmoothM,
    rxAltitudeM: terms.rxAboveSmoothM,
  };
  const terrainDb = bullingtonLossDb(bullingtonEdge(path, radiusKm, radio.wavelengthM).nu, terms.distanceKm);
  const smoothDb = bullingtonLossDb(bullingtonEdge(smooth, radiusKm, radio.wavelengthM).nu, terms.distanceKm);
  const sphereDb = new SphericalEarth(radio, radiusKm).lossDb(terms);
  return { lossDb: deltaBullingtonDb(terrainDb, sphereDb, smoothDb), terrainDb, smoothDb, sphereDb };
}
