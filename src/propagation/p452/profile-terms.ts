/** The analysis of one profile, as the Recommendation's Attachment 2 states it. All of it is over bare terrain. */

import { elevationMrad } from './formulas/elevation.ts';
import type { Radio } from './formulas/radio.ts';
import { PathTerms } from './formulas/terms.ts';
import { type BullingtonPath, bullingtonEdge } from './profile-diffraction.ts';

/** Eqs (150) to (158). Of equal horizon points, each end takes the one nearest to it. */
function findHorizons(path: BullingtonPath, radio: Radio) {
  const { distanceKm, heightM, txAltitudeM, rxAltitudeM } = path;
  const n = distanceKm.length - 1;
  const d = distanceKm[n];
  const slopeTo = (riseM: number, rangeKm: number) => riseM / rangeKm - (500 * rangeKm) / radio.medianRadiusKm;
  const tx = { slope: Number.NEGATIVE_INFINITY, point: 1 };
  const rx = { slope: Number.NEGATIVE_INFINITY, point: 1 };
  for (let i = 1; i < n; i++) {
    const fromTx = slopeTo(heightM[i] - txAltitudeM, distanceKm[i]);
    const fromRx = slopeTo(heightM[i] - rxAltitudeM, d - distanceKm[i]);
    if (fromTx > tx.slope) {
      tx.slope = fromTx;
      tx.point = i;
    }
    if (fromRx >= rx.slope) {
      rx.slope = fromRx;
      rx.point = i;
    }
  }
  const txDirect = slopeTo(rxAltitudeM - txAltitudeM, d); // (153)
  const rxDirect = slopeTo(txAltitudeM - rxAltitudeM, d); // (156a)
  const obstructionSlope = tx.slope - txDirect;
  if (obstructionSlope > 0) return { obstructionSlope, tx, rx: { ...rx, slope: Math.max(rx.slope, rxDirect) } }; // (150)
  const { point } = bullingtonEdge(path, radio.medianRadiusKm, radio.wavelengthM);
  return { obstructionSlope, tx: { slope: txDirect, point }, rx: { slope: rxDirect, point } };
}

/** h_st and h_sr, eqs (161) to (164): the ends of the least-squares line through the terrain. */
function fitLine({ distanceKm, heightM }: BullingtonPath) {
  const n = distanceKm.length - 1;
  const d = distanceKm[n];
  let v1 = 0;
  let v2 = 0;
  for (let i = 1; i <= n; i++) {
    const near = distanceKm[i - 1];
    const far = distanceKm[i];
    v1 += (far - near) * (heightM[i] + heightM[i - 1]);
    v2 += (far - near) * (heightM[i] * (2 * far + near) + heightM[i - 1] * (far + 2 * near));
  }
  return { txM: (2 * v1 * d - v2) / d ** 2, rxM: (v2 - v1 * d) / d ** 2 };
}

/** Eqs (165) and (166): how far an obstruction lowers each end of that line. */
function obstructionDrop({ distanceKm, heightM, txAltitudeM, rxAltitudeM }: BullingtonPath) {
  const n = distanceKm.length - 1;
  const d = distanceKm[n];
  let highestM = 0;
  let txSlope = 0;
  let rxSlope = 0;
  for (let i = 1; i < n; i++) {
    const aboveM = heightM[i] - (txAltitudeM * (d - distanceKm[i]) + rxAltitudeM * distanceKm[i]) / d;
    highestM = Math.max(highestM, aboveM);
    txSlope = Math.max(txSlope, aboveM / distanceKm[i]);
    rxSlope = Math.max(rxSlope, aboveM / (d - distanceKm[i]));
  }
  if (highestM === 0) return { txM: 0, rxM: 0 };
  return { txM: (highestM * txSlope) / (txSlope + rxSlope), rxM: (highestM * rxSlope) / (txSlope + rxSlope) };
}

/** Fills the geometric terms. The caller adds those of the climate. */
export function profileTerms(path: BullingtonPath, radio: Radio): PathTerms {
  const { distanceKm, heightM, txAltitudeM, rxAltitudeM } = path;
  const n = distanceKm.length - 1;
  const d = distanceKm[n];
  const terms = new PathTerms();
  terms.distanceKm = d;
  terms.logDistance = Math.log10(d);
  terms.txAltitudeM = txAltitudeM;
  terms.rxAltitudeM = rxAltitudeM;

  const { obstructionSlope, tx, rx } = findHorizons(path, radio);
  terms.obstructionSlope = obstructionSlope;
  terms.txHorizonMrad = elevationMrad(tx.slope);
  terms.rxHorizonMrad = elevationMrad(rx.slope);
  terms.txHorizonKm = distanceKm[tx.point]; // (155)
  terms.rxHorizonKm = d - distanceKm[rx.point]; // (158)

  const line = fitLine(path);
  const drop = obstructionDrop(path);
  terms.txAboveSmoothM = txAltitudeM - Math.min(line.txM - drop.txM, heightM[0]); // (167), (38)
  terms.rxAboveSmoothM = rxAltitudeM - Math.min(line.rxM - drop.rxM, heightM[n]);

  const txSurfaceM = Math.min(line.txM, heightM[0]); // (168)
  const rxSurfaceM = Math.min(line.rxM, heightM[n]);
  terms.txEffectiveM = txAltitudeM - txSurfaceM; // (170)
  terms.rxEffectiveM = rxAltitudeM - rxSurfaceM;
  terms.roughnessM = Number.NEGATIVE_INFINITY;
  for (let i = Math.min(tx.point, rx.point); i <= Math.max(tx.point, rx.point); i++) {
    const surfaceM = txSurfaceM + ((rxSurfaceM - txSurfaceM) * distanceKm[i]) / d; // (169)
    terms.roughnessM = Math.max(terms.roughnessM, heightM[i] - surfaceM); // (171)
  }
  return terms;
}
