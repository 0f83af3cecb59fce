import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { createService } from '../../../main/api/service.ts';
import { hillStudy, SITE, writeHills, writeJson } from '../../support/desk.js';
import { scratchFolder } from '../../support/environment.js';

const root = scratchFolder();
let count = 0;
let folder;
let hills;
let service;
let fetched;
/** What the stand-ins for the native dialogs answer. */
let picked;

async function open(isNative = false) {
  await service?.close();
  const fetch = async (url) => {
    fetched.push(url);
    return new Response('a tile');
  };
  const dialogs = { pickPaths: async () => [picked ?? []].flat(), pickSavePath: async () => picked };
  service = await createService({ databaseFile: join(folder, 'work.db'), host: { fetch, ...(isNative && dialogs) } });
}

const send = (path, body, method = body ? 'POST' : 'GET') =>
  service.fetch(
    new Request(`standoff://app/api/${path}`, {
      method,
      ...(body instanceof Uint8Array
        ? { body }
        : { body: JSON.stringify(body), headers: { 'Content-Type': 'application/json' } }),
    }),
  );

async function ask(...request) {
  const response = await send(...request);
  const answer = await response.json();
  if (!response.ok) throw new Error(`${response.status} ${answer.message}`);
  return answer;
}

async function ended({ jobId }) {
  for (;;) {
    const state = await ask(`jobs/${jobId}`);
    if (state.status !== 'running') return state;
  }
}

async function job(...request) {
  const state = await ended(await ask(...request));
  if (state.status !== 'done') throw new Error(state.message ?? state.status);
  return state.result;
}

const choose = (path) => job('paths/choose', { path, kind: 'folder' });

async function openHills() {
  const path = await choose(writeJson(join(folder, 'hills.json'), hillStudy('hills')));
  const { id } = await ask('studies/open', { path });
  return { studyId: id, study: (await ask(`studies/${id}`)).document, automatic: false };
}

beforeEach(async () => {
  folder = join(root, String(count++));
  hills = writeHills(join(folder, 'hills'));
  [fetched, picked] = [[], null];
  await open();
});

afterEach(async () => {
  await service.close();
  service = undefined;
});

test('a first start adds the example, and no later start adds it again', async () => {
  const { sites, studies } = await ask('lists');
  expect(studies.map(({ name }) => name)).toEqual([expect.stringContaining('synthetic')]);
  expect((await ask('start')).settings.openStudyId).toBe(studies[0].id);
  await ask('records/delete', { kind: 'site', ids: [sites[0].id] });
  await open();
  expect(await ask('lists')).toMatchObject({ sites: [], studies: [] });
});

describe('paths', () => {
  test('nothing is read that the user has not chosen', async () => {
    const studyFile = writeJson(join(folder, 'study.json'), hillStudy(hills));
    const notChosen = /400 .*was not chosen/;
    await expect(ask('studies/open', { path: studyFile })).rejects.toThrow(notChosen);
    await expect(ask('restore', { path: studyFile })).rejects.toThrow(notChosen);
    await expect(ask('terrain', { source: hills })).rejects.toThrow(notChosen);
    await expect(ask('terrain/1/relink', { path: hills })).rejects.toThrow(notChosen);
    const withMaps = hillStudy(hills, { terrain: [], propagation: { refractivityMaps: folder } });
    await expect(ask('drafts', { study: withMaps })).rejects.toThrow(notChosen);
    for (const path of [hills, `${folder}/example/synthetic-island.tif/../../hills`, 'hills']) {
      await expect(ask('drafts', { study: hillStudy(path) })).rejects.toThrow('is not in the terrain library');
    }
    await ask('terrain', { source: await choose(hills) });
    expect((await job('drafts', { study: hillStudy(hills) })).result.draft).toBe(true);
  });

  test('a pasted path may be in quotes, and one that is not there is named', async () => {
    expect(await choose(`  "${hills}" `)).toBe(hills);
    await expect(choose(join(folder, 'gone'))).rejects.toThrow(
      `${join(folder, 'gone')}: cannot be opened: no such file`,
    );
  });

  test('beside native dialogs, the page cannot name a path itself', async () => {
    await open(true);
    await expect(ask('paths/choose', { path: hills, kind: 'folder' })).rejects.toThrow("system's own dialog");
    await expect(ask('paths/browse', { path: hills })).rejects.toThrow("system's own dialog");
    picked = hills;
    const [path] = await ask('paths/pick', { title: 'Terrain', kind: 'folder' });
    expect(await ask('terrain', { source: path })).toMatchObject({ fileCount: 1, problem: null });
  });

  test('a file is saved where the native dialog says, and nowhere if it is cancelled', async () => {
    await open(true);
    const save = async () => ask(`files/${(await ask('sites/export', { format: 'csv' })).fileId}/save`, {});
    expect(await save()).toEqual({ path: null });
    picked = join(folder, 'out.csv');
    expect(await save()).toEqual({ path: picked });
    expect(readFileSync(picked, 'utf8')).toContain('Example radar');
  });

  test("a study's name cannot steer where its file goes", async () => {
    const { name } = await ask('studies/file', { study: hillStudy('', { name: '../..\\x:y', terrain: [] }) });
    expect(name).toBe('_.._x_y.json');
  });
});

