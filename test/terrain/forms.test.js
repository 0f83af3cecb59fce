import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { emptyProfile } from '../../src/geo/profile.ts';
import { indexTerrain } from '../../terrain/catalog.ts';
import { lackingTerrain } from '../../terrain/coverage.ts';
import { openTerrain } from '../../terrain/open.ts';
import { terrainRecord } from '../../terrain/record.ts';
import { describeWith, reference } from '../support/environment.js';
import { heightIn, refusal } from './helpers.js';

describeWith(['reference'], 'real DEM files of every kind', () => {
  test('all 165 reference points are within 0.1 m, void or refused', async () => {
    const rows = readFileSync(reference('terrain/forms/expected.csv'), 'utf8').trim().split(/\r?\n/).slice(1);
    expect(rows).toHaveLength(165);
    for (const row of rows) {
      const [name, lat, lon, expected, , assume] = row.split(',');
      const source = { path: reference('terrain/forms', name), heightUnit: assume.includes('feet') ? 'ft' : undefined };
      const height = heightIn(source, Number(lat), Number(lon));
      if (expected === 'refuse') expect(await refusal(height), row).toMatch(/picture|cannot be placed/);
      else if (expected === 'nodata') expect(await height, row).toBeNull();
      else expect(Math.abs((await height) - Number(expected)), row).toBeLessThan(0.1);
    }
  });

  test('what a file leaves unsaid is recorded', async () => {
    const index = await indexTerrain([reference('terrain/forms/bonn_gtopo.tif')]);
    const { assumptions } = await terrainRecord(index, { lat: 50, lon: 7 }, 10);
    expect(assumptions.join()).toMatch(/bonn_gtopo.tif: .*EPSG:4326.*metres are assumed/);
  });

  test('a Swiss grid is placed once its CRS is stated', async () => {
    // Lake Zürich lies at 406 m.
    const source = { path: reference('terrain/forms/zh_dem_25.tif'), crs: 'EPSG:21781' };
    expect(Math.abs((await heightIn(source, 47.355, 8.543)) - 406)).toBeLessThan(2);
  });
});

describeWith(['reference'], 'the Ecuador tiles', () => {
  const montecristi = { lat: -1.05333, lon: -80.67 };
  const without = (name) =>
    readdirSync(reference('terrain/ecuador'))
      .filter((file) => !file.startsWith(name))
      .map((file) => reference('terrain/ecuador', file));

  async function gapSamples(index, fromDeg, toDeg, stepDeg) {
    const terrain = openTerrain(index);
    const profile = emptyProfile(5556);
    let count = 0;
    for (let azimuthDeg = fromDeg; azimuthDeg < toDeg; azimuthDeg += stepDeg) {
      await terrain.profile({ origin: montecristi, azimuthDeg, stepM: 90, steps: 5556 }, profile);
      count += profile.gap.reduce((sum, flag) => sum + flag, 0);
    }
    return count;
  }

  test('absent sea is no gap, even where the coastline overhangs it', async () => {
    const index = await indexTerrain([reference('terrain/ecuador')]);
    expect(await gapSamples(index, 0, 360, 2)).toBe(0);
    expect(await gapSamples(index, 185, 188, 0.02)).toBe(0);
    expect(await lackingTerrain(index, montecristi, 500)).toEqual([]);
  });

  // The first holds only the tip of a peninsula.
  test.each([
    ['S03W082', 194, 199],
    ['S01W081', 20, 40],
    ['S02W080', 95, 100],
  ])('without %s there is a gap', async (name, fromDeg, toDeg) => {
    const index = await indexTerrain(without(name));
    expect(await gapSamples(index, fromDeg, toDeg, 0.1)).toBeGreaterThan(0);
    expect((await lackingTerrain(index, montecristi, 200)).map((square) => square.name)).toEqual([name]);
  });
});
