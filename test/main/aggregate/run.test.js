import { booleanPointInPolygon } from '@turf/turf';
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { mersenne } from 'pure-rand/generator/mersenne';
import { afterAll, describe, expect, test } from 'vitest';
import { runAggregate } from '../../../main/aggregate/run.ts';
import { runAggregateZone } from '../../../main/aggregate/zone.ts';
import { Engine } from '../../../main/jobs/engine.ts';
import { CancelledError } from '../../../src/errors.ts';
import { destination } from '../../../src/geo/geodesy.ts';
import { describeWith, reference } from '../../support/environment.js';
import { expectNear, linkStudy } from '../../support/link-study.js';

const engine = new Engine({ workers: 2 });
afterAll(() => engine.close());

/** Spread evenly at random over a disc. */
function scatter(centre, rangeKm, count, seed) {
  const generator = mersenne(seed);
  const random = () => uniformFloat64(generator);
  return Array.from({ length: Math.round(count) }, (_, i) => ({
    name: `S${i}`,
    ...destination(centre, 360 * random(), rangeKm * Math.sqrt(random())),
  }));
}

describe('a list of stations', () => {
  test.each([
    ['a plain station', {}, {}],
    ['an aircraft', { altitudeM: 3000 }, { altitudeM: 3000, antennaHeightM: undefined }],
    [
      'a dish turned away',
      { pattern: 'f699', gainDbi: 30, azimuthDeg: 10, eirpDbm: 60 },
      { gainDbi: 30, eirpDbm: 60, antenna: { pattern: 'f699', azimuthDeg: 10 } },
    ],
    ['one off tune', { frequencyMHz: 1307, bandwidthMHz: 2 }, { frequencyMHz: 1307, bandwidthMHz: 2 }],
  ])('%s alone agrees with its link', async (_, own, interferer) => {
    const radar = { antenna: { tiltDeg: 2 } };
    for (const distanceKm of [20, 400]) {
      const at = destination(linkStudy().radar, 77.7, distanceKm);
      const result = await runAggregate(engine, linkStudy({ radar }), [{ name: 'A', ...at, ...own }]);
      const link = await engine.link(linkStudy({ radar, interferer }), at);
      expectNear(
        [result.iOverNDb, result.marginDb, result.stations[0].maxEirpDbm],
        [link.iOverNDb, link.marginDb, link.maxEirpDbm],
        0.005,
      );
    }
  });

  test('a seed gives the same result with any number of workers', async () => {
    const study = linkStudy({ aggregate: { monteCarlo: { seed: 5, draws: 200 } } });
    const stations = [...scatter(study.radar, 300, 40, 1), { name: 'Aircraft', lat: 5, lon: -140, altitudeM: 2000 }];
    const single = new Engine({ workers: 1 });
    try {
      expect(await runAggregate(single, study, stations)).toEqual(await runAggregate(engine, study, stations));
    } finally {
      await single.close();
    }
  });

  test('every percentage of the ladder is within the range of the worst month', async () => {
    const study = linkStudy({ propagation: { worstMonth: true }, aggregate: { monteCarlo: { draws: 100 } } });
    const { inputs } = await runAggregate(engine, study, scatter(study.radar, 300, 3, 2));
    expect(inputs.at(-1).value).toMatch(/above 46 %.*below 0.012 %/);
  });

  test('the sum stops when it is cancelled', async () => {
    const controller = new AbortController();
    const onProgress = ({ stage }) => stage === 'Summing' && controller.abort();
    const running = runAggregate(engine, linkStudy(), scatter(linkStudy().radar, 50, 5, 1), {
      signal: controller.signal,
      onProgress,
    });
    await expect(running).rejects.toThrow(CancelledError);
  });
});

async function zoneOf(study) {
  const { result } = await runAggregateZone(engine, await engine.zone(study));
  return {
    ...result,
    zone: result.features.find(({ properties }) => properties.kind === 'aggregate'),
    codes: result.warnings.map(({ code }) => code),
  };
}

async function randomSumsDb(study, zone, seeds) {
  const { rangeKm } = study.grid;
  const count = study.aggregate.deployment.densityPerKm2 * Math.PI * rangeKm ** 2;
  const sums = [];
  for (const seed of seeds) {
    const outside = scatter(study.radar, rangeKm, count, seed).filter(
      ({ lat, lon }) => !booleanPointInPolygon([lon, lat], zone),
    );
    expect(outside.length).toBeGreaterThan(count / 10);
    sums.push((await runAggregate(engine, study, outside)).iOverNDb);
  }
  return sums;
}

