import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { geoContains } from 'd3-geo';
import fc from 'fast-check';
import { feature } from 'topojson-client';
import { describe, expect, test } from 'vitest';
import { COASTAL_LAND, INLAND, SEA } from '../../src/geo/climate-zones.ts';
import { destination } from '../../src/geo/geodesy.ts';
import { emptyProfile } from '../../src/geo/profile.ts';
import { indexTerrain } from '../../terrain/catalog.ts';
import { lackingTerrain } from '../../terrain/coverage.ts';
import { writeDem } from '../support/dem.js';
import { scratchFolder } from '../support/environment.js';
import { terrainOf } from './helpers.js';

const folder = scratchFolder();
let made = 0;
const dem = (west, south, east, north, stepDeg, heightM) =>
  writeDem(join(folder, `${made++}.tif`), { west, south, east, north, stepDeg, heightM });
const zoneAt = async (terrain, lat, lon) =>
  (await terrain.profile({ origin: { lat, lon }, azimuthDeg: 0, stepM: 1, steps: 0 })).zone[0];

/** The coast of the Landes runs straight, nearly north, about 8 km west of here. */
const LANDES = { lat: 44.2, lon: -1.2 };

describe('with no files', () => {
  test.each([
    ['the north pole', 90, 0, SEA],
    ['the south pole', -90, 0, INLAND],
    ['Antarctica at 180°', -87, 180, INLAND],
    ['the Ross Sea', -75, -180, SEA],
    ['Chukotka, west of 180°', 67.5, 179.99, INLAND],
    ['Chukotka, east of 180°', 67.5, -179.99, INLAND],
    ['Wrangel Island', 71.25, 180, COASTAL_LAND],
    ['the Caspian Sea', 42, 50.5, SEA],
    ['the Gulf of Guinea at 0°, 0°', 0, 0, SEA],
    ['Amsterdam', 52.3, 4.85, COASTAL_LAND],
    ['Paris', 48.85, 2.35, INLAND],
  ])('%s', async (_, lat, lon, zone) => expect(await zoneAt(await terrainOf([]), lat, lon)).toBe(zone));

  test('land and sea among the Aegean islands are as d3 finds them in the same coastline', async () => {
    const topology = JSON.parse(readFileSync(createRequire(import.meta.url).resolve('world-atlas/land-10m.json')));
    const polygons = feature(topology, topology.objects.land).features[0].geometry.coordinates;
    const islands = polygons.filter(([ring]) =>
      ring.every(([lon, lat]) => lon > 24 && lon < 26.5 && lat > 36 && lat < 38),
    );
    const sizeable = islands.filter(([ring]) => ring.length > 8);
    const terrain = await terrainOf([]);
    let onLand = 0;
    const offsets = fc.sample(fc.tuple(fc.integer({ min: -200, max: 200 }), fc.integer({ min: -200, max: 200 })), {
      seed: 2,
      numRuns: 600,
    });
    for (const [i, [north, east]] of offsets.entries()) {
      const [ring] = sizeable[i % sizeable.length];
      const [lon, lat] = [ring[i % ring.length][0] + east * 1.03e-4, ring[i % ring.length][1] + north * 1.07e-4];
      const expected = sizeable.some((coordinates) => geoContains({ type: 'Polygon', coordinates }, [lon, lat]));
      if (expected) onLand++;
      expect((await zoneAt(terrain, lat, lon)) !== SEA, `${lat}, ${lon}`).toBe(expected);
    }
    expect(onLand).toBeGreaterThan(150);
  });

  test('coastal land ends 50 km from the sea, whichever way the ray runs', async () => {
    const terrain = await terrainOf([]);
    const origin = destination(LANDES, 280, 20);
    const { zone, heightM, gap } = await terrain.profile({ origin, azimuthDeg: 100, stepM: 100, steps: 1000 });
    const widthKm = (zone.indexOf(INLAND) - zone.indexOf(COASTAL_LAND)) / 10;
    expect(zone[0]).toBe(SEA);
    expect(widthKm).toBeGreaterThanOrEqual(50);
    expect(widthKm).toBeLessThan(51.5);
    expect([...new Set([...heightM, ...gap])]).toEqual([0]);
    const along = await terrain.profile({
      origin: destination(LANDES, 100, 20),
      azimuthDeg: 10,
      stepM: 1000,
      steps: 60,
    });
    expect([...new Set(along.zone)]).toEqual([COASTAL_LAND]);
  });
});

