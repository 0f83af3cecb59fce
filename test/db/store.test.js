import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { openStore } from '../../db/store.ts';
import { scratchFolder } from '../support/environment.js';
import { madeUpRun } from '../support/stored-run.js';

const folder = scratchFolder();
const NORTH = { name: 'North', lat: 48.5, lon: -4.25, system: 'system-1' };
const namesOf = (records) => records.list().map(({ name }) => name);
let store;
let count = 0;

beforeEach(async () => {
  store = await openStore(join(folder, 'new', `${count++}.db`));
});
afterEach(() => store.close());

async function restart(options) {
  store.close();
  store = await openStore(store.file, options);
}

function tamper(sql) {
  const database = new Sqlite(store.file);
  database.exec(sql);
  database.close();
}

function queried(sql) {
  const database = new Sqlite(store.file);
  const value = database.prepare(sql).pluck().get();
  database.close();
  return value;
}

describe('sites', () => {
  test('are there after a restart, with names that stay text', async () => {
    const site = { ...NORTH, name: `'); DROP TABLE sites; --`, notes: 'n', extra: { Owner: 'Navy' } };
    store.sites.add(site);
    await restart();
    expect(store.sites.list()).toMatchObject([{ ...site, antennaHeightM: null, altitudeM: null, frequencyMHz: null }]);
  });

  test('an altitude takes the place of a height, and a bad change changes nothing', () => {
    const { id } = store.sites.add({ ...NORTH, antennaHeightM: 20, frequencyMHz: 1300 });
    expect(store.sites.update(id, { altitudeM: 300 })).toMatchObject({ antennaHeightM: null, frequencyMHz: 1300 });
    expect(() => store.sites.update(id, { frequencyMHz: Number.NaN })).toThrow('frequency NaN is outside');
    expect(() => store.sites.rename(id, ' ')).toThrow('The name is empty');
    expect(store.sites.get(id)).toMatchObject({ name: 'North', altitudeM: 300, frequencyMHz: 1300 });
  });

  test('copies are numbered', () => {
    store.sites.duplicate(store.sites.duplicate(store.sites.add(NORTH).id).id);
    expect(namesOf(store.sites)).toEqual(['North', 'North (copy)', 'North (copy 2)']);
  });
});

describe('importing sites', () => {
  const channels = [1250, 1350].map((frequencyMHz) => ({ ...NORTH, frequencyMHz }));

  test('is all or nothing', () => {
    expect(() => store.sites.import([NORTH, { ...NORTH, name: '' }])).toThrow('The name is empty');
    expect(store.sites.list()).toEqual([]);
  });

  test('keeps two channels of one radar, drops a repeated row, and adds nothing in any order later', () => {
    expect(store.sites.import([...channels, channels[0]])).toMatchObject({ added: 2, skipped: 1 });
    expect(store.sites.import(channels.toReversed())).toMatchObject({ added: 0, skipped: 2, warnings: [] });
  });

  test('knows a site that has since been renamed, moved and completed, and the same list in feet', () => {
    const [id] = store.sites.import([{ ...NORTH, antennaHeightM: 25.5 }]).ids;
    store.sites.update(id, { name: 'Nord', lat: 48.6, frequencyMHz: 1300 });
    expect(store.sites.import([{ ...NORTH, antennaHeightM: 25.49987 }])).toMatchObject({ added: 0, warnings: [] });
  });

  test.each([
    ['keep', [1250], ['site-differs']],
    ['update', [1350], []],
    ['add', [1250, 1350], []],
  ])('a changed row, with "%s"', (policy, frequencies, codes) => {
    store.sites.import([{ ...channels[0], antennaHeightM: 20 }]);
    expect(store.sites.import([channels[1]], policy).warnings.map(({ code }) => code)).toEqual(codes);
    expect(store.sites.list().map(({ frequencyMHz }) => frequencyMHz)).toEqual(frequencies);
    expect(store.sites.list()[0].antennaHeightM).toBe(20);
  });
});

describe('studies', () => {
  test('keep a document that is not yet valid, under one name', async () => {
    const { id } = store.studies.add({ document: { name: 'First' }, view: { layer: 'margin' } });
    store.studies.update(id, { document: { name: '', radar: { lat: '48°3' } } });
    await restart();
    expect(store.studies.get(id)).toMatchObject({
      name: 'First',
      document: { radar: { lat: '48°3' } },
      view: { layer: 'margin' },
    });
    store.studies.rename(id, 'Second');
    expect(store.studies.duplicate(id).document.name).toBe('Second (copy)');
    expect(namesOf(store.studies)).toEqual(['Second', 'Second (copy)']);
  });

  test('go and come back with their site, but for one that was deleted before', async () => {
    const site = store.sites.add(NORTH);
    const [kept, gone] = ['Kept', 'Gone'].map((name) => store.studies.add({ name, siteId: site.id, document: {} }));
    const run = await store.runs.add(kept.id, madeUpRun());
    store.studies.delete(gone.id);
    store.sites.delete(site.id);
    expect(store.studies.list()).toEqual([]);
    expect(() => store.runs.get(run.id)).toThrow('There is no run 1');
    expect(() => store.studies.add({ siteId: site.id, document: {} })).toThrow('There is no site 1');

    await restart();
    store.sites.undelete(site.id);
    expect(store.studies.list()).toMatchObject([{ name: 'Kept', runCount: 1, latestRunId: run.id }]);
  });

  test('are erased with their runs long after their deletion, and their ids are not used again', async () => {
    const { id } = store.studies.add({ document: {} });
    await store.runs.add(id, madeUpRun());
    tamper(`UPDATE studies SET deleted_at = '2001-01-01'`);
    await restart();
    expect(() => store.studies.undelete(id)).toThrow('There is no study');
    expect(store.studies.add({ document: {} }).id).toBe(id + 1);
    expect(queried('SELECT count(*) FROM field_chunks')).toBe(0);
  });
});