describe('the aggregate zone', () => {
  // In free space, -34.6 dBm in the IF needs 117.95 dB, which is 14.5 km.
  const freeSpace = (deployment, more) =>
    linkStudy({
      interferer: { eirpDbm: -34.6, bandwidthMHz: 0.5 },
      propagation: { model: 'free-space' },
      grid: { rangeKm: 100 },
      aggregate: { deployment },
      ...more,
    });

  test('a dense deployment gives the radius of the closed-form sum', async () => {
    // A profiler hears all bearings alike. With single-entry radius r, the load from R to 100 km is 2π ρ r² ln(100 / R).
    const study = freeSpace({ cellSpacingKm: 0.1 }, { radar: { system: 'wind-profiler' } });
    study.interferer = { ...study.interferer, eirpDbm: -42, antennaHeightM: 20 };
    const singleKm = 10 ** ((-42 - 5.75 + 114.496 - 32.448 - 20 * Math.log10(1300)) / 20);
    const expectedKm = 100 * Math.exp(-1 / (2 * Math.PI * (2 / (Math.sqrt(3) * 0.01)) * singleKm ** 2));
    const { zone, codes, inputs } = await zoneOf(study);
    expect(zone.properties.maxDistanceKm).toBeGreaterThan(expectedKm);
    expect(zone.properties.maxDistanceKm).toBeLessThan(expectedKm + 0.7);
    expect(codes).toContain('aggregate-rim');
    expect(inputs.find(({ label }) => label === 'Summed out to').value).toBe('100 km');
  });

  test.each([0.003, 0.1])(
    '%d stations per km² placed at random outside it pass, with little to spare',
    async (densityPerKm2) => {
      const study = freeSpace({ densityPerKm2 });
      const { zone, maxDistanceKm } = await zoneOf(study);
      expect(zone.properties.maxDistanceKm).toBeGreaterThan(maxDistanceKm);
      const worstDb = Math.max(...(await randomSumsDb(study, zone, [1, 2, 3])));
      expect(worstDb).toBeLessThan(-5);
      expect(worstDb).toBeGreaterThan(-11);
    },
  );

  test('an area smaller than a cell still counts, and only on its own bearing', async () => {
    const [west, east] = [-139.7001, -139.7];
    const area = {
      type: 'Polygon',
      coordinates: [
        [
          [west, 0.001],
          [east, 0.001],
          [east, 0.0011],
          [west, 0.0011],
          [west, 0.001],
        ],
      ],
    };
    const { zone, codes } = await zoneOf(freeSpace({ densityPerKm2: 1e5, area }));
    expect(booleanPointInPolygon([-139.70005, 0.00105], zone)).toBe(true);
    expect(booleanPointInPolygon([-140.2, 0], zone)).toBe(false);
    expect(codes).not.toContain('aggregate-rim');
  });

  test('on land only, the open ocean holds no stations', async () => {
    const study = freeSpace({ densityPerKm2: 1 });
    study.interferer.placement = 'land';
    expect((await zoneOf(study)).zone.geometry.coordinates).toEqual([]);
  });

  test('with no range given, the sum goes on until the rim no longer counts', async () => {
    const study = linkStudy({
      interferer: { eirpDbm: 0 },
      propagation: { model: 'p528' },
      aggregate: { deployment: { densityPerKm2: 1 } },
    });
    const { zone, grid, codes } = await zoneOf(study);
    expect(zone.properties.maxDistanceKm).toBeGreaterThan(grid.rangeKm);
    expect(codes).toEqual(['no-terrain']);
  });
});

describeWith(['reference'], 'the aggregate zone over real terrain', () => {
  test('a random deployment outside it comes within 1 dB of the criterion, or below', async () => {
    const study = linkStudy({
      radar: { lat: -1.3, lon: -78.55 },
      interferer: { eirpDbm: 20 },
      terrain: [reference('terrain/ecuador')],
      grid: { rangeKm: 60 },
      aggregate: { deployment: { densityPerKm2: 0.1 } },
    });
    expect(Math.max(...(await randomSumsDb(study, (await zoneOf(study)).zone, [1, 2])))).toBeLessThan(-5);
  }, 60_000);
});
