import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { openStore } from '../../../db/store.ts';
import { CLI, describeWith, gdalQuery, reference, scratchFolder, standoff } from '../../support/environment.js';
import { holds } from '../../support/geos.js';
import { codesOf, featureOf, studyWith, writeIsland } from '../../support/zones.js';

const folder = scratchFolder();
const at = (name) => join(folder, name);
writeIsland(at('dem/island.tif'));
const island = (changes) => studyWith({ terrain: ['dem'], grid: { rangeKm: 20, radials: 36 }, ...changes });

function save(name, content) {
  writeFileSync(at(name), Buffer.isBuffer(content) ? content : JSON.stringify(content, null, 1));
  return at(name);
}

describeWith(['reference', 'gdal'], 'Cerro Montecristi', () => {
  test('all 120 places fall on their side of a valid zone that is cut off at 500 km', () => {
    const { json } = standoff(['zone', reference('studies/montecristi.json'), '--out', at('m.geojson'), '--json']);
    expect(json.requiredLossDb).toBeCloseTo(194.49, 2);
    expect(json.paths).toBe(3600 * 1852);
    expect(codesOf(json)).toEqual(['range-limit']);
    const rows = readFileSync(reference('studies/montecristi-places.csv'), 'utf8').trim().split(/\r?\n/).slice(1);
    const places = rows.map((row) => row.split(',')).map(([lat, lon, , , side]) => ({ lat: +lat, lon: +lon, side }));
    const zone = featureOf(JSON.parse(readFileSync(at('m.geojson'), 'utf8')), 'exclusion').geometry;
    expect(places).toHaveLength(120);
    expect(holds(zone, places)).toEqual(places.map((place) => place.side === 'inside'));
    const layer = standoffLayer(at('m.geojson'));
    expect(gdalQuery(at('m.geojson'), `SELECT MIN(ST_IsValid(geometry)) AS valid FROM "${layer}"`)).toEqual([
      { valid: 1 },
    ]);
  });

  test('a removed land tile is a gap', () => {
    mkdirSync(at('holed'));
    for (const name of readdirSync(reference('terrain/ecuador'))) {
      if (name !== 'S02W080.tif') symlinkSync(reference('terrain/ecuador', name), at(`holed/${name}`));
    }
    const study = studyWith({
      radar: { lat: -1.05333, lon: -80.67 },
      terrain: ['holed'],
      grid: { rangeKm: 150, radials: 90 },
    });
    expect(codesOf(standoff(['zone', save('holed.json', study), '--out', at('h.geojson'), '--json']).json)).toContain(
      'terrain-gap',
    );
    const gap = featureOf(JSON.parse(readFileSync(at('h.geojson'), 'utf8')), 'terrain-gap').geometry;
    expect(
      holds(gap, [
        { lat: -1.5, lon: -79.7 },
        { lat: -0.5, lon: -79.7 },
      ]),
    ).toEqual([true, false]);
  });
});

/** GDAL names a GeoJSON layer after the collection, or else after the file. */
const standoffLayer = (path) => JSON.parse(readFileSync(path, 'utf8')).name ?? 'm';

describe('bad input exits 2, names the cause and writes nothing', () => {
  save('broken.tif', readFileSync(at('dem/island.tif')).subarray(0, 5000));
  test.each([
    ['an invalid study', island({ radar: { lat: 95 } }), /bad\.json, line 4: radar\.lat: 95/],
    ['a missing folder', island({ terrain: ['nowhere'] }), /nowhere/],
    ['a damaged TIFF', island({ terrain: ['broken.tif'] }), /broken\.tif/],
    ['terrain elsewhere', island({ radar: { lat: 40, lon: -100 } }), /does not cover the radar's site/],
  ])('%s', (_, study, message) => {
    const run = standoff(['zone', save('bad.json', study), '--out', at('never.geojson'), '--json']);
    expect([run.status, run.stdout]).toEqual([2, '']);
    expect(run.stderr).toMatch(message);
    expect(existsSync(at('never.geojson'))).toBe(false);
  });

  test.each([
    [['--out', at('zone.docx')], /docx/],
    [['--out', at('absent/zone.geojson')], /cannot be written: no such file or folder/],
    [['--workers', 'two'], /--workers: "two" is not a number/],
    [['--sites'], /needs --out-dir/],
    [['--nonsense'], /unknown option/],
  ])('%j', (flags, message) => {
    const run = standoff(['zone', save('good.json', island()), ...flags]);
    expect(run.status).toBe(2);
    expect(run.stderr).toMatch(message);
  });
});

test('a study as Windows saves it reads like the clean one', () => {
  const text = JSON.stringify(island({ terrain: ['.\\dem\\island.tif'] }), null, 1).replaceAll('\n', '\r\n');
  const link = (path) => standoff(['link', path, '--at', '-30.1,-120.1', '--json']).stdout;
  const clean = link(save('clean.json', island()));
  expect(JSON.parse(clean).distanceKm).toBeCloseTo(Math.hypot(11.085, 9.644), 2);
  expect(link(save('marked.json', Buffer.from(`\ufeff${text}`)))).toBe(clean);
  expect(link(save('wide.json', Buffer.from(`\ufeff${text}`, 'utf16le')))).toBe(clean);
});

describe('a batch', () => {
  test('goes on past a failing study, lists it, and later does only what is missing or changed', () => {
    const files = [save('a.json', island()), save('b.json', island({ radar: { lat: 10 } })), save('c.json', island())];
    const batch = () => standoff(['zone', ...files, '--out-dir', at('batch'), '--json']);
    const first = batch();
    expect(first.status).toBe(2);
    expect(first.json.failures).toEqual([{ source: at('b.json'), message: expect.stringContaining('does not cover') }]);
    const writtenMs = statSync(at('batch/a.geojson')).mtimeMs;

    save('b.json', island());
    rmSync(at('batch/c.geojson'));
    expect(batch().json.studies.map((study) => study.resumed)).toEqual([true, false, false]);
    expect(statSync(at('batch/a.geojson')).mtimeMs).toBe(writtenMs);
    save('a.json', island({ interferer: { eirpDbm: 1 } }));
    expect(batch().json.studies.map((study) => study.resumed)).toEqual([false, true, true]);
  });

  test('runs every site of a database, and resumes after it is killed', async () => {
    const store = await openStore(at('sites.db'));
    const names = ['../Ñandú', 'twin', 'Twin', 'con', 'e', 'f'];
    for (const [i, name] of names.entries())
      store.sites.add({ name, lat: -30 + i / 100, lon: -120, system: 'system-2' });
    store.close();
    const args = [
      'zone',
      save('template.json', island()),
      '--sites',
      '--db',
      at('sites.db'),
      '--out-dir',
      at('sites'),
      '--json',
    ];
    const child = spawn(process.execPath, [CLI, ...args]);
    child.stderr.on('data', (text) => String(text).includes('3/6') && child.kill('SIGKILL'));
    await once(child, 'exit');

    const { studies } = standoff(args).json;
    expect(studies.map((study) => study.name)).toEqual(names);
    expect(studies.some((study) => study.resumed)).toBe(true);
    const written = readdirSync(at('sites')).filter((name) => name.endsWith('.geojson'));
    expect(written.sort()).toEqual(['Twin-2', 'e', 'f', 'twin', 'zonecon', 'Ñandú'].map((stem) => `${stem}.geojson`));
  });
});
