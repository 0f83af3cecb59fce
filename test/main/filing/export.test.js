import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import Papa from 'papaparse';
import { expect, onTestFinished, test } from 'vitest';
import { exportRuns } from '../../../main/filing/export.ts';
import { formatOf } from '../../../main/filing/formats.ts';
import { publicStudy, withHome } from '../../../main/filing/record.ts';
import { Engine } from '../../../main/jobs/engine.ts';
import { InputError } from '../../../src/errors.ts';
import { standoff } from '../../support/environment.js';
import { AWKWARD, circleStudy, exportBench, hillStudy, SITE, writeHills } from './fixtures.js';

const { folder, engine, write } = exportBench();
const hills = writeHills(join(folder, 'hills'));

test('the format is the ending of the name, in any case', () => {
  expect(['a.b.PDF', 'a.shp.zip', 'a.zip', 'a.tiff'].map(formatOf)).toEqual(['pdf', 'shp.zip', 'zip', 'tif']);
  expect(() => formatOf('a.shp')).toThrow(/a\.shp: .* written as \.shp\.zip/);
  expect(() => formatOf('pdf')).toThrow(InputError);
});

test('a draft is refused', async () => {
  const draft = await engine.zone(circleStudy(SITE, 10), { draft: true });
  await expect(exportRuns([draft], 'geojson')).rejects.toThrow(/Circle: a draft cannot be exported/);
});

test('the GeoJSON has the computed coordinates, and the same bytes from any number of workers', async () => {
  const { text, runs, bytes } = await write(hillStudy(hills), 'zone.geojson');
  const { features } = JSON.parse(text);
  expect(features.map(({ geometry }) => geometry)).toEqual(runs[0].result.features.map(({ geometry }) => geometry));
  expect(features[0].properties).toMatchObject({ kind: 'exclusion', eirpDbm: -10, iOverNDb: -6, timePercent: 10 });

  const pooled = new Engine({ workers: 3 });
  onTestFinished(() => pooled.close());
  const inWorker = await pooled.export([await pooled.zone(hillStudy(hills))], 'geojson');
  expect(Buffer.from(inWorker.bytes).equals(bytes)).toBe(true);
});

test('the azimuth table keeps a name from being a formula, and carries the warnings', async () => {
  const { text } = await write(
    circleStudy({ lat: 0, lon: 0 }, 111.32, { name: AWKWARD, filing: { azimuthStepDeg: 30 } }),
    'table.csv',
  );
  const { data } = Papa.parse(text, { header: true, skipEmptyLines: true, dynamicTyping: true });
  expect(data.map((row) => row.azimuth_deg)).toEqual([0, 30, 60, 90, 120, 150, 180, 210, 240, 270, 300, 330]);
  // 111.32 km is a degree of the equator.
  expect(data[3]).toMatchObject({
    study: `'${AWKWARD}`,
    warning_codes: 'no-terrain',
    lat: 0,
    lon: expect.closeTo(1, 2),
  });
  expect(data[0].warnings).toContain('No terrain was used');
});

test("the archive's manifest has the hash of every member, and only the study's copies name a folder", async () => {
  const terrain = join(folder, 'private-client');
  writeHills(join(terrain, 'tiles'));
  writeFileSync(join(terrain, 'tiles', 'other.asc'), '');
  const { 'manifest.json': listing, ...members } = unzipSync(
    (await write(hillStudy([join(terrain, 'tiles')]), 'all.zip')).bytes,
  );
  const { files, warnings } = JSON.parse(strFromU8(listing));
  const hashes = Object.entries(members).map(([name, bytes]) => [
    name,
    createHash('sha256').update(bytes).digest('hex'),
  ]);
  expect(files.map(({ name, sha256 }) => [name, sha256])).toEqual(hashes);
  expect(warnings.at(-1).message).toContain('other.asc');
  const naming = Object.entries({ listing, ...members }).filter(([, bytes]) =>
    Buffer.from(bytes).includes('private-client'),
  );
  expect(naming.map(([name]) => name)).toEqual(['zones.geojson', 'study.json']);
  expect(strFromU8(members['zones.geojson']).split('private-client')).toHaveLength(2);
});

test('the home folder is not named', () => {
  const path = join(homedir(), 'dem', 'a.tif');
  expect(publicStudy(hillStudy([path, { path, credit: 'c' }])).terrain).toEqual([
    '~/dem/a.tif',
    { path: '~/dem/a.tif', credit: 'c' },
  ]);
  expect(withHome('~/dem/a.tif')).toBe(path);
});

test('where SQLite cannot load, the archive is written without its GeoPackage', async () => {
  const { napi } = process.versions;
  const setNapi = (value) => Object.defineProperty(process.versions, 'napi', { value });
  onTestFinished(() => setNapi(napi));
  setNapi('9');
  const study = circleStudy(SITE, 10, { filing: { dpi: 50 } });
  const { bytes, warnings } = await write(study, 'old.zip');
  expect(Object.keys(unzipSync(bytes)).filter((name) => /gpkg|pdf/.test(name))).toEqual(['filing.pdf']);
  expect(warnings.map(({ code }) => code)).toEqual(['no-geopackage']);
  await expect(write(study, 'old.gpkg')).rejects.toThrow(/needs SQLite/);
});

test.skipIf(process.platform === 'win32')(
  'an export that fails in mid-write leaves the earlier files, and nothing else',
  () => {
    const out = join(folder, 'full');
    mkdirSync(out);
    writeFileSync(join(folder, 'study.json'), JSON.stringify(hillStudy(hills)));
    const names = ['a.csv', 'a.kml'];
    for (const name of names) writeFileSync(join(out, name), 'earlier');
    // The table fits within this limit on a file's size, and the KML does not.
    const flags = names.flatMap((name) => ['--out', join(out, name)]);
    const { status, stderr } = standoff(['zone', join(folder, 'study.json'), ...flags], { ulimit: '-f 64' });
    expect([status, stderr]).toEqual([2, expect.stringContaining('a.kml: cannot be written')]);
    expect(readdirSync(out).map((name) => [name, readFileSync(join(out, name), 'utf8')])).toEqual(
      names.map((name) => [name, 'earlier']),
    );
  },
);
