import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { indexTerrain } from '../../../terrain/catalog.ts';
import { writeDem } from '../../support/dem.js';
import { describeWith, scratchFolder } from '../../support/environment.js';
import { dtedBytes, gdal, heightIn, hgtBytes, refusal } from '../helpers.js';

const folder = scratchFolder();

function save(name, bytes) {
  writeFileSync(join(folder, name), bytes);
  return join(folder, name);
}

/** Changes a few bytes and may cut the end off. */
const damage = (length, headBytes) =>
  fc.record({
    edits: fc.array(
      fc.tuple(
        fc.oneof(fc.nat(headBytes), fc.nat(length - 1), fc.integer({ min: length - 120, max: length - 1 })),
        fc.nat(255),
      ),
      { maxLength: 3 },
    ),
    keep: fc.oneof({ weight: 4, arbitrary: fc.constant(length) }, { weight: 1, arbitrary: fc.nat(length) }),
  });

/** The height, or undefined if the file is refused by name. Any other failure is thrown. */
async function readDamaged(name, sound, { edits, keep }, lat, lon) {
  const bytes = Buffer.from(sound);
  for (const [at, value] of edits) bytes[at] = value;
  return heightIn(save(name, bytes.subarray(0, keep)), lat, lon).catch((error) => {
    expect(error.name).toBe('InputError');
    expect(error.message).toContain(name);
  });
}

describe('hgt', () => {
  const ramp = (column, row) => column - 2 * row + 300;
  const threeSeconds = hgtBytes(1201, ramp);

  test.each([
    ['N44E007.hgt', 44, 7],
    ['s01w001.HGT', -1, -1],
    ['S34E179.SRTMGL3.hgt', -34, 179],
    ['N00W180.hgt', 0, -180],
  ])('%s lies at its name', async (name, south, west) => {
    expect(await heightIn(save(name, threeSeconds), south + 0.75, west + 0.5)).toBeCloseTo(ramp(600, 300), 6);
  });

  test('a tile of one second, plain or gzipped', async () => {
    const bytes = hgtBytes(3601, ramp);
    for (const path of [save('N10E010.hgt', bytes), save('N10E010.hgt.gz', gzipSync(bytes, { level: 1 }))]) {
      expect(await heightIn(path, 10.9, 10.9)).toBeCloseTo(ramp(3240, 360), 6);
    }
  });

  test('every tile of a zipped sheet is read, stored or deflated', async () => {
    const path = save(
      'L32.zip',
      zipSync({
        'L32/N44E007.hgt': [threeSeconds, { level: 0 }],
        'L32/N44E009.hgt': [hgtBytes(1201, () => 77), { level: 1 }],
        '__MACOSX/L32/._N44E007.hgt': new Uint8Array(9),
        'readme.txt': new Uint8Array(9),
      }),
    );
    expect(await heightIn(path, 44.75, 7.5)).toBeCloseTo(ramp(600, 300), 6);
    expect(await heightIn(path, 44.5, 9.5)).toBe(77);
  });

  test('a wrong name or size is refused', async () => {
    expect(await refusal(indexTerrain([save('alps.hgt', threeSeconds)]))).toMatch(/alps.hgt: cannot be placed/);
    expect(await refusal(indexTerrain([save('N95E007.hgt', threeSeconds)]))).toMatch(/cannot be placed/);
    expect(await refusal(indexTerrain([save('N01E001.hgt', threeSeconds.subarray(0, 2e6))]))).toMatch(/truncated/);
  });

  test('a damaged archive gives the right height or an error', async () => {
    const sound = zipSync({ 'N44E007.hgt': hgtBytes(1201, (column) => column) }, { mtime: '2020-01-01' });
    const property = fc.asyncProperty(damage(sound.length, 60), async (harm) => {
      const height = await readDamaged('fuzz.hgt.zip', sound, harm, 44.5, 7.25);
      // Another name in the directory is another place.
      if (typeof height === 'number') expect(height).toBeCloseTo(300, 6);
    });
    await fc.assert(property, { seed: 3, numRuns: 120 });
  });
});

describe('DTED', () => {
  const ramp = (column, post) => 3 * column - 2 * post;

  test.each([false, true])('heights below sea level, with two’s complement %s', async (twosComplement) => {
    const path = save('below.dt0', dtedBytes({ heightM: ramp, twosComplement }));
    expect(await heightIn(path, 45.75, 6.25)).toBeCloseTo(ramp(30, 90), 6);
  });

  test('a void is no height', async () => {
    expect(await heightIn(save('void.dt0', dtedBytes({ heightM: () => -32767 })), 45.5, 6.5)).toBeNull();
  });

  test('a damaged cell gives the right height or an error', async () => {
    const sound = dtedBytes({ heightM: ramp });
    const property = fc.asyncProperty(damage(sound.length, 230), async (harm) => {
      const height = await readDamaged('fuzz.dt0', sound, harm, 45.75, 6.25);
      // The header has no checksum: other digits in its corner or spacing are another sound file.
      const moved = harm.edits.some(([at]) => at >= 4 && at < 28);
      if (height !== undefined && !moved) expect(height).toBeCloseTo(ramp(30, 90), 6);
    });
    await fc.assert(property, { seed: 5, numRuns: 400 });
  });
});

describeWith(['gdal'], 'DTED as GDAL writes it', () => {
  test.each([
    [45, 6, 120, 'dt0'],
    [-34, 18, 120, 'dt0'],
    [-1, -1, 120, 'dt0'],
    [61, -150, 1200, 'dt1'],
    [-78, -180, 120, 'dt0'],
  ])('the cell at %i, %i', async (south, west, steps, ending) => {
    const heightM = (lat, lon) => 2400 * (lat - south) - 1200 * (lon - west);
    const box = { west, south, east: west + 1, north: south + 1 };
    const source = writeDem(join(folder, 'source.tif'), { ...box, stepDeg: 1 / steps, heightM, int16: true });
    // Toward the poles a cell has fewer meridians.
    const thinning = Math.abs(south) > 75 ? 4 : Math.abs(south) > 50 ? 2 : 1;
    const [halfLon, halfLat] = [thinning / steps / 2, 1 / steps / 2];
    const extent = ['-te', west - halfLon, south - halfLat, west + 1 + halfLon, south + 1 + halfLat];
    const [thinned, path] = [join(folder, 'thinned.tif'), join(folder, `cell.${ending}`)];
    gdal('gdalwarp', ['-q', '-overwrite', ...extent, '-ts', steps / thinning + 1, steps + 1, source, thinned]);
    gdal('gdal_translate', ['-q', '-of', 'DTED', thinned, path]);
    for (const [up, across] of [
      [0.123, 0.877],
      [0.951, 0.31],
    ]) {
      expect(await heightIn(path, south + up, west + across)).toBeCloseTo(heightM(south + up, west + across), 4);
    }
  });
});
