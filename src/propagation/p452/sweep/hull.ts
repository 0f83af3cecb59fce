import { type Int, toInt } from '../formulas/portable.ts';

/** The upper convex hull of points (x, y) that arrive in order of x, which is whole. */
export class UpperHull {
  private readonly xs: Float64Array;
  private readonly ys: Float64Array;
  /** Of the edge that ends at each vertex. They fall from left to right. */
  private readonly slopes: Float64Array;
  private size: Int = 0;
  /** Neighbouring paths mostly share their vertex, or move it by one, so each search starts from the last answer. */
  private lastTangent: Int = 0;

  constructor(capacity: Int) {
    this.xs = new Float64Array(capacity);
    this.ys = new Float64Array(capacity);
    this.slopes = new Float64Array(capacity);
  }

  clear(): void {
    this.size = 0;
    this.lastTangent = 0;
  }

  add(x: number, y: number): void {
    const { xs, ys, slopes } = this;
    let top = this.size - 1;
    while (top > 0 && y - ys[top] >= slopes[top] * (x - xs[top])) top--;
    xs[top + 1] = x;
    ys[top + 1] = y;
    if (top >= 0) slopes[top + 1] = (y - ys[top]) / (x - xs[top]);
    this.size = top + 2;
  }

  /** The greatest rise per unit of x of any point, as seen looking back from (x, y) beyond them all. */
  slopeBackFrom(x: number, y: number): number {
    const { xs, ys, slopes } = this;
    // The answer is the last vertex whose own edge, carried on, passes over (x, y).
    let low = 0;
    let high = this.size - 1;
    let probe = Math.min(this.lastTangent + 1, high);
    for (let tries = 0; low < high; tries++) {
      if (y - ys[probe] <= slopes[probe] * (x - xs[probe])) low = probe++;
      else high = --probe;
      if (tries >= 2) probe = (low + high + 1) >> 1;
    }
    this.lastTangent = low;
    return (ys[low] - y) / (x - xs[low]);
  }

  /** The x of the point that the last `slopeBackFrom` found. */
  tangentX(): Int {
    return toInt(this.xs[this.lastTangent]);
  }

  /** The greatest y - slope × x of any point. */
  highestOver(slope: number): number {
    const { slopes } = this;
    let low = 0;
    let high = this.size - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (slopes[middle] > slope) low = middle;
      else high = middle - 1;
    }
    return this.ys[low] - slope * this.xs[low];
  }
}
