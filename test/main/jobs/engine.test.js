import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Engine } from '../../../main/jobs/engine.ts';
import { CancelledError, InputError } from '../../../src/errors.ts';
import { destination } from '../../../src/geo/geodesy.ts';
import { MECHANISM_BITS, MECHANISMS, totalLossDb } from '../../../src/zones/field.ts';
import { writeDem } from '../../support/dem.js';
import { describeWith, reference, scratchFolder } from '../../support/environment.js';
import { covers, holds, validity } from '../../support/geos.js';
import {
  codesOf,
  featureOf,
  placeOfSample,
  scattered,
  sharedEngine,
  studyWith,
  writeIsland,
} from '../../support/zones.js';

const folder = scratchFolder();
const engine = sharedEngine();
const terrain = [writeIsland(join(folder, 'island.tif'))];
const grid = { rangeKm: 60, radials: 180, profileStepM: 200, sampleStepM: 400 };
const island = (changes) => studyWith({ terrain, grid, ...changes });
const airborne = { system: 'system-9', antennaHeightM: undefined, altitudeM: 10_000 };

describe('a sweep gives at each sample what link gives at that place', () => {
  const directional = { gainDbi: 17, antenna: { pattern: 'f699', azimuthDeg: 70 }, building: { type: 'traditional' } };
  test.each([
    ['P.452', {}],
    ['P.452 in the worst month', { propagation: { timePercent: 0.1, worstMonth: true } }],
    [
      'P.452 with both antennas',
      { radar: { antenna: { pattern: 'cosecant-squared', tiltDeg: 2 } }, interferer: directional },
    ],
    ['P.452 under clutter', { interferer: { antennaHeightM: 1.5, clutter: { model: 'height-gain', type: 'urban' } } }],
    ['free space', { propagation: { model: 'free-space' } }],
    [
      'the profiler under a drone',
      {
        radar: { system: 'wind-profiler' },
        interferer: { antennaHeightM: 3000 },
        propagation: { model: 'free-space' },
      },
    ],
  ])('%s', async (_, changes) => {
    const study = island(changes);
    const { field, result } = await engine.zone(study);
    for (const index of [0, 1, ...scattered(60, field.lossDb.length)]) {
      const link = await engine.link(study, placeOfSample(field, index));
      expect(Math.abs(field.lossDb[index] - link.lossDb)).toBeLessThan(0.01);
      expect(Math.abs(totalLossDb(field, index) - result.requiredLossDb - link.marginDb)).toBeLessThan(0.02);
      expect(MECHANISMS[field.flags[index] & MECHANISM_BITS]).toBe(link.mechanism);
      if (result.model.id === 'p452' && link.mechanism === 'line-of-sight') expect(link.profile.lineOfSight).toBe(true);
    }
  });

  test.each([false, true])('P.528, or a little less, with shielding %s', async (terrainShielding) => {
    const study = island({ interferer: { antennaHeightM: 100 }, propagation: { model: 'p528', terrainShielding } });
    const { field } = await engine.zone(study);
    let shielded = 0;
    for (const index of scattered(40, field.lossDb.length)) {
      const link = await engine.link(study, placeOfSample(field, index));
      expect(field.lossDb[index] - link.lossDb).toBeLessThan(0.05);
      expect(field.lossDb[index] - link.lossDb).toBeGreaterThan(-1.5);
      if (link.intermediates.terrainShieldingDb > 10) shielded++;
    }
    expect(shielded > 0).toBe(terrainShielding);
  });
});

describeWith(['reference'], 'over the Ecuador tiles', () => {
  test.each([
    ['a coastal summit', -1.05333, -80.67, 10],
    ['an Andean summit', -0.35667, -78.61917, 50],
    ['a beach', -2.2, -80.97, 0.01],
  ])('the sweep from %s is within 0.01 dB of the path-by-path function', async (_, lat, lon, timePercent) => {
    const study = studyWith({
      radar: { lat, lon },
      propagation: { timePercent },
      terrain: [reference('terrain/ecuador')],
      grid: { rangeKm: 350, radials: 24, profileStepM: 90, sampleStepM: 90 },
    });
    const { field } = await engine.zone(study);
    const indices = scattered(400, field.lossDb.length);
    const paths = await engine.pathLosses(
      study,
      indices.map((index) => placeOfSample(field, index)),
      [timePercent],
    );
    expect(Math.max(...indices.map((index, i) => Math.abs(field.lossDb[index] - paths[i].lossDb[0])))).toBeLessThan(
      0.01,
    );
  });
});

