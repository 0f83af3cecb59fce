/** Small voids take the heights around them. Wider ones are not guessed at. */
import type { Raster } from './raster.ts';

const MAX_VOID_M = 1000;
const MAX_VOID_SAMPLES = 128;
const AXES = [
  [1, 0],
  [0, 1],
  [1, 1],
  [1, -1],
];

/** How many steps it takes to leave the void or the grid; more than `limit` if it takes more. */
function stepsAcross(raster: Raster, column: number, row: number, dColumn: number, dRow: number, limit: number) {
  let steps = 1;
  for (; steps <= limit; steps++) {
    const atColumn = column + steps * dColumn;
    const atRow = row + steps * dRow;
    if (!raster.holds(atColumn, atRow) || !Number.isNaN(raster.sampleM(atColumn, atRow))) break;
  }
  return steps;
}

/**
 * The height for a void sample: along each row, column and diagonal on which the void is small, the two ends are
 * weighted by nearness. That restores a plane exactly. NaN if the void is wide on all four.
 */
export function filledHeightM(raster: Raster, column: number, row: number): number {
  const limit = Math.min(MAX_VOID_SAMPLES, Math.floor(MAX_VOID_M / raster.file.resolutionM));
  let sum = 0;
  let weights = 0;
  for (const [dColumn, dRow] of AXES) {
    const ahead = stepsAcross(raster, column, row, dColumn, dRow, limit);
    const behind = stepsAcross(raster, column, row, -dColumn, -dRow, limit + 1 - ahead);
    if (ahead + behind - 1 > limit) continue;
    for (const steps of [ahead, -behind]) {
      if (!raster.holds(column + steps * dColumn, row + steps * dRow)) continue;
      const weight = 1 / (Math.abs(steps) * Math.hypot(dColumn, dRow));
      sum += weight * raster.sampleM(column + steps * dColumn, row + steps * dRow);
      weights += weight;
    }
  }
  return sum / weights;
}
