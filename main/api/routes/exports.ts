import { Hono } from 'hono';
import { z } from 'zod';
import { InputError } from '../../../src/errors.ts';
import { studySchema } from '../../../src/study/schema.ts';
import type { ZoneRun } from '../../../src/zones/result.ts';
import { FORMATS } from '../../filing/formats.ts';
import { type JobOptions, stopIfCancelled } from '../../jobs/job.ts';
import type { Desk } from '../desk.ts';
import { body, recordId } from '../edge.ts';

const MAX_RUNS = 50;

/** What may differ from the saved run, since none of it bears on the zone. */
const titles = studySchema
  .pick({ name: true, notes: true, filing: true })
  .extend({ siteName: studySchema.shape.radar.shape.name });

function retitled({ result, field }: ZoneRun, { name, notes, filing, siteName }: z.infer<typeof titles>): ZoneRun {
  const study = { ...result.study, name, notes, filing, radar: { ...result.study.radar, name: siteName } };
  const features = result.features.map((feature) =>
    feature.properties.kind === 'site'
      ? { ...feature, properties: { ...feature.properties, label: siteName ?? 'Radar' } }
      : feature,
  );
  return { result: { ...result, study: JSON.parse(JSON.stringify(study)), features }, field };
}

const request = {
  runs: z
    .array(z.strictObject({ runId: recordId, titles }))
    .min(1)
    .max(MAX_RUNS),
  format: z.enum(FORMATS.map(({ id }) => id)),
  aggregateId: z.string().optional(),
};

export function exportRoutes(desk: Desk) {
  const { store, engine, jobs, aggregates } = desk;

  async function savedRun(id: number): Promise<ZoneRun> {
    const [result, field] = await Promise.all([store.runs.result(id), store.runs.field(id)]);
    if (field) return { result, field };
    throw new InputError(`${result.study.name ?? 'The study'}: its loss field is no longer kept. Compute it again.`);
  }

  // A worker cannot be stopped in mid-export. One at a time, the previews that were overtaken never start.
  let lastExport: Promise<unknown> = Promise.resolve();

  return new Hono().post('/', body(request), (c) => {
    const { runs, format, aggregateId } = c.req.valid('json');
    const write = async (options: JobOptions) => {
      stopIfCancelled(options);
      const fileName = `${runs[0].titles.name?.trim().slice(0, 100) || 'zone'}.${format}`;
      const aggregate = aggregateId === undefined ? undefined : aggregates.get(aggregateId);
      const loaded = await Promise.all(runs.map(async (run) => retitled(await savedRun(run.runId), run.titles)));
      stopIfCancelled(options);
      const { bytes, warnings } = await engine.export(loaded, format, { aggregate });
      stopIfCancelled(options);
      return { ...desk.offer(fileName, bytes), warnings };
    };
    const ticket = jobs.start((options) => {
      const written = lastExport.then(() => write(options));
      lastExport = written.catch(() => {});
      return written;
    });
    return c.json(ticket);
  });
}