test('the first samples of a radial get free-space loss', async () => {
  const { field } = await engine.zone(
    studyWith({ interferer: { antennaHeightM: 20 }, grid: { rangeKm: 10, profileStepM: 1000 } }),
  );
  // 32.45 + 20 log 1300 = 94.73 dB at 1 km.
  expect(field.lossDb[0]).toBeCloseTo(94.73, 2);
  expect(field.lossDb[1]).toBeCloseTo(100.75, 2);
});

test('the result is the same with one worker or three', async () => {
  const results = [];
  for (const workers of [1, 3]) {
    const other = new Engine({ workers });
    results.push((await other.zone(island())).result, (await other.zone(island({ radar: airborne }))).result);
    await other.close();
  }
  expect(JSON.stringify(results.slice(0, 2))).toBe(JSON.stringify(results.slice(2)));
});

test('a change of power or criterion reuses the field, and a stricter zone holds the looser one', async () => {
  const loose = await engine.zone(island());
  const strict = await engine.zone(
    island({ interferer: { eirpDbm: 3, bandwidthMHz: 2 }, criterion: { iOverNDb: -10 } }),
  );
  expect(strict.field).toBe(loose.field);
  expect(strict.result.areaKm2).toBeGreaterThan(loose.result.areaKm2);
  const inner = featureOf(loose.result, 'exclusion').geometry;
  expect(covers(featureOf(strict.result, 'exclusion').geometry, inner)).toBe(true);
  expect((await engine.zone(island({ radar: { receiveGainDbi: 40 } }))).field).not.toBe(loose.field);
});

test("flat inland ground gives a circle, but for latitude's effect on ducting", async () => {
  const inland = (timePercent) =>
    studyWith({ radar: { lat: 25, lon: 10 }, propagation: { timePercent }, grid: { radials: 4 } });
  const { result } = await engine.zone(inland(50));
  expect(Math.max(...result.envelopeKm) / Math.min(...result.envelopeKm)).toBeLessThan(1.002);
  const { envelopeKm } = (await engine.zone(inland(1))).result;
  const [north, east, south, west] = [0, 180, 360, 540].map((i) => envelopeKm[i]);
  expect(east).toBe(west);
  expect(south).toBeGreaterThan(north);
  expect(codesOf(result)).toEqual(['no-terrain']);
});

test('the same terrain gives the same zone across 0°, 180° and the equator', async () => {
  const areas = [];
  for (const centre of [
    { lat: 0.02, lon: -120 },
    { lat: 0.02, lon: 0.01 },
    { lat: 0.02, lon: 179.97 },
  ]) {
    const moved = [writeIsland(join(folder, `moved${centre.lon}.tif`), centre)];
    const { result } = await engine.zone(island({ radar: centre, terrain: moved }));
    for (const { geometry } of result.features) expect(validity(geometry)).toBe('Valid Geometry');
    areas.push(result.areaKm2);
  }
  expect(areas[1] / areas[0]).toBeCloseTo(1, 4);
  expect(areas[2] / areas[0]).toBeCloseTo(1, 4);
});

test.each([
  [-20, -110],
  [-20, 180],
  [88, 30],
  [-90, 0],
])("P.528's 519.8 km circle holds at %d, %d", async (lat, lon) => {
  const changes = { interferer: { eirpDbm: 40, antennaHeightM: 30 }, propagation: { timePercent: 5 } };
  const { result } = await engine.zone(studyWith({ radar: { ...airborne, lat, lon }, ...changes }));
  expect(result.model.label).toBe('Rec. ITU-R P.528-5');
  expect(result.requiredLossDb).toBeCloseTo(176.98, 2);
  expect(result.maxDistanceKm).toBeCloseTo(519.8, 1);
  expect(result.areaKm2 / (2 * Math.PI * 6371 ** 2 * (1 - Math.cos(519.8 / 6371)))).toBeCloseTo(1, 3);
  expect(featureOf(result, 'horizon').properties.maxDistanceKm).toBeCloseTo(434.56, 2);
  expect(validity(featureOf(result, 'exclusion').geometry)).toBe('Valid Geometry');
  expect(codesOf(result)).toEqual(['no-terrain']);
});

