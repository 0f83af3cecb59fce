/** The terrain library, what a study lacks, and downloads. */
import { dirname, join } from 'node:path';
import { Hono } from 'hono';
import { z } from 'zod';
import { MAX_RANGE_KM } from '../../../src/study/grid.ts';
import { pathOfSource, terrainSourceSchema } from '../../../src/study/terrain-source.ts';
import { indexTerrain } from '../../../terrain/catalog.ts';
import { lackingTerrain } from '../../../terrain/coverage.ts';
import { downloadTerrain, PRODUCTS, type Product, planDownload, terrainAddress } from '../../../terrain/download.ts';
import type { Desk } from '../desk.ts';
import { anyObject, body, byId, pathText, place } from '../edge.ts';
import { settingsOf } from '../settings.ts';

const rangeKm = z.number().positive().max(MAX_RANGE_KM);
const download = { centre: place, rangeKm, product: z.enum(Object.keys(PRODUCTS) as Product[]) };

export function terrainRoutes(desk: Desk) {
  const { store, library, chosen, jobs, host } = desk;
  const folderOf = (product: Product) => join(dirname(store.file), 'terrain', product);
  const addressOf = (product: Product) => settingsOf(store).terrainUrl || terrainAddress(product);

  return new Hono()
    .get('/', async (c) => c.json(await library.list()))
    .post('/', body({ source: terrainSourceSchema }), async (c) => {
      const { source } = c.req.valid('json');
      const path = pathOfSource(source);
      if (!store.terrain.list().some((entry) => entry.source.path === path)) chosen.check(path);
      return c.json(await library.scan(store.terrain.add(source).id));
    })
    .delete('/:id', byId, (c) => {
      store.terrain.delete(c.req.valid('param').id);
      return c.json({});
    })
    .post('/:id/relink', byId, body({ path: pathText }), async (c) => {
      const { source } = store.terrain.get(c.req.valid('param').id);
      const path = chosen.check(c.req.valid('json').path);
      // Nothing is rewritten unless there is terrain in the new place.
      await indexTerrain([{ ...source, path }]);
      for (const id of store.terrain.relink(source.path, path).entryIds) await library.scan(id);
      return c.json({});
    })
    .post('/lacking', body({ study: anyObject, rangeKm }), (c) => {
      const { radar, terrain = [] } = desk.study(c.req.valid('json').study);
      return c.json(
        jobs.start(async () => lackingTerrain(await indexTerrain(terrain), radar, c.req.valid('json').rangeKm)),
      );
    })
    .post('/download-plan', body(download), async (c) => {
      const request = c.req.valid('json');
      const { tiles, ...plan } = await planDownload({ ...request, folder: folderOf(request.product) });
      return c.json({ ...plan, seaTiles: tiles.length - plan.landTiles, address: addressOf(request.product) });
    })
    .post('/download', body(download), (c) => {
      const request = c.req.valid('json');
      const ticket = jobs.start(async (options) => {
        const plan = await planDownload({ ...request, folder: folderOf(request.product) });
        const baseUrl = addressOf(request.product);
        const { downloaded } = await downloadTerrain(plan, { ...options, fetch: host.fetch, baseUrl });
        const hasLand = downloaded.length + plan.presentTiles > 0;
        return {
          downloaded: downloaded.length,
          entry: hasLand ? await library.scan(store.terrain.add(plan.folder).id) : null,
        };
      });
      return c.json(ticket);
    });
}
