import { Hono } from 'hono';
import type { StoredStudy } from '../../../db/studies.ts';
import { findRadar } from '../../../src/radars/catalogue.ts';
import { radarSchema } from '../../../src/study/radar.ts';
import type { Study } from '../../../src/study/schema.ts';
import { readStudyFile } from '../../study-file.ts';
import type { Desk } from '../desk.ts';
import { anyObject, body, byId, pathText, recordId } from '../edge.ts';

const sitePart = radarSchema
  .pick({ name: true, system: true, lat: true, lon: true, antennaHeightM: true, altitudeM: true, frequencyMHz: true })
  .strip()
  .refine((radar) => findRadar(radar.system) && (radar.antennaHeightM === undefined || radar.altitudeM === undefined));

/** Stores a study from a file under its site, which is made if need be, and takes its terrain into the library. */
export function adoptStudy({ store, chosen }: Desk, study: Study, view: StoredStudy['view'] = {}): StoredStudy {
  return store.transaction(() => {
    for (const source of study.terrain ?? []) store.terrain.add(source);
    if (study.propagation?.refractivityMaps) chosen.add(study.propagation.refractivityMaps);
    chosen.checkStudy(study);
    const radar = sitePart.parse(study.radar);
    const name = radar.name?.trim() || study.name?.trim() || 'Radar';
    const same = store.sites.list().find((it) => it.lat === radar.lat && it.lon === radar.lon && it.name === name);
    const site = same ?? store.sites.add({ ...radar, name });
    return store.studies.add({ document: study, siteId: site.id, view });
  });
}

/** A site with one study moves and changes with it. With several, each study may try a place of its own. */
function carryToSite({ store }: Desk, { siteId, document }: StoredStudy): void {
  const radar = sitePart.safeParse(document.radar).data;
  if (!radar || siteId === null || store.studies.list().filter((other) => other.siteId === siteId).length > 1) return;
  store.sites.update(siteId, { ...radar, name: radar.name?.trim() || undefined });
}

export function studyRoutes(desk: Desk) {
  const { studies, transaction } = desk.store;
  return new Hono()
    .post('/', body({ siteId: recordId, document: anyObject }), (c) =>
      c.json({ id: studies.add(c.req.valid('json')).id }),
    )
    .post('/open', body({ path: pathText }), async (c) => {
      const study = await readStudyFile(desk.chosen.check(c.req.valid('json').path));
      return c.json({ id: adoptStudy(desk, study).id });
    })
    .post('/file', body({ study: anyObject }), (c) => {
      const study = desk.study(c.req.valid('json').study);
      return c.json(desk.offer(`${study.name?.trim() || 'study'}.json`, `${JSON.stringify(study, null, 2)}\n`));
    })
    .get('/:id', byId, (c) => c.json(studies.get(c.req.valid('param').id)))
    .put('/:id', byId, body({ document: anyObject, view: anyObject }), (c) => {
      transaction(() => carryToSite(desk, studies.update(c.req.valid('param').id, c.req.valid('json'))));
      return c.json({});
    })
    .post('/:id/duplicate', byId, (c) => c.json({ id: studies.duplicate(c.req.valid('param').id).id }));
}
