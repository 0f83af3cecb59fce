/** What the page needs to start, and what belongs to no one study: settings, saved items and backups. */
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Hono } from 'hono';
import { z } from 'zod';
import { readFeatures } from '../../../src/geo/read-features.ts';
import { interfererSchema } from '../../../src/study/interferer.ts';
import { radarSchema } from '../../../src/study/radar.ts';
import { FORMATS } from '../../filing/formats.ts';
import type { Desk } from '../desk.ts';
import { body, byId, checked, pathText, recordId, recordName } from '../edge.ts';
import { MENU_COMMANDS } from '../menu.ts';
import { settingsOf, settingsSchema } from '../settings.ts';

const KINDS = ['site', 'study', 'run', 'radar', 'interferer', 'stations', 'overlay'] as const;
export type RecordKind = (typeof KINDS)[number];

const kind = z.enum(KINDS);
const radarPreset = radarSchema.omit({ name: true, lat: true, lon: true, operatingArea: true });

export function workspaceRoutes(desk: Desk) {
  const { store, host } = desk;
  const records = {
    site: store.sites,
    study: store.studies,
    run: store.runs,
    ...store.presets,
    stations: store.stationLists,
    overlay: store.overlays,
  };
  const presets = (of: keyof typeof store.presets) =>
    store.presets[of].list().map(({ id }) => store.presets[of].get(id));

  return new Hono()
    .get('/start', (c) =>
      c.json({
        settings: settingsOf(store),
        commands: MENU_COMMANDS,
        formats: FORMATS,
        nativeDialogs: host.pickPaths !== undefined,
        databaseFile: store.file,
      }),
    )
    .patch('/settings', checked('json', settingsSchema.partial()), (c) => {
      store.transaction(() => {
        for (const [key, value] of Object.entries(c.req.valid('json'))) store.settings.set(key, value);
      });
      return c.json(settingsOf(store));
    })
    .get('/lists', (c) =>
      c.json({
        sites: store.sites.list().map(({ id, name, lat, lon, system }) => ({ id, name, lat, lon, system })),
        studies: store.studies.list(),
        radars: presets('radar'),
        interferers: presets('interferer'),
        stationLists: store.stationLists.list(),
        overlays: store.overlays.list(),
      }),
    )
    .post('/records/rename', body({ kind, id: recordId, name: recordName }), (c) => {
      const { kind, id, name } = c.req.valid('json');
      records[kind].rename(id, name);
      return c.json({});
    })
    .post('/records/delete', body({ kind, ids: z.array(recordId) }), (c) => {
      const { kind, ids } = c.req.valid('json');
      records[kind].delete(ids);
      return c.json({});
    })
    .post('/records/undelete', body({ kind, ids: z.array(recordId) }), (c) => {
      const { kind, ids } = c.req.valid('json');
      records[kind].undelete(ids);
      return c.json({});
    })
    .post('/presets/radar', body({ name: recordName, content: radarPreset }), (c) => {
      const { name, content } = c.req.valid('json');
      return c.json({ id: store.presets.radar.add(name, content).id });
    })
    .post('/presets/interferer', body({ name: recordName, content: interfererSchema }), (c) => {
      const { name, content } = c.req.valid('json');
      return c.json({ id: store.presets.interferer.add(name, content).id });
    })
    .post('/overlays', body({ fileId: z.string() }), (c) => {
      const { name, bytes } = desk.parcels.take(c.req.valid('json').fileId);
      return c.json({ id: store.overlays.add(name.slice(0, 200), readFeatures(bytes, name)).id });
    })
    .get('/overlays/:id', byId, (c) => c.json(store.overlays.get(c.req.valid('param').id).content))
    .post('/backup', async (c) => {
      const fileName = `standoff-backup-${new Date().toISOString().slice(0, 10)}.db`;
      if (host.pickSavePath) {
        const path = await host.pickSavePath({ title: 'Back up', fileName });
        if (path) await store.backup(path);
        return c.json({ path, file: null });
      }
      const folder = await mkdtemp(join(tmpdir(), 'standoff-backup-'));
      try {
        await store.backup(join(folder, fileName));
        return c.json({ path: null, file: desk.offer(fileName, await readFile(join(folder, fileName))) });
      } finally {
        await rm(folder, { recursive: true, force: true });
      }
    })
    .post('/restore', body({ path: pathText }), async (c) => {
      const path = desk.chosen.check(c.req.valid('json').path);
      await desk.jobs.cancelAll();
      const earlierFile = await store.restore(path);
      desk.library.forget();
      desk.automaticRuns.clear();
      return c.json({ earlierFile });
    });
}
