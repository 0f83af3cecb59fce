import { obstructedNu } from '../formulas/bullington.ts';
import type { Int } from '../formulas/portable.ts';
import type { PathTerms } from '../formulas/terms.ts';

/** ν of the Bullington edge of a profile of zero heights at `steps` even steps, without visiting its points. */
export function smoothNu(path: PathTerms, steps: Int, radiusKm: number, wavelengthM: number): number {
  const { distanceKm, txAboveSmoothM: txM, rxAboveSmoothM: rxM } = path;
  const stepKm = distanceKm / steps;
  const dropM = (500 * stepKm * stepKm) / radiusKm;
  const txSlope = horizonExcess(txM, rxM, steps, dropM);
  if (txSlope >= 0) {
    return obstructedNu(txSlope / stepKm, horizonExcess(rxM, txM, steps, dropM) / stepKm, distanceKm, wavelengthM);
  }

  // A convex clearance over a concave root has a single minimum, so bisect on the sign of its change.
  let low = 1;
  let high = steps - 1;
  while (low < high) {
    const i = (low + high) >> 1;
    if (squaredClearance(txM, rxM, steps, dropM, i + 1) < squaredClearance(txM, rxM, steps, dropM, i)) low = i + 1;
    else high = i;
  }
  return -Math.sqrt((squaredClearance(txM, rxM, steps, dropM, low) * 0.002 * steps) / (wavelengthM * stepKm));
}

/** How far one end's horizon rises above the direct ray, in metres a step. It lies beside the true horizon. */
function horizonExcess(ownM: number, otherM: number, steps: Int, dropM: number): number {
  const near = Math.max(Math.min(Math.floor(Math.sqrt(ownM / dropM)), steps - 2), 1);
  const dip = Math.min(ownM / near + dropM * near, ownM / (near + 1) + dropM * (near + 1));
  return dropM * steps - dip - (otherM - ownM) / steps;
}

function squaredClearance(txM: number, rxM: number, steps: Int, dropM: number, i: number): number {
  const product = i * (steps - i);
  const clearanceM = txM + ((rxM - txM) * i) / steps - dropM * product;
  return (clearanceM * clearanceM) / product;
}
