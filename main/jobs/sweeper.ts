import { pathGainsOf } from '../../src/link/path-gains.ts';
import type { LossField } from '../../src/zones/field.ts';
import type { SweepPlan } from '../../src/zones/sweep/plan.ts';
import type { TerrainIndex } from '../../terrain/catalog.ts';
import { type JobOptions, runShares } from './job.ts';
import type { WorkerPool } from './pool.ts';
import type { TerrainKeeper } from './terrain-keeper.ts';

/** Seconds spent since the engine started. Those of the workers are summed over all of them. */
export interface Timings {
  /** Finding and indexing the terrain files. */
  indexS: number;
  /** Reading the terrain and sampling it along radials. */
  profilesS: number;
  lossS: number;
  /** The sweeps as the clock saw them, and not summed. */
  sweepS: number;
  contoursS: number;
  exportS: number;
}

/** What every job of an engine shares. */
export interface Workshop {
  pool: WorkerPool;
  keeper: TerrainKeeper;
  timings: Timings;
}

export interface Job extends JobOptions {
  stage: string;
}

function sharedField({ study, grid, job }: SweepPlan): LossField {
  const floats = (count: number) => new Float32Array(new SharedArrayBuffer(4 * count));
  const count = grid.radials * grid.samples;
  return {
    ...grid,
    lossDb: floats(count),
    extraLossDb: job.kind === 'loss' && !pathGainsOf(study).uniform ? floats(count) : null,
    flags: new Uint8Array(new SharedArrayBuffer(count)),
    horizonElevationDeg: floats(grid.radials),
  };
}

/** Fills a field on all the workers. A radial's result does not depend on which of them takes it. */
export async function sweep(
  { pool, timings }: Workshop,
  index: TerrainIndex,
  plan: SweepPlan,
  job: Job,
): Promise<LossField> {
  const field = sharedField(plan);
  const start = performance.now();
  const work = { chunks: plan.grid.radials, workers: pool.size, stage: job.stage };
  for (const spent of await runShares(work, job, (share) =>
    pool.run('sweep', { index, plan, field, share }, job.signal),
  )) {
    timings.profilesS += spent.profilesS;
    timings.lossS += spent.lossS;
  }
  timings.sweepS += (performance.now() - start) / 1000;
  return field;
}
