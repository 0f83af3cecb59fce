/** One thread's part in a sweep. Each radial is a chunk. */
import { emptyProfile, type Ground } from '../../src/geo/profile.ts';
import type { LossField } from '../../src/zones/field.ts';
import { radialFiller } from '../../src/zones/sweep/fill-radial.ts';
import { type SweepPlan, stepKmOf, stepsOf } from '../../src/zones/sweep/plan.ts';
import { claimChunks, type Share } from './job.ts';

export interface SweepShare {
  plan: SweepPlan;
  field: LossField;
  share: Share;
}

/** `pause` is awaited before each radial. Returns the seconds spent on profiles and on losses. */
export async function sweepShare({ plan, field, share }: SweepShare, ground: Ground, pause?: () => Promise<void>) {
  const fill = radialFiller(plan);
  const ray = { origin: plan.grid.centre, stepM: stepKmOf(plan) * 1000, steps: stepsOf(plan) };
  const profile = emptyProfile(ray.steps);
  const spent = { profilesS: 0, lossS: 0 };
  for (const radial of claimChunks(share)) {
    await pause?.();
    const start = performance.now();
    await ground.profile({ ...ray, azimuthDeg: (360 * radial) / plan.grid.radials }, profile);
    const between = performance.now();
    fill(profile, radial, field);
    spent.profilesS += (between - start) / 1000;
    spent.lossS += (performance.now() - between) / 1000;
  }
  return spent;
}