describe('runs', () => {
  test.each([false, true])('come back bit for bit after a restart (extra losses: %s)', async (extra) => {
    const { result, field } = madeUpRun({ radials: 360, samples: 1001, extra });
    const { id, studyId } = await store.runs.add(store.studies.add({ document: {} }).id, { result, field });
    await restart();
    expect(store.runs.list(studyId)).toMatchObject([{ id, hasField: true, areaKm2: 3000, warnings: result.warnings }]);
    expect(await store.runs.result(id)).toEqual(result);
    const asHex = (_, value) => (ArrayBuffer.isView(value) ? Buffer.from(value.buffer).toString('hex') : value);
    expect(JSON.stringify(await store.runs.field(id), asHex) === JSON.stringify(field, asHex)).toBe(true);
  });

  test('runs with the same losses share one field', async () => {
    const { id } = store.studies.add({ document: {} });
    for (const lat of [1, 1, 2]) await store.runs.add(id, madeUpRun({ lat }));
    expect(queried('SELECT count(*) FROM fields')).toBe(2);
    expect(await store.runs.field(2)).toEqual(madeUpRun().field);
  });

  test("old fields make room, deleted runs' first and a study's latest last, and every result stays", async () => {
    const [quiet, busy] = [1, 2].map(() => store.studies.add({ document: {} }).id);
    const add = (studyId, lat) => store.runs.add(studyId, madeUpRun({ lat }));
    await add(quiet, 0);
    await restart({ maxFieldBytes: 4 * queried('SELECT size_bytes FROM fields') });
    for (const lat of [1, 2, 3]) await add(busy, lat);
    store.runs.delete((await add(busy, 4)).id);
    await add(busy, 5);

    const runs = [...store.runs.list(busy), ...store.runs.list(quiet)];
    expect(runs.map(({ hasField }) => hasField)).toEqual([true, true, true, false, true]);
    expect(await store.runs.field(runs[3].id)).toBeNull();
    expect(await store.runs.result(runs[3].id)).toEqual(madeUpRun().result);
  });

  test.each([`UPDATE field_chunks SET bytes = x'789c00'`, `DELETE FROM field_chunks WHERE array = 'lossDb'`])(
    'a damaged field is never passed off as whole, and running again mends it: %s',
    async (sql) => {
      const { id, studyId } = await store.runs.add(store.studies.add({ document: {} }).id, madeUpRun());
      tamper(sql);
      expect(await store.runs.field(id)).toBeNull();
      await store.runs.add(studyId, madeUpRun());
      expect(await store.runs.field(id)).toEqual(madeUpRun().field);
    },
  );

  test('a draft is refused', async () => {
    const run = madeUpRun();
    run.result.draft = true;
    await expect(store.runs.add(store.studies.add({ document: {} }).id, run)).rejects.toThrow('A draft is not kept');
  });
});

describe('the terrain library', () => {
  const [old, fresh, other] = ['dem', 'moved', 'dem2'].map((name) => join(folder, name));

  test('keeps its index until what is stated changes', async () => {
    const files = [{ path: join(old, 'a.tif'), footprint: [0, 0, 1, 1] }];
    const { id } = store.terrain.add({ path: old, heightUnit: 'ft' });
    store.terrain.setFiles(id, files);
    await restart();
    expect(store.terrain.add(old)).toMatchObject({ id, fileCount: 1, source: { heightUnit: 'ft' } });
    expect(store.terrain.files()).toEqual(files);
    expect(store.terrain.add({ path: old, heightUnit: 'm' })).toMatchObject({ id, fileCount: 0, indexedAt: null });
  });

  test('a relink reaches studies and runs, and only paths inside the folder', async () => {
    const terrain = (root) => [root, { path: join(root, 'a.tif'), crs: 'EPSG:2056' }, other, null];
    const entry = store.terrain.add(old);
    const study = store.studies.add({ document: { terrain: terrain(old) } });
    store.studies.add({ document: { terrain: [other] } });
    const run = await store.runs.add(study.id, madeUpRun({ terrain: [old] }));

    expect(store.terrain.relink(old, fresh)).toEqual({ entryIds: [entry.id], studyIds: [study.id] });
    expect(store.terrain.list()).toMatchObject([{ source: { path: fresh } }]);
    expect(store.studies.get(study.id).document.terrain).toEqual(terrain(fresh));
    expect((await store.runs.result(run.id)).study.terrain).toEqual([fresh]);
  });
});

test('presets, station lists, overlays and settings are kept apart', async () => {
  const radar = store.presets.radar.add('Mine', { system: 'system-1' });
  store.presets.radar.update(radar.id, { system: 'system-2' });
  store.overlays.delete(store.overlays.add('Published', { type: 'FeatureCollection', features: [] }).id);
  store.stationLists.add('Network', [{ name: 'A' }]);
  store.settings.set('units', { distance: 'NM' });
  store.settings.set('theme', 'dark');
  store.settings.set('theme', undefined);
  await restart();
  expect(store.presets.radar.get(radar.id).content).toEqual({ system: 'system-2' });
  expect(() => store.presets.interferer.get(radar.id)).toThrow('There is no interferer preset');
  expect([store.presets.interferer, store.overlays, store.stationLists].map(namesOf)).toEqual([[], [], ['Network']]);
  expect(store.settings.all()).toEqual({ units: { distance: 'NM' } });
});
