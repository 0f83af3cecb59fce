import { cellDiagonalKm } from '../field.ts';
import { type SweepPlan, stepKmOf, stepsOf } from '../sweep/plan.ts';

/**
 * Sets each sample of `into` to the highest ground that its cells may hold, since the radials of a radar elsewhere in
 * the area cross other summits. Beside the radial that is unknown, and is taken as half the relief along it higher.
 */
export function fillHighestGround(plan: SweepPlan, heightM: Float64Array, into: Float64Array): void {
  const steps = stepsOf(plan);
  for (let sample = 0; sample < plan.grid.samples; sample++) {
    const point = (sample + 1) * plan.stride;
    const reach = Math.ceil(cellDiagonalKm(plan.grid, sample) / stepKmOf(plan));
    let highestM = heightM[point];
    let lowestM = highestM;
    for (let i = Math.max(0, point - reach); i <= Math.min(steps, point + reach); i++) {
      if (heightM[i] > highestM) highestM = heightM[i];
      if (heightM[i] < lowestM) lowestM = heightM[i];
    }
    into[point] = highestM + (highestM - lowestM) / 2;
  }
}