describe('runs', () => {
  test('a run and its field are there after a restart', async () => {
    const { runId, result } = await job('runs', await openHills());
    await open();
    expect(await ask(`runs/${runId}`)).toEqual(result);
    const response = await send(`runs/${runId}/field`);
    expect(JSON.parse(response.headers.get('Field-Grid'))).toMatchObject({ radials: 180, samples: 100 });
    const bytes = await response.arrayBuffer();
    expect(bytes.byteLength).toBe(180 * 100 * 5);
    // 5 km due north over the plain: free space is 92.4 + 20 log 1.3 + 20 log 5 = 108.7 dB.
    expect(Math.abs(new Float32Array(bytes, 0, 100)[19] - 108.7)).toBeLessThan(1);
  });

  test("of a slider's rests only the last is kept, beside what was computed on request", async () => {
    const request = await openHills();
    for (const [eirpDbm, automatic] of [
      [-25, false],
      [-24, true],
      [-23, true],
      [-22, true],
    ]) {
      await job('runs', {
        ...request,
        automatic,
        study: { ...request.study, interferer: { ...request.study.interferer, eirpDbm } },
      });
    }
    const [last, first, ...others] = await ask(`studies/${request.studyId}/runs`);
    expect(others).toEqual([]);
    expect(last.requiredLossDb - first.requiredLossDb).toBeCloseTo(3, 9);
  });

  test('a cancelled job keeps nothing, and the next one runs', async () => {
    const request = await openHills();
    const ticket = await ask('runs', {
      ...request,
      study: { ...request.study, grid: { rangeKm: 300, radials: 7200, profileStepM: 30, sampleStepM: 300 } },
    });
    expect((await ask(`jobs/${ticket.jobId}`)).status).toBe('running');
    await ask(`jobs/${ticket.jobId}/cancel`, {});
    expect(await ended(ticket)).toEqual({ status: 'cancelled' });
    expect(await ask(`studies/${request.studyId}/runs`)).toEqual([]);
    expect((await job('runs', request)).result.areaKm2).toBeGreaterThan(0);
  });

  test('each failure names its cause', async () => {
    const request = await openHills();
    const withRadar = (changes) => ({
      ...request,
      study: { ...request.study, radar: { ...request.study.radar, ...changes } },
    });
    await expect(job('runs', withRadar({ lat: 148 }))).rejects.toThrow(/400 .*radar\.lat.*outside -90 to 90/);
    await expect(job('runs', withRadar({ lat: 50 }))).rejects.toThrow("does not cover the radar's site");
    writeFileSync(join(hills, 'hills.tif'), 'II*\0damaged');
    await expect(job('runs', request)).rejects.toThrow('hills.tif');
    await expect(ask('runs/999')).rejects.toThrow('404 There is no run 999');
    await expect(ask('runs/x')).rejects.toThrow('400 id:');
  });

  test('a run knows when its terrain has changed, and follows a relinked folder', async () => {
    const request = await openHills();
    const { runId } = await job('runs', request);
    const change = async () => (await ask(`runs/${runId}/terrain`)).change;
    expect(await change()).toBeNull();

    const moved = join(folder, 'moved');
    renameSync(hills, moved);
    expect(await change()).toContain(hills);
    const entry = (await ask('terrain')).find(({ source }) => source.path === hills);
    expect(entry.problem).toContain('no such file or folder');
    mkdirSync(join(folder, 'empty'));
    await expect(ask(`terrain/${entry.id}/relink`, { path: await choose(join(folder, 'empty')) })).rejects.toThrow(
      'holds no DEM',
    );
    await ask(`terrain/${entry.id}/relink`, { path: await choose(moved) });
    expect((await ask(`studies/${request.studyId}`)).document.terrain).toEqual([moved]);
    expect(await change()).toBeNull();

    const bytes = readFileSync(join(moved, 'hills.tif'));
    writeFileSync(join(moved, 'other.tif'), Buffer.concat([bytes, Buffer.of(1)]));
    expect(await change()).toBe('other.tif is new or has changed since this run.');
    const both = await job('runs', { ...request, study: { ...request.study, terrain: [moved] } });
    rmSync(join(moved, 'other.tif'));
    expect((await ask(`runs/${both.runId}/terrain`)).change).toBe('other.tif is gone or has changed since this run.');

    writeFileSync(join(moved, 'hills.tif'), Buffer.concat([bytes, Buffer.of(0)]));
    expect(await change()).toBe('hills.tif is new or has changed since this run.');
  });
});

