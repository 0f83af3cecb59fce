import type { Elevation } from '../../link/terminals.ts';
import type { Study } from '../../study/schema.ts';
import type { PolarGrid } from '../field.ts';

/** One pass over a polar grid, as plain data that can be sent to a worker. */
export interface SweepPlan {
  /** With ΔN and N0 settled. The radar stands at the centre of the grid, wherever the study puts it. */
  study: Study;
  grid: PolarGrid;
  /** Profile steps between samples. */
  stride: number;
  /** The ground under the radar. */
  groundM: number;
  job:
    | { kind: 'loss' }
    /** The loss from the nearest point of the operating area, which counts as no farther than `rangeKm`. */
    | { kind: 'area-loss'; rangeKm: number }
    /** Land, sea and gaps alone, with the loss left infinite. */
    | { kind: 'ground' }
    /** The same, and where the radar sees this target. */
    | { kind: 'sight'; target: Elevation };
}

export const stepsOf = (plan: SweepPlan) => plan.grid.samples * plan.stride;
export const stepKmOf = (plan: SweepPlan) => plan.grid.sampleStepM / plan.stride / 1000;