describe('with a DEM', () => {
  test('height above 0 is land, the sea is at 0, and land below sea level keeps its height', async () => {
    const ocean = await terrainOf([dem(-30, 20, -29, 21, 0.1, (_, lon) => 1000 * (lon + 29.5))]);
    expect(await ocean.surfaceAt({ lat: 20.5, lon: -29.8 })).toEqual({
      heightM: 0,
      sea: true,
      gap: false,
      covered: true,
    });
    expect(await ocean.heightAt({ lat: 20.5, lon: -29.8 })).toBeCloseTo(-300, 3);
    expect([await zoneAt(ocean, 20.5, -29.41), await zoneAt(ocean, 20.5, -29.39)]).toEqual([COASTAL_LAND, INLAND]);
    const jordan = await terrainOf([dem(35, 31, 36, 32, 0.1, () => -400)]);
    expect(await jordan.surfaceAt({ lat: 31.8, lon: 35.5 })).toMatchObject({ heightM: -400, sea: false });
  });

  test('a missing land tile is a gap, and absent sea is none', async () => {
    const files = [dem(-2, 44, -1, 45, 0.01, (_, lon) => (lon > -1.3 ? 30 : 0))];
    const { gap, zone } = await (await terrainOf(files)).profile({
      origin: destination(LANDES, 270, 100),
      azimuthDeg: 90,
      stepM: 1000,
      steps: 150,
    });
    // The tile ends 16 km east of the place.
    expect([gap.indexOf(1), gap.lastIndexOf(0), zone[0]]).toEqual([117, 116, SEA]);
    const lacking = await lackingTerrain(await indexTerrain(files), { lat: 44.5, lon: -1.2 }, 40);
    expect(lacking.map(({ name }) => name)).toEqual(['N44W001']);
    // A segment of a circle of 40 km, cut off 16 km from its centre, is 1270 km².
    expect(Math.abs(lacking[0].areaKm2 - 1270)).toBeLessThan(130);
  });

  test('a small void is filled from its neighbours, and a wide one is a gap', async () => {
    const plane = (lat, lon) => 800 + 3000 * (lat - 47) + 2000 * (lon - 10);
    const inVoid = (lat, lon) =>
      Math.hypot(lat - 47.02, lon - 10.02) < 0.0025 || Math.hypot(lat - 47.07, lon - 10.07) < 0.02;
    const terrain = await terrainOf([
      dem(10, 47, 10.1, 47.1, 0.001, (lat, lon) => (inVoid(lat, lon) ? null : plane(lat, lon))),
    ]);
    const small = { lat: 47.0203, lon: 10.0191 };
    expect(await terrain.heightAt(small)).toBeNull();
    expect(await terrain.surfaceAt(small)).toMatchObject({
      heightM: expect.closeTo(plane(small.lat, small.lon), 2),
      gap: false,
    });
    expect(await terrain.surfaceAt({ lat: 47.07, lon: 10.07 })).toEqual({
      heightM: 0,
      sea: false,
      gap: true,
      covered: true,
    });
  });

  test('a sea of no-data is no gap where the coastline overhangs it, but a void behind the shore is', async () => {
    const ray = { origin: destination(LANDES, 270, 12), azimuthDeg: 90, stepM: 50, steps: 200 };
    const shoreKm = (await (await terrainOf([])).profile(ray)).zone.indexOf(COASTAL_LAND) * 0.05;
    const lonAt = (inlandKm) => destination(ray.origin, 90, shoreKm + inlandKm).lon;
    const [shore, dune, behind] = [lonAt(1.2), lonAt(0.3), lonAt(1.9)];
    const profileOf = async (heightM) =>
      (await terrainOf([dem(-1.4, 44.17, -1.2, 44.23, 0.001, heightM)])).profile(ray);
    expect((await profileOf((_, lon) => (lon < shore ? null : 20))).gap).not.toContain(1);
    const walled = (lat, lon) => (lon > dune && lon < behind && Math.abs(lat - 44.2) < 0.01 ? null : 20);
    expect((await profileOf(walled)).gap).toContain(1);
  });

  test("a point's values depend on neither the ray's length, the order of rays nor the cache", async () => {
    const rough = (lat, lon) =>
      Math.sin(900 * lat * lon) > 0.99 ? null : 150 * Math.sin(70 * lat) * Math.cos(50 * lon);
    const files = [
      dem(-1.5, 44, -1.201, 44.4, 0.001, rough),
      dem(-1.2, 44, -0.9, 44.4, 0.001, rough),
      dem(-2, 43, 0, 45, 0.05, () => 60),
    ];
    const [roomy, cramped] = [await terrainOf(files), await terrainOf(files, { cacheBytes: 300_000 })];
    const rayAt = (azimuthDeg, steps) => ({ origin: LANDES, azimuthDeg, stepM: 70, steps });
    const long = new Map();
    for (let azimuthDeg = 0; azimuthDeg < 360; azimuthDeg += 15)
      long.set(azimuthDeg, await roomy.profile(rayAt(azimuthDeg, 1500)));
    const reused = emptyProfile(1500);
    for (const [azimuthDeg, expected] of [...long].reverse()) {
      const steps = 3 * azimuthDeg + 7;
      await cramped.profile(rayAt(azimuthDeg, steps), reused);
      for (const key of ['heightM', 'zone', 'gap'])
        expect(reused[key].slice(0, steps + 1)).toEqual(expected[key].slice(0, steps + 1));
    }
  });

  test('the same terrain gives the same profile across 0° and across 180°', async () => {
    const profiles = [];
    for (const lon0 of [-140, 0, 180]) {
      const hill = (lat, lon) => 900 - 9000 * Math.hypot(lat + 45, lon - lon0);
      const terrain = await terrainOf([dem(lon0 - 0.2, -45.2, lon0 + 0.2, -44.8, 0.002, hill)]);
      profiles.push(
        await terrain.profile({ origin: { lat: -45.02, lon: lon0 - 0.15 }, azimuthDeg: 80, stepM: 90, steps: 400 }),
      );
    }
    expect(Math.max(...profiles[0].heightM)).toBeGreaterThan(800);
    for (const { heightM, zone } of profiles.slice(1)) {
      expect(zone).toEqual(profiles[0].zone);
      expect(Math.max(...heightM.map((value, i) => Math.abs(value - profiles[0].heightM[i])))).toBeLessThan(1e-3);
    }
  });
});