describe('the range', () => {
  // A wall 3 km from the radar hides the sea, and a 3000 m peak stands 80 km to the east.
  const heightM = (lat, lon) => {
    const fromSiteKm = Math.hypot((lon + 120) * 96.5, (lat + 30) * 110.9);
    const fromPeakKm = Math.hypot((lon + 119.17) * 96.5, (lat + 30) * 110.9);
    return Math.max(fromSiteKm < 3 ? 5 : fromSiteKm < 4 ? 90 : 0, 3000 - 600 * fromPeakKm);
  };
  const peak = [
    writeDem(join(folder, 'peak.tif'), { west: -121, east: -119, south: -31, north: -29, stepDeg: 0.004, heightM }),
  ];
  const study = studyWith({ terrain: peak, interferer: { eirpDbm: -8 } });

  test('is found out to a far summit when it is left out', async () => {
    const { result } = await engine.zone(study);
    expect(holds(featureOf(result, 'exclusion').geometry, [{ lat: -30, lon: -119.172 }])).toEqual([true]);
    expect(codesOf(result)).toEqual([]);
  });

  test('is doubted when it stops short of that summit, and flagged when it cuts the zone', async () => {
    expect(codesOf((await engine.zone({ ...study, grid: { rangeKm: 40 } })).result)).toEqual(['range-unchecked']);
    expect(codesOf((await engine.zone({ ...study, grid: { rangeKm: 2 } })).result)).toEqual(['range-limit']);
  });

  test('shrinks to a zone of metres', async () => {
    const { result } = await engine.zone(
      studyWith({ interferer: { eirpDbm: -76, antennaHeightM: 20 }, propagation: { model: 'free-space' } }),
    );
    // -76 + 33.5 - 8.07 + 119.05 = 68.49 dB, which free space gives at 10^((68.49 - 94.73) / 20) km.
    expect(result.maxDistanceKm).toBeGreaterThanOrEqual(0.0487);
    expect(result.maxDistanceKm).toBeLessThan(0.0501);
  });
});

test('nothing failing gives an empty zone that says so', async () => {
  const { result } = await engine.zone(island({ interferer: { eirpDbm: -90 } }));
  expect([result.areaKm2, result.maxDistanceKm]).toEqual([0, 0]);
  expect(codesOf(result)).toContain('empty-zone');
});

test('further contours nest as they should', async () => {
  const { result } = await engine.zone(
    island({
      radar: { overload: { compressionDbm: -20, amplifierGainDb: 60 } },
      interferer: { placement: 'land', eirpDbm: 10 },
      propagation: { otherTimePercents: [0.01] },
      contours: { reliefDb: [25] },
    }),
  );
  const [exclusion, coordination, auxiliary, rare, overload] = [
    'exclusion',
    'coordination',
    'auxiliary',
    'time-percent',
    'overload',
  ].map((kind) => featureOf(result, kind));
  expect(covers(coordination.geometry, exclusion.geometry)).toBe(true);
  expect(covers(exclusion.geometry, overload.geometry)).toBe(true);
  expect(overload.properties.requiredLossDb).toBeCloseTo(10 + 33.5 + 80, 9);
  expect(auxiliary.properties.areaKm2).toBeLessThan(coordination.properties.areaKm2);
  expect(rare.properties.areaKm2).toBeGreaterThan(coordination.properties.areaKm2);
  // The island ends within 0.3° of its centre.
  expect(result.maxDistanceKm).toBeLessThan(34);
});

test('the line of sight ends at the sum of the two horizons, or behind a ridge', async () => {
  const contours = { lineOfSight: { altitudeM: 10_000 } };
  const sightOf = async (changes) =>
    featureOf(
      (await engine.zone(studyWith({ radar: { antennaHeightM: 29 }, contours, ...changes }))).result,
      'line-of-sight',
    ).geometry;
  const heightM = (_lat, lon) => (lon > -119.9 && lon < -119.8 ? 1000 : 1);
  const ridge = [
    writeDem(join(folder, 'ridge.tif'), {
      west: -120.01,
      east: -119.7,
      south: -30.01,
      north: -29.99,
      stepDeg: 0.002,
      heightM,
    }),
  ];
  const places = [
    [270, 433],
    [270, 436],
    [90, 80],
    [90, 120],
  ].map(([deg, km]) => destination({ lat: -30, lon: -120 }, deg, km));
  expect(holds(await sightOf({}), places)).toEqual([true, false, true, true]);
  // The ridge stands 5.7° up, and an aircraft at 10 km sinks to that at about 95 km.
  expect(holds(await sightOf({ terrain: ridge, grid: { rangeKm: 5 } }), places)).toEqual([true, false, true, false]);
});