test('a site follows its only study, and stays put once it has two', async () => {
  const { studyId, study } = await openHills();
  const move = (lat) =>
    ask(`studies/${studyId}`, { document: { ...study, radar: { ...study.radar, lat } }, view: {} }, 'PUT');
  const siteLat = async () => (await ask('lists')).sites.at(-1).lat;
  await move(60.6);
  expect(await siteLat()).toBe(60.6);
  await move('half typed');
  expect(await siteLat()).toBe(60.6);
  await ask(`studies/${studyId}/duplicate`, {});
  await move(60.7);
  expect(await siteLat()).toBe(60.6);
});

test('an import with a bad row adds nothing', async () => {
  const csv = new TextEncoder().encode('name,lat,lon,system\nGood,1,2,system-1\nBad,148,2,system-1\n');
  const { fileId } = await ask('files?name=sites.csv', csv);
  await expect(job('sites/import', { fileId, options: {}, onChange: 'keep' })).rejects.toThrow('sites.csv, row 3');
  expect((await ask('lists')).sites).toHaveLength(1);
});

test('the service answers during a bulk import, and a cancelled one adds nothing', async () => {
  const rows = Array.from({ length: 100_000 }, (_, i) => `Site ${i},${i / 2000},2,system-1`);
  const { fileId } = await ask('files?name=many.csv', Buffer.from(['name,lat,lon,system', ...rows].join('\n')));
  const ticket = await ask('sites/import', { fileId, options: {}, onChange: 'keep' });
  expect((await ask('lists')).sites).toHaveLength(1);
  await ask(`jobs/${ticket.jobId}/cancel`, {});
  expect(await ended(ticket)).toEqual({ status: 'cancelled' });
  // The preview waits its turn behind the cancelled reading, so that has ended too.
  expect(await ask('sites/preview', { fileId, options: {} })).toMatchObject({ rowCount: 100_000, errorCount: 0 });
  expect((await ask('lists')).sites).toHaveLength(1);
});

test('a request over the limit, or not JSON, is refused', async () => {
  await expect(ask('files?name=big.csv', new Uint8Array(64 * 2 ** 20 + 1))).rejects.toThrow(
    '413 That is over the limit of 64 MiB.',
  );
  const headers = { 'Content-Type': 'application/json' };
  expect(
    (await service.fetch(new Request('standoff://app/api/sites', { method: 'POST', headers, body: '{' }))).status,
  ).toBe(400);
});

test('a backup brings back what was there, and what it replaces is kept', async () => {
  await open(true);
  picked = join(folder, 'backup.db');
  await ask('backup', {});
  await ask('sites', { name: 'Later', ...SITE, system: 'system-2' });
  const [path] = await ask('paths/pick', { title: 'Backup', kind: 'file' });
  const { earlierFile } = await ask('restore', { path });
  expect((await ask('lists')).sites.map(({ name }) => name)).toEqual(['Example radar']);
  expect(existsSync(earlierFile)).toBe(true);
});

test('map tiles are fetched only from the address that the user has set', async () => {
  const tile = { z: 3, x: 4, y: 5 };
  await expect(ask('map/tile', { tile })).rejects.toThrow('No address');
  await expect(ask('settings', { tileUrl: 'file:///{z}/{x}/{y}' }, 'PATCH')).rejects.toThrow('must start with http');
  expect(fetched).toEqual([]);
  await ask('settings', { tileUrl: 'https://tiles.example/{z}/{y}/{x}.png' }, 'PATCH');
  expect(await (await send('map/tile', { tile })).text()).toBe('a tile');
  expect(fetched).toEqual(['https://tiles.example/3/5/4.png']);
});

test('places are found without their accents, and across the antimeridian', async () => {
  expect((await ask('map/search?text=sao%20paulo'))[0]).toMatchObject({ name: 'São Paulo', country: 'BR' });
  const names = (await ask('map/places?west=175&east=190&south=-25&north=-10')).map(({ name }) => name);
  expect(names).toEqual(expect.arrayContaining(['Suva', 'Apia']));
});

test('menu commands reach the page in order, whether or not it is waiting', async () => {
  service.sendMenuCommand('undo');
  service.sendMenuCommand('redo');
  expect(await ask('menu')).toEqual(['undo', 'redo']);
  const waiting = ask('menu');
  await ask('start');
  service.sendMenuCommand('compute');
  expect(await waiting).toEqual(['compute']);
});
