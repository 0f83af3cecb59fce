import { obstructedNu } from '../formulas/bullington.ts';
import type { Int } from '../formulas/portable.ts';
import type { PathTerms } from '../formulas/terms.ts';
import { BlockMaxima, LARGE_BITS, SMALL_BITS } from './block-maxima.ts';
import { UpperHull } from './hull.ts';

function square(x: number): number {
  return x * x;
}

/**
 * A radial on an earth of one radius, lowered by 500 x² / a so that rays are straight. The radar stands at point 0.
 * The transmitter moves outward, and `heightM` holds the radial in hand. Slopes are in m/km.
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
  private readonly heightM: Float64Array;
  /** One over the distance of each point. */
  private readonly perKm: Float64Array;
  private steps: Int = 1;

  constructor(radiusKm: number, stepKm: number, heightM: Float64Array) {
    const capacity = heightM.length;
    this.heightM = heightM;
    this.perKm = new Float64Array(capacity);
    this.stepKm = stepKm;
    this.dropM = (500 * stepKm * stepKm) / radiusKm;
    this.hull = new UpperHull(capacity);
    this.slopes = new BlockMaxima(capacity);
    for (let point = 1; point < capacity; point++) this.perKm[point] = 1 / (point * stepKm);
  }

  start(): void {
    this.steps = 1;
    this.rxSlope = Number.NEGATIVE_INFINITY;
    this.clearPoint = 1;
    this.hull.clear();
    this.slopes.clear();
    this.slopes.values[0] = Number.NEGATIVE_INFINITY;
  }

  /** Takes in the points before `steps`, and the path from a transmitter there. */
  aim(steps: Int, path: PathTerms): void {
    const { heightM, perKm, dropM, hull } = this;
    const { rxAltitudeM } = path;
    const slopes = this.slopes.values;
    for (let point = this.steps; point < steps; point++) {
      const y = heightM[point] - rxAltitudeM - dropM * point * point;
      const slope = y * perKm[point];
      slopes[point] = slope;
      if (slope > this.rxSlope) {
        this.rxSlope = slope;
        this.rxPoint = point;
      }
      hull.add(point, y);
    }
    const y = path.txAltitudeM - rxAltitudeM - dropM * steps * steps;
    this.steps = steps;
    this.directSlope = y * perKm[steps];
    this.txExcessSlope = hull.slopeBackFrom(steps, y) * perKm[1] + this.directSlope;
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
