import { Hono } from 'hono';
import { z } from 'zod';
import type { StoredSite } from '../../../db/sites.ts';
import { radarById } from '../../../src/radars/catalogue.ts';
import { exportSites, SITE_FORMATS } from '../../../src/sites/export.ts';
import { CHANGE_POLICIES } from '../../../src/sites/merge.ts';
import { refuseErrors } from '../../../src/sites/table/import.ts';
import type { Desk } from '../desk.ts';
import { body, byId, place, recordName, tableOptions } from '../edge.ts';

const PREVIEWED_SITES = 20;

const siteFile = { fileId: z.string(), options: tableOptions.extend({ system: z.string().optional() }) };
const optionalFigure = z.number().nullable().optional();
const site = {
  name: recordName,
  ...place.shape,
  system: z.string().transform((id) => radarById(id).id),
  antennaHeightM: optionalFigure,
  altitudeM: optionalFigure,
  frequencyMHz: optionalFigure,
  notes: z.string().max(10_000).optional(),
};

/** All its studies print its name. Its only study takes its place and figures too. */
function carryToStudies({ store: { studies } }: Desk, site: StoredSite, nameOnly: boolean): void {
  const own = studies.list().filter(({ siteId }) => siteId === site.id);
  const { name, system, lat, lon, antennaHeightM, altitudeM, frequencyMHz } = site;
  for (const { id } of own) {
    const { document } = studies.get(id);
    const radar: Record<string, unknown> = { ...(document.radar as object), name };
    if (own.length === 1 && !nameOnly) {
      Object.assign(radar, { system, lat, lon }, frequencyMHz !== null && { frequencyMHz });
      if ((antennaHeightM ?? altitudeM) !== null) {
        Object.assign(radar, { antennaHeightM: antennaHeightM ?? undefined, altitudeM: altitudeM ?? undefined });
      }
    }
    studies.update(id, { document: { ...document, radar } });
  }
}

export function siteRoutes(desk: Desk) {
  const { sites, transaction } = desk.store;
  return new Hono()
    .post('/', body(site), (c) => c.json(sites.add(c.req.valid('json'))))
    .post('/preview', body(siteFile), async (c) => {
      const { fileId, options } = c.req.valid('json');
      return c.json(await desk.reader.run('siteList', { ...desk.parcels.get(fileId), options, rows: PREVIEWED_SITES }));
    })
    .post('/import', body({ ...siteFile, onChange: z.enum(CHANGE_POLICIES) }), (c) => {
      const { fileId, options, onChange } = c.req.valid('json');
      const file = desk.parcels.get(fileId);
      const ticket = desk.jobs.start(async ({ signal }) => {
        const list = await desk.reader.run('siteList', { ...file, options }, signal);
        refuseErrors(list, file.name);
        return sites.import(list.sites, onChange);
      });
      return c.json(ticket);
    })
    .post('/export', body({ format: z.enum(SITE_FORMATS) }), (c) => {
      const { format } = c.req.valid('json');
      return c.json(desk.offer(`sites.${format}`, exportSites(sites.list(), format)));
    })
    .get('/:id', byId, (c) => c.json(sites.get(c.req.valid('param').id)))
    .patch('/:id', byId, body(z.object(site).partial().shape), (c) => {
      const changes = c.req.valid('json');
      const isRenaming = Object.keys(changes).join() === 'name';
      transaction(() => carryToStudies(desk, sites.update(c.req.valid('param').id, changes), isRenaming));
      return c.json({});
    })
    .post('/:id/duplicate', byId, (c) => c.json(sites.duplicate(c.req.valid('param').id)));
}
