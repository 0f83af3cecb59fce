import { cpSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { beforeAll, describe, expect, test } from 'vitest';
import { digestOf, sha256Of } from '../../../main/filing/record.ts';
import { verifyFiling } from '../../../main/filing/verify.ts';
import { InputError } from '../../../src/errors.ts';
import { writeDem } from '../../support/dem.js';
import { standoff } from '../../support/environment.js';
import { circleStudy, exportBench, hillStudy, SITE, writeHills } from './fixtures.js';

const { folder, engine, write } = exportBench();

function hillsIn(name) {
  writeHills(join(folder, name));
  return join(folder, name);
}

/** The kinds of difference that are found. */
async function verify(bytes, options, fileName = join(folder, 'elsewhere', 'zone.geojson')) {
  const { matches, differences } = await verifyFiling(engine, bytes, fileName, options);
  expect(matches).toBe(differences.length === 0);
  return [...new Set(differences.map(({ what }) => what))];
}

function edited(text, edit) {
  const value = JSON.parse(text);
  edit(value, value.standoff.runs[0]);
  return strToU8(JSON.stringify(value));
}

const sealed = (run) => Object.assign(run, { sha256: digestOf(run) });

describe('a GeoJSON export', () => {
  let filed;
  beforeAll(async () => {
    filed = await write(hillStudy([hillsIn('hills')], { contours: { reliefDb: [10] } }), 'zone.geojson');
  });

  test('matches, also with its keys sorted, indented and saved with a byte-order mark', async () => {
    const sorted = (_, value) =>
      value?.constructor === Object
        ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
        : value;
    expect(await verify(filed.bytes)).toEqual([]);
    expect(await verify(strToU8(`\ufeff${JSON.stringify(JSON.parse(filed.text), sorted, 1)}`))).toEqual([]);
  });

  const shell = ({ features }) => features[0].geometry.coordinates[0][0];
  test.each([
    [
      'a vertex moved by a centimetre',
      ['geometry'],
      (file) => shell(file).splice(3, 1, [shell(file)[3][0] + 1e-7, shell(file)[3][1]]),
    ],
    ['a vertex dropped', ['geometry'], (file) => shell(file).splice(3, 1)],
    ['an island dropped', ['geometry'], ({ features }) => features[0].geometry.coordinates.pop()],
    ['a feature dropped', ['geometry'], ({ features }) => features.splice(2, 1)],
    ['the site moved', ['geometry'], ({ features }) => features.at(-1).geometry.coordinates.reverse()],
    ['no geometry', ['geometry'], ({ features }) => Object.assign(features[1], { geometry: null })],
    ['the power edited', ['inputs'], (_, run) => Object.assign(run.study.interferer, { eirpDbm: 0 })],
    ['an input edited that moves no line', ['inputs'], (_, run) => Object.assign(run.study, { notes: 'Agreed.' })],
    ['an input made invalid', ['inputs'], (_, run) => Object.assign(run.study.radar, { lat: 100 })],
    ['the grid edited', ['inputs'], (_, run) => Object.assign(run.grid, { radials: 90 })],
    ['an input attribute edited', ['inputs'], ({ features }) => Object.assign(features[0].properties, { eirpDbm: 0 })],
    ['the area edited', ['attributes'], ({ features }) => Object.assign(features[0].properties, { areaKm2: 1 })],
    ['a warning removed', ['attributes'], ({ features }) => Object.assign(features[0].properties, { warnings: '' })],
    [
      'a warning removed and the digest renewed',
      ['attributes'],
      (_, run) => sealed(Object.assign(run, { warnings: [] })),
    ],
    ["a tile's hash edited", ['terrain'], (_, run) => Object.assign(run.terrain[0], { sha256: '0'.repeat(64) })],
    ['a tile left out of the list', ['terrain'], (_, run) => run.terrain.pop()],
  ])('fails with %s', async (_, kinds, edit) => {
    expect(await verify(edited(filed.text, edit))).toEqual(kinds);
  });

  test('fails with the power edited and the digest renewed', async () => {
    const bytes = edited(filed.text, (_, run) => Object.assign(run.study.interferer, { eirpDbm: 0 }) && sealed(run));
    expect(await verify(bytes)).toEqual(expect.arrayContaining(['geometry', 'inputs']));
  });

  test('from another version is judged on its figures, not its words', async () => {
    const older = (change) => (file, run) => {
      sealed(Object.assign(run, { software: { name: 'Standoff', version: '0.0.1' } }));
      for (const { properties } of file.features)
        Object.assign(properties, { software: 'Standoff 0.0.1', label: 'Other words', ...change });
    };
    expect(await verify(edited(filed.text, older({})))).toEqual([]);
    expect(await verify(edited(filed.text, older({ warningCodes: '' })))).toEqual(['attributes']);
  });

  test.each([
    ['cut short', (text) => text.slice(0, 5000), /not valid JSON/],
    ['with no study', () => '{"type":"FeatureCollection","features":[]}', /carries no study/],
    ['that is not GeoJSON', () => '<kml/>', /only the \.geojson and \.zip/],
    ['from a newer format', (text) => text.replace('"formatVersion":1', '"formatVersion":2'), /newer Standoff/],
    ['with a damaged record', (text) => text.replace('"runs":[', '"runs":[7,'), /damaged at standoff\.runs\.0/],
    [
      'nested without end',
      (text) => text.replace('"study":', `"deep":${'['.repeat(9999)}${']'.repeat(9999)},"study":`),
      /nested/,
    ],
  ])('%s is refused', async (_, spoil, message) => {
    const refusal = verify(strToU8(spoil(filed.text)));
    await expect(refusal).rejects.toThrow(InputError);
    await expect(refusal).rejects.toThrow(message);
  });

  test('gives exit codes 0, 1 and 2 on the command line', () => {
    const good = standoff(['verify', filed.path, '--json']);
    expect([good.status, good.json.matches]).toEqual([0, true]);
    const other = join(folder, 'other');
    writeHills(other, 1);
    const bad = standoff(['verify', filed.path, '--terrain', other]);
    expect([bad.status, bad.stdout]).toEqual([1, expect.stringContaining('What differs: terrain')]);
    expect(standoff(['verify', filed.path, '--terrain', join(folder, 'nowhere')]).status).toBe(2);
  });
});

describe('the terrain', () => {
  test.each([
    ['changed', (terrain) => writeHills(terrain, 1)],
    ['ruined', (terrain) => writeFileSync(join(terrain, 'west.tif'), 'nothing')],
    ['removed', (terrain) => rmSync(join(terrain, 'west.tif'))],
    [
      'added',
      (terrain) =>
        writeDem(join(terrain, 'new.tif'), {
          west: 19,
          east: 19.1,
          south: 15,
          north: 15.1,
          stepDeg: 0.01,
          heightM: () => 9,
        }),
    ],
  ])('differs when a tile is %s', async (name, change) => {
    const terrain = hillsIn(name);
    const { bytes } = await write(hillStudy([terrain]), 'tiles.geojson');
    change(terrain);
    expect(await verify(bytes)).toEqual(['terrain']);
  });

  test('is found after a move, for several sites with a vertex limit, credits and files that were passed over', async () => {
    const terrain = hillsIn('first-machine');
    writeFileSync(join(terrain, 'other.asc'), '');
    writeDem(join(terrain, 'far.tif'), {
      west: 20,
      east: 20.1,
      south: 15,
      north: 15.1,
      stepDeg: 0.01,
      heightM: () => 3000,
    });
    const first = hillStudy([{ path: terrain, credit: 'Made up.' }], { filing: { maxVertices: 200 } });
    const second = { ...first, name: 'Second', radar: { ...first.radar, lon: 18.95 } };
    const { bytes, text } = await write([first, second, circleStudy(SITE, 20)], 'moved.geojson');
    expect(text).toContain('terrain-skipped');

    const library = join(folder, 'second-machine');
    cpSync(join(terrain, 'west.tif'), join(library, 'deep', 'west.tif'));
    cpSync(join(terrain, 'east.tif'), join(library, 'renamed.tif'));
    renameSync(terrain, join(library, '..', 'kept'));
    expect(await verify(bytes)).toEqual(['terrain']);
    expect(await verify(bytes, { terrain: [join(library, 'deep'), join(library, 'renamed.tif')] })).toEqual([]);
    expect(await verify(bytes, { terrain: [library] })).toEqual([]);
    writeHills(join(folder, 'another-edition'), 1);
    expect(await verify(bytes, { terrain: [join(folder, 'another-edition'), join(folder, 'kept')] })).toEqual([]);

    cpSync(join(folder, 'kept'), join(folder, 'sent', 'first-machine'), { recursive: true });
    expect(await verify(bytes, {}, join(folder, 'sent', 'moved.geojson'))).toEqual([]);
  });
});

describe('an archive', () => {
  let members;
  beforeAll(async () => {
    members = unzipSync((await write(hillStudy([hillsIn('archived')], { filing: { dpi: 50 } }), 'all.zip')).bytes);
  });

  const pack = (changes) =>
    zipSync(Object.fromEntries(Object.entries({ ...members, ...changes }).filter(([, bytes]) => bytes)), { level: 0 });

  /** With the manifest edited to suit. */
  function forged(name, from, to) {
    const bytes = strToU8(strFromU8(members[name]).replace(from, to));
    return pack({
      [name]: bytes,
      'manifest.json': strToU8(strFromU8(members['manifest.json']).replace(sha256Of(members[name]), sha256Of(bytes))),
    });
  }

  test('matches, also when packed again inside a folder', async () => {
    expect(await verify(pack({}))).toEqual([]);
    expect(await verify(zipSync({ filing: { ...members, '.DS_Store': new Uint8Array(1) } }, { level: 0 }))).toEqual([]);
  });

  test.each([
    ['a changed PDF', ['files'], () => pack({ 'filing.pdf': strToU8('other') })],
    ['a missing member', ['files'], () => pack({ 'zones.geojson': null })],
    ['an added member', ['files'], () => pack({ 'better.kml': strToU8('other') })],
    ['a forged vertex', ['geometry'], () => forged('zones.geojson', /\[\[\[\[1/, '[[[[2')],
    ['a forged study', ['inputs'], () => forged('study.json', '"eirpDbm": -10', '"eirpDbm": 10')],
    ['a forged KML', ['files'], () => forged('zones.kml', '<coordinates>1', '<coordinates>2')],
    ['a forged table', ['files'], () => forged('azimuths.csv', 'range-limit', '')],
    [
      'a forged manifest',
      ['files'],
      () => pack({ 'manifest.json': strToU8(strFromU8(members['manifest.json']).replace('range-limit', 'none')) }),
    ],
  ])('fails with %s', async (_, kinds, make) => {
    expect(await verify(make())).toEqual(kinds);
  });

  test('that is not a filing is refused', async () => {
    await expect(verify(pack({ 'manifest.json': null }))).rejects.toThrow(/no manifest\.json/);
  });
});
