import { appendFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { TILE_SIDE, tiffHead } from '../../../src/example/geotiff.ts';
import { writeDem } from '../../support/dem.js';
import { describeWith, reference, scratchFolder, standoff } from '../../support/environment.js';

const folder = scratchFolder();
const largeFolder = scratchFolder();
const tile = (west) =>
  writeDem(join(folder, `${west}.tif`), {
    west,
    south: -2,
    east: west + 1,
    north: -1,
    stepDeg: 0.25,
    heightM: (_, lon) => 100 * (lon + 80),
  });

test('places and terrain repeat, negative coordinates work, and no data is null', () => {
  const at = ['-1.5,-80.6', '-1.5, -79.1', '5,5'].flatMap((place) => ['--at', place]);
  const { json } = standoff(['height', '--terrain', tile(-81), '--terrain', tile(-80), ...at, '--json']);
  expect(json.map(({ heightM }) => heightM)).toEqual([expect.closeTo(-60, 6), expect.closeTo(90, 6), null]);
});

test.runIf(process.platform === 'linux')('a DEM of 4 GB is read within a cap of 1 GiB on memory', () => {
  const tilesPerSide = 175;
  const side = tilesPerSide * TILE_SIDE;
  const heightsM = new Int16Array(TILE_SIDE ** 2).fill(1234);
  const sizes = new Array(tilesPerSide ** 2).fill(heightsM.byteLength);
  const head = tiffHead({ west: 0, north: 30, stepDeg: 1 / 3600, width: side, height: side, heightsM }, sizes, false);
  // All but the last tile is a hole in the file, which takes no room and reads as zeros.
  const file = join(largeFolder, 'large.tif');
  writeFileSync(file, head);
  truncateSync(file, head.length + (sizes.length - 1) * heightsM.byteLength);
  appendFileSync(file, heightsM);

  const at = ['--at', '29,1', '--at', '17.6,12.4'];
  const run = standoff(['height', '--terrain', file, ...at, '--json'], { ulimit: `-d ${2 ** 20}` });
  expect(run.status, run.stderr).toBe(0);
  expect(run.json).toMatchObject([{ heightM: 0 }, { heightM: 1234 }]);
});

test.each([
  [['--terrain', join(folder, 'gone'), '--at', '1,1'], /gone: cannot be read/],
  [['--terrain', folder, '--at', '148,20'], /--at 148,20: /],
])('bad input exits 2 with nothing on standard output', (args, message) => {
  expect(standoff(['height', ...args, '--json'])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

describeWith(['reference'], 'files that leave something unsaid', () => {
  const run = (name, ...flags) =>
    standoff(['height', '--terrain', reference('terrain/forms', name), '--json', ...flags]);

  test('--height-unit states feet, and without it the assumption is shown', () => {
    const at = ['--at', '33.67666845,-90.54733828'];
    expect(run('meras_100m_dem.tif', ...at, '--height-unit', 'ft').json[0].heightM).toBeCloseTo(37.49, 1);
    expect(run('meras_100m_dem.tif', ...at).stderr).toMatch(/metres are assumed/);
  });

  test('--crs places a grid that is otherwise refused', () => {
    expect(run('zh_dem_25.tif', '--at', '47.355,8.543').status).toBe(2);
    expect(run('zh_dem_25.tif', '--at', '47.355,8.543', '--crs', 'EPSG:21781').json[0].heightM).toBeCloseTo(406, -1);
  });
});
