import { createHash } from 'node:crypto';
import { copyFileSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { indexTerrain } from '../../terrain/catalog.ts';
import { filesInRange, terrainRecord } from '../../terrain/record.ts';
import { writeDem } from '../support/dem.js';
import { ROOT, scratchFolder } from '../support/environment.js';
import { heightIn, refusal, terrainOf } from './helpers.js';

const folder = scratchFolder();
const rough = (lat, lon) => 500 + 100 * Math.sin(300 * lat) * Math.cos(200 * lon);
const tile = (name, west = 10, heightM = rough) =>
  writeDem(join(folder, name), { west, south: 50, east: west + 1, north: 51, stepDeg: 1 / 300, heightM, int16: true });

test('no sources give an empty index and an empty record', async () => {
  const record = await terrainRecord(await indexTerrain([]), { lat: 0, lon: 0 }, 100);
  expect(record).toEqual({ files: [], resolutionM: null, credits: [], assumptions: [], synthetic: false });
});

test('a missing folder, and one with no DEM, are named', async () => {
  expect(await refusal(indexTerrain([join(folder, 'gone')]))).toMatch(/gone: cannot be read: no such file or folder/);
  mkdirSync(join(folder, 'other'));
  writeFileSync(join(folder, 'other/dem.asc'), 'ncols 2');
  expect(await refusal(indexTerrain([join(folder, 'other')]))).toMatch(/other: the folder holds no DEM.*dem\.asc/);
  expect(await refusal(indexTerrain([join(folder, 'other/dem.asc')]))).toMatch(/not a GeoTIFF/);
});

test('side files, quality layers and links in a circle are not read as heights', async () => {
  const stem = 'product/Copernicus_DSM_10_N50_00_E010_00';
  const dem = tile(`${stem}_DEM.tif`);
  for (const name of ['_WBM.tif', '_HEM.tif', '_DEM.tif.ovr']) copyFileSync(dem, join(folder, stem + name));
  for (const name of ['._a.tif', 'readme.txt', 'a.tfw', 'a.tif.aux.xml'])
    writeFileSync(join(folder, 'product', name), 'x');
  symlinkSync(join(folder, 'product'), join(folder, 'product/again'));
  const index = await indexTerrain([join(folder, 'product'), dem]);
  expect(index.files.map((file) => file.path)).toEqual([dem]);
  expect(index.warnings).toEqual([]);
  expect(index.files[0].credits[0]).toContain('Copernicus WorldDEM-30 © DLR');
});

test.each([0, 3, 100, 5000])('a TIFF cut to %i bytes spoils its folder', async (bytes) => {
  tile(`cut-${bytes}/a.tif`);
  const path = tile(`cut-${bytes}/b.tif`, 11);
  writeFileSync(path, readFileSync(path).subarray(0, bytes));
  expect(await refusal(indexTerrain([join(folder, `cut-${bytes}`)]))).toMatch(/b\.tif: the file is damaged/);
});

test('a damaged block is an error when it is read', async () => {
  const path = tile('block.tif');
  const bytes = readFileSync(path);
  bytes[2000] ^= 1;
  writeFileSync(path, bytes);
  expect(await heightIn(path, 50.01, 10.99)).toBeCloseTo(rough(50.01, 10.99), -1);
  expect(await refusal(heightIn(path, 50.9, 10.1))).toMatch(/block\.tif: the file is damaged: block 1/);
});

test('a garbled header is read or refused by name, and never crashes', async () => {
  const sound = readFileSync(tile('sound.tif'));
  const edits = fc.array(fc.tuple(fc.nat(380), fc.nat(255)), { minLength: 1, maxLength: 3 });
  const property = fc.asyncProperty(edits, async (changes) => {
    const bytes = Buffer.from(sound);
    for (const [at, value] of changes) bytes[at] = value;
    writeFileSync(join(folder, 'garbled.tif'), bytes);
    const outcome = await heightIn(join(folder, 'garbled.tif'), 50.5, 10.5).catch((error) => error);
    if (outcome instanceof Error) expect(`${outcome.name} ${outcome.message}`).toMatch(/^InputError .*garbled\.tif/);
    else expect(outcome === null || Number.isFinite(outcome)).toBe(true);
  });
  await fc.assert(property, { seed: 7, numRuns: 300 });
});

test('a file that goes or changes in mid-run is an error', async () => {
  const [going, changing] = [tile('run/a.tif'), tile('run/b.tif', 11)];
  const terrain = await terrainOf([join(folder, 'run')]);
  await terrain.heightAt({ lat: 50.9, lon: 10.1 });
  rmSync(going);
  tile('run/b.tif', 11, () => 3);
  expect(await refusal(terrain.heightAt({ lat: 50.01, lon: 10.99 }))).toContain(`${going}: cannot be read`);
  expect(await refusal(terrain.heightAt({ lat: 50.5, lon: 11.5 }))).toContain(`${changing}: the file changed`);
});

test('the key follows the files and their side files, and the cache is used only while they stand', async () => {
  const path = tile('keyed/a.tif');
  const kept = new Map();
  const cache = { get: (_, stamp) => kept.get(stamp), set: (_, stamp, files) => kept.set(stamp, files) };
  const first = await indexTerrain([path], { cache });
  expect((await indexTerrain([path], { cache })).files[0]).toBe(first.files[0]);
  expect((await indexTerrain([path])).key).toBe(first.key);
  writeFileSync(`${path}.aux.xml`, '<PAMDataset><PAMRasterBand band="1"><Scale>2</Scale></PAMRasterBand></PAMDataset>');
  const second = await indexTerrain([path], { cache });
  expect(second.files[0].scale).toBe(2);
  expect(second.key).not.toBe(first.key);
});

test('the record holds the files in range, with digests and credits', async () => {
  const [near, far] = [tile('record/near.tif', 179), tile('record/far.tif', -178)];
  const index = JSON.parse(JSON.stringify(await indexTerrain([{ path: join(folder, 'record'), credit: 'A survey' }])));
  // A degree of longitude is 71 km here.
  const centre = { lat: 50.5, lon: -179.5 };
  expect(filesInRange(index, centre, 30)).toEqual([]);
  expect(filesInRange(index, centre, 110).map((file) => file.path)).toEqual([far, near]);
  const bytes = readFileSync(near);
  expect(await terrainRecord(index, centre, 100)).toEqual({
    files: [
      { name: 'near.tif', path: near, bytes: bytes.length, sha256: createHash('sha256').update(bytes).digest('hex') },
    ],
    resolutionM: 371,
    credits: ['A survey'],
    assumptions: [],
    synthetic: false,
  });
});

test('the packages whose files are found at run time are installed with the app', () => {
  const { dependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  expect(Object.keys(dependencies)).toEqual(expect.arrayContaining(['geotiff', 'world-atlas']));
});
