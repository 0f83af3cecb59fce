import type { Profile } from '../../geo/profile.ts';

/** A propagation model that takes one radial after another. Each array has a value for each sample. */
export interface RadialModel {
  /** Of the path at each end, where the model was asked for them. */
  readonly radarElevationDeg: Float64Array;
  readonly interfererElevationDeg: Float64Array;
  readonly lossDb: Float64Array;
  /** Indices into MECHANISMS. */
  readonly mechanism: Uint8Array;
  /** Finds the elevations, on which the antenna gains depend. */
  start(profile: Profile, azimuthDeg: number): void;
  /** Then the losses and mechanisms. */
  finish(scatterGainDbi: Float64Array): void;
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
