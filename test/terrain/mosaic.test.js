import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeDem } from '../support/dem.js';
import { scratchFolder } from '../support/environment.js';
import { terrainOf } from './helpers.js';

const folder = scratchFolder();
const plane = (lat, lon) => 2000 + 700 * (lat - 47) + 900 * (lon - 10);
let made = 0;
const dem = (west, south, east, north, stepDeg, heightM = plane) =>
  writeDem(join(folder, `${made++}.tif`), { west, south, east, north, stepDeg, heightM });

/** Four tiles around 47° N, 10° E, each without its east column and south row unless they share edges. */
function quartet(shared, stepsDeg) {
  return [
    [9, 47],
    [10, 47],
    [9, 46],
    [10, 46],
  ].map(([west, south], i) => {
    const dropped = shared ? 0 : stepsDeg[i];
    return dem(west, south + dropped, west + 1 - dropped, south + 1, stepsDeg[i]);
  });
}

test.each([
  ['that share edges', true, [0.01, 0.01, 0.01, 0.01], 0.001],
  ['that only abut', false, [0.01, 0.01, 0.01, 0.01], 0.001],
  // At the corner a coarse tile's last sample stands in for ground half a cell away, which is 16 m of this plane.
  ['of mixed resolution', false, [0.02, 0.005, 0.01, 0.02], 16],
])('a plane runs on across tiles %s', async (_, shared, stepsDeg, toleranceM) => {
  const terrain = await terrainOf(quartet(shared, stepsDeg));
  for (let lat = 46.97; lat < 47.03; lat += 0.00125) {
    for (let lon = 9.97; lon < 10.03; lon += 0.00125) {
      const heightM = await terrain.heightAt({ lat, lon });
      expect(Math.abs(heightM - plane(lat, lon)), `${lat}, ${lon}`).toBeLessThan(toleranceM);
    }
  }
});

test('each side of a shared edge keeps its own heights', async () => {
  const terrain = await terrainOf([dem(9, 47, 10, 48, 0.1, () => 100), dem(10, 47, 11, 48, 0.1, () => 300)]);
  expect(await terrain.heightAt({ lat: 47.5, lon: 9.99 })).toBe(100);
  expect(await terrain.heightAt({ lat: 47.5, lon: 10.01 })).toBe(300);
});

test('a lone file ends half a cell beyond its last sample', async () => {
  const terrain = await terrainOf([dem(9, 47, 10, 48, 0.1)]);
  expect(await terrain.heightAt({ lat: 47.5, lon: 10.049 })).toBeCloseTo(plane(47.5, 10), 3);
  expect(await terrain.heightAt({ lat: 47.5, lon: 10.051 })).toBeNull();
});

test('the finest data wins in any order, and coarser data shows through its wide voids only', async () => {
  const voids = (lat, lon) => (lon > 10.06 || Math.hypot(lat - 47.02, lon - 10.02) < 0.0015 ? null : 900);
  const files = [dem(9, 46, 11, 48, 0.1, () => 200), dem(10, 47, 10.1, 47.1, 0.001, voids)];
  for (const terrain of [await terrainOf(files), await terrainOf(files.toReversed())]) {
    expect(await terrain.heightAt({ lat: 47.05, lon: 10.03 })).toBe(900);
    expect(await terrain.heightAt({ lat: 47.5, lon: 10.03 })).toBe(200);
    expect(await terrain.surfaceAt({ lat: 47.05, lon: 10.08 })).toMatchObject({ heightM: 200, gap: false });
    expect((await terrain.surfaceAt({ lat: 47.02, lon: 10.02 })).heightM).toBeCloseTo(900, 6);
  }
});

test('tiles meet across the antimeridian, and a global grid meets itself', async () => {
  const pair = await terrainOf([dem(179, 0, 179.9, 1, 0.1, () => 100), dem(-180, 0, -179, 1, 0.1, () => 200)]);
  expect(await pair.heightAt({ lat: 0.5, lon: 179.975 })).toBeCloseTo(175, 6);
  expect(await pair.heightAt({ lat: 0.5, lon: 180 })).toBeCloseTo(200, 6);
  const globe = await terrainOf([dem(0, -90, 358, 90, 2, (_, lon) => lon)]);
  expect(await globe.heightAt({ lat: 11, lon: -0.5 })).toBeCloseTo(358 / 4, 6);
  expect(await globe.heightAt({ lat: -90, lon: -100 })).toBeCloseTo(260, 6);
});

test('pictures get NaN where there is no height', async () => {
  const terrain = await terrainOf([dem(9, 47, 10, 48, 0.1, () => 5)]);
  const heightsM = await terrain.heightsAt(Float64Array.of(47.5, 47.5, 95, 47.5), Float64Array.of(9.5, 20, 9.5, 369.5));
  expect([...heightsM]).toEqual([5, Number.NaN, Number.NaN, 5]);
});
