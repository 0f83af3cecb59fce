import type { Profile } from '../../geo/profile.ts';
import type { PathAngles } from '../../link/path-gains.ts';

/** A propagation model that is stepped outward along one radial after another. */
export interface RadialModel {
  start(profile: Profile, azimuthDeg: number): void;
  /** Puts the interferer at a sample, `path.distanceKm` away, and fills in the two elevations. */
  aim(sample: number, path: PathAngles): void;
  /** `mechanism` is an index into MECHANISMS. */
  loss(scatterGainDbi: number): { lossDb: number; mechanism: number };
}

/** Fills `values` with a smooth function of the index, calling it only where a straight line would not do. */
export function fillSmoothly(values: Float64Array, exact: (index: number) => number, tolerance: number): void {
  const fill = (low: number, high: number, halvings: number): void => {
    if (high - low < 2) return;
    const middle = (low + high) >> 1;
    const rate = (values[high] - values[low]) / (high - low);
    values[middle] = exact(middle);
    // The first halving is unconditional, since an S-shaped curve meets its chord in the middle.
    if (halvings === 0 || Math.abs(values[low] + rate * (middle - low) - values[middle]) > tolerance) {
      fill(low, middle, halvings + 1);
      fill(middle, high, halvings + 1);
    } else {
      for (let i = low + 1; i < high; i++) values[i] = values[low] + rate * (i - low);
    }
  };
  values[0] = exact(0);
  values[values.length - 1] = exact(values.length - 1);
  fill(0, values.length - 1, 0);
}
