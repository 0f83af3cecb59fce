/** Computing zones, explaining places, and the runs that a study keeps. */
import { Hono } from 'hono';
import { z } from 'zod';
import { InputError } from '../../../src/errors.ts';
import { fieldKey } from '../../../src/study/plan.ts';
import type { ZoneResult, ZoneRun } from '../../../src/zones/result.ts';
import { indexTerrain } from '../../../terrain/catalog.ts';
import { changeSince } from '../../../terrain/record.ts';
import { stopIfCancelled } from '../../jobs/job.ts';
import { computeZone } from '../../jobs/run-study.ts';
import type { Desk } from '../desk.ts';
import { anyObject, body, byId, place, recordId } from '../edge.ts';
import { fieldResponse } from '../field-bytes.ts';

async function terrainChange(desk: Desk, { study, centre, grid, terrain }: ZoneResult): Promise<string | null> {
  try {
    desk.chosen.checkStudy(study);
    return await changeSince(terrain, await indexTerrain(study.terrain ?? []), centre, grid.rangeKm);
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

export function runRoutes(desk: Desk) {
  const { engine, jobs, automaticRuns } = desk;
  const { runs } = desk.store;

  /** Each rest of a slider gives a run. Only the last of such a series is kept, unless one has been named. */
  async function keep(studyId: number, run: ZoneRun, automatic: boolean): Promise<number> {
    const key = fieldKey(run.result.study);
    const { id } = await runs.add(studyId, run);
    const last = automaticRuns.get(studyId);
    const passing = runs.list(studyId).find((other) => other.id === last?.id && other.name === '');
    if (passing && last?.key === key) runs.delete(passing.id);
    if (automatic) automaticRuns.set(studyId, { id, key });
    else automaticRuns.delete(studyId);
    return id;
  }

  return new Hono()
    .post('/drafts', body({ study: anyObject }), (c) => {
      const study = desk.study(c.req.valid('json').study);
      const ticket = jobs.start(async (options) => {
        const { result, field } = await engine.zone(study, { ...options, draft: true });
        return { draftId: desk.draftFields.put(field), result };
      });
      return c.json(ticket);
    })
    .get('/drafts/:id/field', (c) => fieldResponse(desk.draftFields.get(c.req.param('id'))))
    .post('/runs', body({ studyId: recordId, study: anyObject, automatic: z.boolean() }), (c) => {
      const { studyId, automatic, ...given } = c.req.valid('json');
      const study = desk.study(given.study);
      const ticket = jobs.start(async (options) => {
        const run = await computeZone(engine, study, options);
        stopIfCancelled(options);
        options.onProgress({ stage: 'Saving', fraction: 0 });
        return { runId: await keep(studyId, run, automatic), result: run.result };
      });
      return c.json(ticket);
    })
    .get('/studies/:id/runs', byId, (c) => c.json(runs.list(c.req.valid('param').id)))
    .get('/runs/:id', byId, async (c) => c.json(await runs.result(c.req.valid('param').id)))
    .get('/runs/:id/field', byId, async (c) => {
      const field = await runs.field(c.req.valid('param').id);
      return field ? fieldResponse(field) : c.body(null, 204);
    })
    .get('/runs/:id/terrain', byId, async (c) =>
      c.json({ change: await terrainChange(desk, await runs.result(c.req.valid('param').id)) }),
    )
    .post('/links', body({ study: anyObject, at: place }), (c) => {
      const { study, at } = c.req.valid('json');
      return c.json(jobs.start(() => engine.link(desk.study(study), at)));
    });
}
