import type { Int } from '../formulas/portable.ts';

export const SMALL_BITS = 4;
export const LARGE_BITS = 8;

/**
 * Values with the greatest of each block of 16 and of 256. Two of P.452's maxima need not lie on a hull, and a search
 * for them skips the blocks that cannot win.
 */
export class BlockMaxima {
  readonly values: Float64Array;
  readonly small: Float64Array;
  readonly large: Float64Array;
  /** Where `highestOver` last found a value above its floor: a good first guess for the next path. */
  lastHighest: Int = 0;
  /** How many values the maxima cover. They are brought up to date only when a search needs them. */
  private covered: Int = 0;

  constructor(capacity: Int) {
    this.values = new Float64Array(capacity);
    this.small = new Float64Array((capacity >> SMALL_BITS) + 1);
    this.large = new Float64Array((capacity >> LARGE_BITS) + 1);
  }

  clear(): void {
    this.covered = 0;
    this.lastHighest = 0;
    this.small.fill(Number.NEGATIVE_INFINITY);
    this.large.fill(Number.NEGATIVE_INFINITY);
  }

  /** Makes the maxima cover `values` below `end`. */
  cover(end: Int): void {
    const { values, small, large } = this;
    for (let i = this.covered; i < end; i++) {
      const value = values[i];
      if (value > small[i >> SMALL_BITS]) small[i >> SMALL_BITS] = value;
      if (value > large[i >> LARGE_BITS]) large[i >> LARGE_BITS] = value;
    }
    if (end > this.covered) this.covered = end;
  }

  /** The greatest value - slope × index from `first` to `last`, or `floor` if that is greater. */
  highestOver(slope: number, first: Int, last: Int, floor: number): number {
    this.cover(last + 1);
    const { values, small, large } = this;
    let best = floor;
    for (let i = first; i <= last; ) {
      const largeEnd = Math.min(last, i | ((1 << LARGE_BITS) - 1));
      if (large[i >> LARGE_BITS] - slope * (slope > 0 ? i : largeEnd) <= best) i = largeEnd + 1;
      while (i <= largeEnd) {
        const smallEnd = Math.min(last, i | ((1 << SMALL_BITS) - 1));
        if (small[i >> SMALL_BITS] - slope * (slope > 0 ? i : smallEnd) <= best) i = smallEnd + 1;
        for (; i <= smallEnd; i++) {
          const value = values[i] - slope * i;
          if (value <= best) continue;
          best = value;
          this.lastHighest = i;
        }
      }
    }
    return best;
  }
}