test('land beyond the terrain is drawn and named as a gap', async () => {
  const sahara = [
    writeDem(join(folder, 'sahara.tif'), {
      west: 9.5,
      east: 10.1,
      south: 24.5,
      north: 25.5,
      stepDeg: 0.01,
      heightM: () => 500,
    }),
  ];
  const { result } = await engine.zone(
    studyWith({ radar: { lat: 25, lon: 10 }, terrain: sahara, grid: { rangeKm: 30 } }),
  );
  expect(codesOf(result)).toContain('terrain-gap');
  expect(
    holds(featureOf(result, 'terrain-gap').geometry, [
      { lat: 25, lon: 10.2 },
      { lat: 25, lon: 9.8 },
    ]),
  ).toEqual([true, false]);
});

test("ΔN and N0 come from the user's copies of the ITU maps", async () => {
  const maps = join(folder, 'maps');
  mkdirSync(maps);
  const mapOf = (value) =>
    Array.from({ length: 121 }, (_, j) => Array.from({ length: 241 }, (_, k) => value(j, k)).join(' ')).join('\r\n');
  writeFileSync(
    join(maps, 'dn50.txt'),
    mapOf((j) => j / 2),
  );
  writeFileSync(
    join(maps, 'N050.TXT'),
    mapOf((_, k) => 200 + k),
  );
  const at = { lat: -31, lon: -120 };
  const radar = { lat: -30.75, lon: -119.25 };
  const read = await engine.link(studyWith({ radar, propagation: { refractivityMaps: maps } }), at);
  // Row (90 + 30.75) / 1.5 = 80.5, and column 240.75 / 1.5 = 160.5.
  const typed = await engine.link(studyWith({ radar, propagation: { deltaN: 40.25, n0: 360.5 } }), at);
  expect(read.mechanismLossDb).toEqual(typed.mechanismLossDb);
  writeFileSync(join(maps, 'N050.TXT'), '1 2\n3 x');
  await expect(engine.link(studyWith({ propagation: { refractivityMaps: maps } }), at)).rejects.toThrow(
    /N050.TXT, line 2: "x"/,
  );
});

test('stations get the loss that link gives, in their own order', async () => {
  const stations = [300, 10, 170].map((deg, i) => ({
    ...destination({ lat: -30, lon: -120 }, deg, 20),
    antennaHeightM: 5 + i,
  }));
  const losses = await engine.pathLosses(island(), stations, [10, 1]);
  for (const [i, { antennaHeightM, ...at }] of stations.entries()) {
    const link = await engine.link(island({ interferer: { antennaHeightM }, propagation: { timePercent: 1 } }), at);
    expect(losses[i].lossDb[1]).toBe(link.lossDb);
  }
});

describe('refusals', () => {
  test.each([
    [{ radar: { lat: 48, lon: 2 } }, /does not cover the radar's site at 48, 2/],
    [{ radar: { lat: -30.6 } }, /does not cover/],
    [{ radar: { ...airborne, lat: 30, lon: -40 } }, /does not cover/],
    [{ radar: { antennaHeightM: undefined, altitudeM: 20 } }, /radar.altitudeM: 20 m is not 1.5 m above the ground/],
    [{ grid: { rangeKm: 2000, radials: 72_000, sampleStepM: 100 } }, /1,440,000,000 paths are over the limit/],
  ])('%j', async (changes, message) => {
    await expect(engine.zone(island(changes))).rejects.toThrow(message);
  });

  test('a ship may lie off the edge of the terrain', async () => {
    const { result } = await engine.zone(island({ radar: { system: 'system-10', lat: -30.6 } }));
    expect(codesOf(result)).not.toContain('terrain-gap');
  });
});

test('a job reports progress, can be cancelled, and leaves the engine fit for the next', async () => {
  const controller = new AbortController();
  const onProgress = ({ stage, fraction }) => stage === 'Computing paths' && fraction > 0 && controller.abort();
  const huge = island({ grid: { rangeKm: 500, radials: 20_000, profileStepM: 50, sampleStepM: 500 } });
  await expect(engine.zone(huge, { signal: controller.signal, onProgress })).rejects.toThrow(CancelledError);
  expect((await engine.zone(island({ radar: { antennaHeightM: 21 } }), { draft: true })).result.draft).toBe(true);
});

test('a terrain file removed in mid-run is named', async () => {
  const path = writeIsland(join(folder, 'doomed.tif'));
  const onProgress = ({ stage }) => stage === 'Computing paths' && rmSync(path, { force: true });
  const error = await engine.zone(island({ terrain: [path] }), { onProgress }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain('doomed.tif');
});
