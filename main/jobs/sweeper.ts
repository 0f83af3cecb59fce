import { pathGainsOf } from '../../src/link/path-gains.ts';
import type { LossField } from '../../src/zones/field.ts';
import { type SweepPlan, stepsOf } from '../../src/zones/sweep/plan.ts';
import type { TerrainIndex } from '../../terrain/catalog.ts';
import { type JobOptions, runShares, type Share } from './job.ts';
import { paceOf } from './pace.ts';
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
  /** Whether the calling thread is one of those that sweep: with all the rest, or with as many as the job is worth. */
  sharing: 'with-all' | 'as-worth' | null;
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

/** A further thread must first load and compile the sweep, which costs as much as this many profile steps do. */
const STEPS_WORTH_A_THREAD = 2_500_000;

function threadsFor({ pool, sharing }: Workshop, plan: SweepPlan): number {
  if (sharing !== 'as-worth') return pool.size;
  const worth = Math.floor((plan.grid.radials * stepsOf(plan)) / STEPS_WORTH_A_THREAD);
  return Math.min(pool.size, Math.max(worth, pool.started + 1));
}

/** Fills a field. A radial's result does not depend on which thread takes it. */
export async function sweep(workshop: Workshop, index: TerrainIndex, plan: SweepPlan, job: Job): Promise<LossField> {
  const { pool, keeper, timings, sharing } = workshop;
  const field = sharedField(plan);
  const start = performance.now();
  const pace = paceOf(job.stage, { signal: job.signal });
  const run = async (share: Share) =>
    sharing && share.worker === share.workers - 1
      ? (await import('./sweep-share.ts')).sweepShare({ plan, field, share }, keeper.open(index), () => pace(0))
      : pool.run('sweep', { index, plan, field, share }, job.signal);
  const work = { chunks: plan.grid.radials, workers: threadsFor(workshop, plan), stage: job.stage };
  for (const spent of await runShares(work, job, run)) {
    timings.profilesS += spent.profilesS;
    timings.lossS += spent.lossS;
  }
  timings.sweepS += (performance.now() - start) / 1000;
  return field;
}
