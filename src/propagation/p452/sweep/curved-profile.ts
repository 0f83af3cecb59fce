import { obstructedNu } from '../formulas/bullington.ts';
import type { Int } from '../formulas/portable.ts';
import { BlockMaxima, LARGE_BITS, SMALL_BITS } from './block-maxima.ts';
import { UpperHull } from './hull.ts';

function square(x: number): number {
  return x * x;
}

/**
 * A radial on an earth of one radius, lowered by 500 x² / a so that rays are straight. The radar stands at point 0.
 * Points are added outward, and `aim` then takes the path from the next one. Slopes are in m/km.
 */
export class CurvedProfile {
  /** The slope of the radar's horizon, and the point where it lies. */
  rxSlope = Number.NaN;
  rxPoint: Int = 0;
  /** The slope of the ray from the radar to the transmitter. */
  directSlope = Number.NaN;
  /** S_tim - S_tr: how far the transmitter's horizon rises above that ray. */
  txExcessSlope = Number.NaN;
  /** Where `clearNu` found its answer. */
  clearPoint: Int = 1;

  readonly hull: UpperHull;
  private readonly slopes: BlockMaxima;
  private readonly stepKm: number;
  /** The drop at point i is this times i². */
  private readonly dropM: number;
  private radarAltitudeM = Number.NaN;
  private steps: Int = 0;

  constructor(radiusKm: number, stepKm: number, capacity: Int) {
    this.stepKm = stepKm;
    this.dropM = (500 * stepKm * stepKm) / radiusKm;
    this.hull = new UpperHull(capacity);
    this.slopes = new BlockMaxima(capacity);
  }

  start(radarAltitudeM: number): void {
    this.radarAltitudeM = radarAltitudeM;
    this.rxSlope = Number.NEGATIVE_INFINITY;
    this.clearPoint = 1;
    this.hull.clear();
    this.slopes.clear();
    this.slopes.values[0] = Number.NEGATIVE_INFINITY;
  }

  add(point: Int, heightM: number): void {
    const y = heightM - this.radarAltitudeM - this.dropM * point * point;
    const slope = y / (point * this.stepKm);
    this.slopes.values[point] = slope;
    if (slope > this.rxSlope) {
      this.rxSlope = slope;
      this.rxPoint = point;
    }
    this.hull.add(point, y);
  }

  aim(steps: Int, txAltitudeM: number): void {
    const y = txAltitudeM - this.radarAltitudeM - this.dropM * steps * steps;
    this.steps = steps;
    this.directSlope = y / (steps * this.stepKm);
    this.txExcessSlope = this.hull.slopeBackFrom(steps, y) / this.stepKm + this.directSlope;
  }

  /** ν of the Bullington edge, or `floor` where it is no greater. */
  nu(wavelengthM: number, floor: number): number {
    if (this.txExcessSlope < 0) return this.clearNu(wavelengthM, floor);
    return obstructedNu(this.txExcessSlope, this.rxSlope - this.directSlope, this.steps * this.stepKm, wavelengthM);
  }

  /**
   * The greatest ν under a clear ray, or the negative `floor` if that is greater. At point i of n, ν² is proportional
   * to (direct slope - slope of i)² × i / (n - i), and a block's greatest slope and first point bound that from below.
   */
  clearNu(wavelengthM: number, floor: number): number {
    const { steps, directSlope } = this;
    const { values, small, large } = this.slopes;
    this.slopes.cover(steps);
    const scale = (0.002 * steps * this.stepKm) / wavelengthM;
    const last = this.clearPoint;
    let least = Math.min((floor * floor) / scale, (square(directSlope - values[last]) * last) / (steps - last));
    for (let i = 1; i < steps; ) {
      const largeEnd = Math.min(steps - 1, i | ((1 << LARGE_BITS) - 1));
      if (square(directSlope - large[i >> LARGE_BITS]) * i > least * (steps - i)) i = largeEnd + 1;
      while (i <= largeEnd) {
        const smallEnd = Math.min(steps - 1, i | ((1 << SMALL_BITS) - 1));
        if (square(directSlope - small[i >> SMALL_BITS]) * i > least * (steps - i)) i = smallEnd + 1;
        for (; i <= smallEnd; i++) {
          const weighted = square(directSlope - values[i]) * i;
          if (weighted < least * (steps - i)) {
            least = weighted / (steps - i);
            this.clearPoint = i;
          }
        }
      }
    }
    return least >= (floor * floor) / scale ? floor : -Math.sqrt(least * scale);
  }
}
