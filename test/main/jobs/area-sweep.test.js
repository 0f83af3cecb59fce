import { join } from 'node:path';
import { expect, test } from 'vitest';
import { destination, wrapSignedDeg } from '../../../src/geo/geodesy.ts';
import { FLAG_SEA } from '../../../src/zones/field.ts';
import { scratchFolder } from '../../support/environment.js';
import { holds, validity } from '../../support/geos.js';
import {
  codesOf,
  featureOf,
  placeOfSample,
  scattered,
  sharedEngine,
  studyWith,
  writeIsland,
} from '../../support/zones.js';

const engine = sharedEngine();
const terrain = [writeIsland(join(scratchFolder(), 'island.tif'))];
const airborne = { system: 'system-9', antennaHeightM: undefined, altitudeM: 10_000 };
const POSITIONS = Number(process.env.STANDOFF_AREA_POSITIONS ?? 4);

/** A box, the study of a radar that roams it, and scattered places inside it with one corner. */
function roaming([west, south, east, north], { radar, ...changes }) {
  const ring = [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
    [west, south],
  ].map(([lon, lat]) => [wrapSignedDeg(lon), lat]);
  const site = { lat: (south + north) / 2, lon: wrapSignedDeg((west + east) / 2) };
  const places = scattered(POSITIONS, 1e6).map((n) => ({
    lat: south + ((north - south) * (n % 1000)) / 1000,
    lon: wrapSignedDeg(west + ((east - west) * n) / 1e6),
  }));
  return {
    whole: studyWith({
      radar: { ...radar, ...site, operatingArea: { type: 'Polygon', coordinates: [ring] } },
      ...changes,
    }),
    singles: places.map((place) => studyWith({ radar: { ...radar, ...place }, ...changes })),
  };
}

const grid = { radials: 360, profileStepM: 400 };
const land = { eirpDbm: -10, placement: 'land' };

test.each([
  [
    'an aircraft across the antimeridian',
    [179, -31, 181.5, -29],
    { radar: airborne, interferer: { eirpDbm: 30 }, grid },
  ],
  [
    'an aircraft by an island',
    [-124.9, -30.2, -124.6, -29.8],
    { radar: airborne, interferer: { ...land, eirpDbm: 15 }, terrain, grid },
  ],
  [
    'a ship by an island',
    [-120.48, -30.3, -120.33, -29.8],
    { radar: { system: 'system-10' }, terrain, grid: { ...grid, areaStepKm: 8 } },
  ],
  [
    'a transportable radar on its hills',
    [-120.06, -30.05, -119.95, -29.96],
    { radar: { system: 'system-4' }, interferer: land, terrain, grid: { ...grid, areaStepKm: 4 } },
  ],
])('the zone of %s holds the zones of places in its area', async (_, box, changes) => {
  const { whole, singles } = roaming(box, changes);
  const { result } = await engine.zone(whole);
  const zone = featureOf(result, 'exclusion').geometry;
  for (const { geometry } of result.features) expect(validity(geometry)).toBe('Valid Geometry');
  expect(codesOf(result)).not.toContain('range-limit');
  expect(codesOf(result).includes('area-sampled')).toBe(result.model.id === 'p452');
  for (const single of singles) {
    const { field, result: own } = await engine.zone(single);
    const sea = single.interferer.placement === 'land' ? FLAG_SEA : 0;
    const failing = [...field.lossDb.keys()].filter(
      (i) => field.lossDb[i] < own.requiredLossDb && !(field.flags[i] & sea),
    );
    // The outermost failing sample of each run is the one at risk.
    const places = failing
      .filter((index, i) => failing[i + 1] !== index + 1)
      .map((index) => placeOfSample(field, index));
    expect(places.length).toBeGreaterThan(0);
    expect(
      holds(zone, places).filter((inside) => !inside),
      JSON.stringify(single.radar),
    ).toEqual([]);
  }
});

test("a track's zone is P.528's 519.8 km on every side of it, and link takes its nearest point", async () => {
  const operatingArea = {
    type: 'LineString',
    coordinates: [
      [-122, 0],
      [-118, 0],
    ],
  };
  const study = studyWith({
    radar: { ...airborne, lat: 0, lon: -122, operatingArea },
    interferer: { eirpDbm: 40, antennaHeightM: 30 },
    propagation: { timePercent: 5 },
  });
  const { result } = await engine.zone(study);
  const around = (km) =>
    [
      [-122, 270],
      [-119, 0],
      [-118, 135],
    ].map(([lon, deg]) => destination({ lat: 0, lon }, deg, km));
  expect(holds(featureOf(result, 'exclusion').geometry, around(519.8))).toEqual([true, true, true]);
  expect(holds(featureOf(result, 'exclusion').geometry, around(524))).toEqual([false, false, false]);
  const link = await engine.link(study, around(519.8)[1]);
  expect(link.radarAt.lon).toBeCloseTo(-119, 3);
  expect(link.marginDb).toBeCloseTo(0, 1);
});

test('an outline that crosses itself is refused with the place, and a repeated point or a looping track is not', async () => {
  const over = (type, coordinates) =>
    studyWith({ radar: { ...airborne, lat: 0.5, lon: 179.9, operatingArea: { type, coordinates } } });
  const [a, b, c, d] = [
    [179.75, 0],
    [-179.25, 0],
    [-179.25, 1],
    [179.75, 1],
  ];
  const at = { lat: 3, lon: 179 };
  await expect(engine.zone(over('Polygon', [[a, c, b, d, a]]))).rejects.toThrow(
    'radar.operatingArea: the outline crosses itself at latitude 0.5000, longitude -179.7500.',
  );
  const box = await engine.link(over('Polygon', [[a, b, b, c, d, d, a]]), at);
  const loop = await engine.link(over('LineString', [a, c, b, d, a]), at);
  // Both are nearest at d: 2° north and 0.75° west of it is √(221.2² + 83.4²) km.
  for (const { distanceKm } of [box, loop]) expect(distanceKm).toBeCloseTo(236.4, 0);
});
