/** What a worker can do. Inputs and results are plain data, and large arrays lie in shared memory. */
import { emptyProfile } from '../../src/geo/profile.ts';
import type { DrawInput } from '../../src/zones/draw.ts';
import type { LossField } from '../../src/zones/field.ts';
import type { Allowance } from '../../src/zones/moving/merge.ts';
import { radialFiller } from '../../src/zones/sweep/fill-radial.ts';
import { type SweepPlan, stepKmOf, stepsOf } from '../../src/zones/sweep/plan.ts';
import type { TerrainIndex } from '../../terrain/catalog.ts';
import type { exportRuns } from '../filing/export.ts';
import { claimChunks, type Share } from './job.ts';
import type { StationsInput } from './stations.ts';
import { TerrainKeeper } from './terrain-keeper.ts';

const keeper = new TerrainKeeper();

/** Each radial is a chunk. Returns the seconds that this worker spent on profiles and on losses. */
async function sweep({
  index,
  plan,
  field,
  share,
}: {
  index: TerrainIndex;
  plan: SweepPlan;
  field: LossField;
  share: Share;
}) {
  const terrain = keeper.open(index);
  const fill = radialFiller(plan);
  const ray = { origin: plan.grid.centre, stepM: stepKmOf(plan) * 1000, steps: stepsOf(plan) };
  const profile = emptyProfile(ray.steps);
  const spent = { profilesS: 0, lossS: 0 };
  for (const radial of claimChunks(share)) {
    const start = performance.now();
    await terrain.profile({ ...ray, azimuthDeg: (360 * radial) / plan.grid.radials }, profile);
    const between = performance.now();
    fill(profile, radial, field);
    spent.profilesS += (between - start) / 1000;
    spent.lossS += (performance.now() - between) / 1000;
  }
  return spent;
}

export const TASKS = {
  sweep,
  async merge(input: { area: LossField; pointsKm: Float64Array; position: LossField; allowance: Allowance }) {
    const { mergePosition } = await import('../../src/zones/moving/merge.ts');
    mergePosition(input.area, input.pointsKm, input.position, input.allowance);
  },
  async stations(input: StationsInput) {
    const { computeStations } = await import('./stations.ts');
    return computeStations(input, keeper.open(input.index));
  },
  async draw(input: DrawInput) {
    return (await import('../../src/zones/draw.ts')).drawZone(input);
  },
  async export(input: Parameters<typeof exportRuns>) {
    return (await import('../filing/export.ts')).exportRuns(...input);
  },
};

export type Tasks = typeof TASKS;

export type Reply = { value: unknown } | { message: string; stack?: string; badInput: boolean };
