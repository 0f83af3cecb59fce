import type { Study } from '../../src/study/schema.ts';
import type { ZoneRun } from '../../src/zones/result.ts';
import type { Engine, ZoneOptions } from './engine.ts';

/** A study's zone, with the aggregate zone beside it if the study describes a deployment. */
export async function computeZone(engine: Engine, study: Study, options: ZoneOptions = {}): Promise<ZoneRun> {
  const run = await engine.zone(study, options);
  if (!study.aggregate?.deployment) return run;
  return (await import('../aggregate/zone.ts')).runAggregateZone(engine, run, options);
}
