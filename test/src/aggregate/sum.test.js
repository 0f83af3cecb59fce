import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { lossByDeviate, percentLadder } from '../../../src/aggregate/draws.ts';
import { studyOfStation } from '../../../src/aggregate/screen.ts';
import { sumStations } from '../../../src/aggregate/sum.ts';
import { budgetOf } from '../../../src/link/budget.ts';
import { linkBudget } from '../../../src/link/link-budget.ts';
import { normalQuantile } from '../../../src/propagation/normal.ts';
import { expectNear, levelPath, linkStudy } from '../../support/link-study.js';

const NOISE_DBM = -113.054;

/** Stations are given by the I/N of their median path, with the beam on them, and a normal spread about that. */
function sum(changes, sources) {
  const study = linkStudy({ ...changes, propagation: { model: 'p528', timePercent: 50 } });
  const { noiseLimitedLossDb, limitIOverNDb } = budgetOf(study);
  const percents = [50, ...(study.aggregate?.monteCarlo ? percentLadder(study) : [])];
  const paths = sources.map(({ iOverNDb, azimuthDeg, elevationDeg = 0, spreadDb = 0, ...rest }, i) => {
    const station = { name: `S${i}`, lat: 1, lon: 1, ...rest };
    const medianDb = noiseLimitedLossDb + limitIOverNDb - iOverNDb;
    const lossDb = percents.map((percent) => medianDb + spreadDb * normalQuantile(percent / 100));
    const path = {
      ...levelPath({ azimuthDeg, radarElevationDeg: elevationDeg }),
      lossDb,
      mechanism: 'line-of-sight',
      terrainGap: false,
    };
    return { station, alone: studyOfStation(study, station), path };
  });
  return sumStations(study, paths, () => async () => {});
}

const like = (count, source) => Array.from({ length: count }, () => source);

describe('without draws', () => {
  test("the reference model's four stations give its sum and its move list", async () => {
    const sources = [
      [-126, 10],
      [-124, 11],
      [-123, 200],
      [-121, 10.5],
    ].map(([dbm, azimuthDeg]) => ({ iOverNDb: dbm - NOISE_DBM, azimuthDeg }));
    const result = await sum(
      { radar: { antenna: { azimuthBeamwidthDeg: 3 } }, aggregate: { beam: 'keyhole' } },
      sources,
    );
    expect(result).toMatchObject({ worstAzimuthDeg: 10.5, passes: false, moveList: ['S3'] });
    expectNear([result.iOverNDb + NOISE_DBM, result.keptIOverNDb + NOISE_DBM], [-118.4, -121.86]);
    expect(result.pointings).toHaveLength(240);
    expect(result.contributors.map(({ name }) => name)).toEqual(['S3', 'S1', 'S0', 'S2']);
    expectNear(result.contributors[0].iOverNDb + NOISE_DBM, -121);
    // The profiler hears them all at once.
    expectNear((await sum({ radar: { system: 'wind-profiler' } }, sources)).iOverNDb + NOISE_DBM, -117.11);
  });

  test('ten like stations at one place add 10 dB, even between two steps of the scan', async () => {
    const result = await sum({}, like(10, { iOverNDb: -20, azimuthDeg: 33.3 }));
    expectNear([result.iOverNDb, result.worstAzimuthDeg], [-10, 33.3], 0.005);
    expect(result.pointings).toHaveLength(600);
    expectNear(Math.max(...result.pointings.map(({ iOverNDb }) => iOverNDb)), -10, 0.005);
    expectNear([result.sectors[1].rangeLossPercent, result.sectors[6].iOverNDb], [2.35, -40]);
  });

  test('two on opposite sides add almost nothing, and two across north add', async () => {
    const pair = (a, b) =>
      sum(
        {},
        [a, b].map((azimuthDeg) => ({ iOverNDb: -8, azimuthDeg })),
      );
    expectNear((await pair(10, 190)).iOverNDb, -8, 0.005);
    expectNear((await pair(359.99, 0.01)).iOverNDb, -4.99, 0.005);
  });

  test('a strong station stays if its own bearing has room', async () => {
    const result = await sum({}, [...like(2, { iOverNDb: -8, azimuthDeg: 10 }), { iOverNDb: -7, azimuthDeg: 200 }]);
    expect(result.moveList).toEqual(['S1']);
  });

  test('one failing station turns down by its margin', async () => {
    const { stations, keptIOverNDb } = await sum({}, [{ iOverNDb: 1.234, azimuthDeg: 5 }]);
    expect(stations[0]).toMatchObject({ moves: true, turnDownDb: 7.24 });
    expect(keptIOverNDb).toBe(-300);
  });

  test('a sector scan has only its own pointings, and hears the rest through side lobes', async () => {
    const radar = { antenna: { sectorStartDeg: 354, sectorEndDeg: 6 } };
    const result = await sum({ radar }, [{ iOverNDb: 0, azimuthDeg: 11 }]);
    expect(result.pointings).toHaveLength(21);
    expectNear([result.iOverNDb, result.worstAzimuthDeg, result.stations[0].iOverNDb], [-21.32, 6, -21.32]);
  });

  test('the summed power can overload the front end while I/N passes', async () => {
    // At I/N = -30 dB behind 90 dB of rejection, each brings -53.05 dBm.
    const changes = {
      radar: { overload: { compressionDbm: 10, amplifierGainDb: 60 } },
      interferer: { rejectionDb: 90 },
    };
    const result = await sum(changes, like(3, { iOverNDb: -30, azimuthDeg: 0 }));
    expect(result).toMatchObject({ passes: false, moveList: ['S2'] });
    expectNear([result.iOverNDb, result.overloadMarginDb], [-25.23, -1.72]);
  });

  test('no stations pass, in plain JSON', async () => {
    const result = await sum({}, []);
    expect(result.passes).toBe(true);
    expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  });
});

describe('with draws', () => {
  const drawn = (monteCarlo, sources) => sum({ aggregate: { monteCarlo } }, sources);
  const spread = { iOverNDb: -30, azimuthDeg: 12, spreadDb: 8 };

  test('a spread of 8 dB puts the 95th percentile 13.16 dB above the median', async () => {
    const { iOverNDb, monteCarlo } = await drawn({}, [spread]);
    expectNear(iOverNDb + 30, 13.16, 1.2);
    expectNear(monteCarlo.distribution.find(({ percent }) => percent === 50).iOverNDb, -30, 0.7);
    // The standard error of that percentile is 8 × √(0.95 × 0.05 / 2000) / 0.103 = 0.38 dB.
    expectNear(monteCarlo.intervalDb[1] - monteCarlo.intervalDb[0], 2 * 1.96 * 0.38, 0.7);
  });

  test('the interval holds the true percentile for about 19 seeds in 20', async () => {
    const narrow = { radar: { antenna: { sectorStartDeg: 12, sectorEndDeg: 12 } } };
    let held = 0;
    for (let seed = 0; seed < 100; seed++) {
      const [low, high] = (await sum({ ...narrow, aggregate: { monteCarlo: { seed, draws: 500 } } }, [spread]))
        .monteCarlo.intervalDb;
      if (low <= -16.84 && high >= -16.84) held++;
    }
    expect(held).toBeGreaterThanOrEqual(89);
  });

  test('a common percentage adds stations in full, and independent ones add less', async () => {
    const [one, common, independent] = await Promise.all([
      drawn({ commonTime: true }, [spread]),
      drawn({ commonTime: true }, like(100, spread)),
      drawn({}, like(100, spread)),
    ]);
    expectNear(common.iOverNDb - one.iOverNDb, 20, 1e-6);
    expect(independent.iOverNDb).toBeLessThan(common.iOverNDb - 1.5);
  });

  test('activity is binomial', async () => {
    // Of 100 stations that are on half of the time, 58 or fewer are on in 95.6 % of the draws.
    const { iOverNDb } = await drawn({}, like(100, { iOverNDb: -30, azimuthDeg: 0, activityPercent: 50 }));
    expectNear(10 ** (iOverNDb / 10 + 3), 58, 1.01);
  });

  test('another seed gives another result', async () => {
    const [a, b, c] = await Promise.all([7, 7, 8].map((seed) => drawn({ seed, draws: 200 }, [spread])));
    expect(a).toEqual(b);
    expect(c.iOverNDb).not.toBe(a.iOverNDb);
  });

  test("outside the model's range, and where its loss turns back, the lower loss is taken", () => {
    const lossDb = lossByDeviate([1, 5, 10, 50], [140, 146, 144, 160]);
    const at = (percent) => lossDb(normalQuantile(percent / 100));
    expectNear([at(1), at(5), at(50), at(99.9)], [140, 144, 160, 160], 1e-9);
    expect(at(0.1)).toBeLessThan(136);
  });
});

describe.each([
  ['fixed', undefined],
  ['drawn', { monteCarlo: { draws: 100 } }],
])('properties, %s', (_, aggregate) => {
  const source = fc.record({
    iOverNDb: fc.integer({ min: -2500, max: 300 }).map((n) => n / 100),
    azimuthDeg: fc.oneof(fc.integer({ min: 0, max: 35_999 }), fc.integer({ min: 0, max: 900 })).map((n) => n / 100),
    elevationDeg: fc.integer({ min: -5, max: 30 }),
    spreadDb: fc.integer({ min: 0, max: 6 }),
    activityPercent: fc.constantFrom(0, 30, 100),
  });
  const lists = fc
    .array(source, { minLength: 1, maxLength: 25 })
    .map((all) => all.map((one, i) => ({ ...one, name: `S${i}` })));
  const antennas = fc.constantFrom(
    {},
    { tiltDeg: 2, sideLobeDb: 25 },
    { sectorStartDeg: 300, sectorEndDeg: 5 },
    { pattern: 'statistical', tiltDeg: 1 },
  );
  const changesOf = (antenna) => ({ radar: { antenna: { ...antenna, azimuthBeamwidthDeg: 3 } }, aggregate });
  const check = (body) => fc.assert(fc.asyncProperty(antennas.map(changesOf), lists, body), { seed: 7, numRuns: 25 });

  test('one more station never lowers the sum', () =>
    check(async (changes, list) => {
      expect((await sum(changes, list)).iOverNDb).toBeGreaterThanOrEqual(
        (await sum(changes, list.slice(1))).iOverNDb - 1e-9,
      );
    }));

  test('those kept pass, and so do all once the rest have turned down', () =>
    check(async (changes, list) => {
      const { moveList, stations, passes } = await sum(changes, list);
      expect(moveList.length === 0).toBe(passes);
      expect(
        (
          await sum(
            changes,
            list.filter(({ name }) => !moveList.includes(name)),
          )
        ).passes,
      ).toBe(true);
      const lowered = list.map((one, i) => ({ ...one, eirpDbm: 50 - stations[i].turnDownDb }));
      expect((await sum(changes, lowered)).passes).toBe(true);
    }));

  test('one steady station agrees with the budget of its link', () =>
    check(async (changes, [one]) => {
      const { iOverNDb, stations } = await sum(changes, [{ ...one, spreadDb: 0, activityPercent: 100 }]);
      const path = levelPath({ azimuthDeg: one.azimuthDeg, radarElevationDeg: one.elevationDeg });
      const link = linkBudget(linkStudy(changes), path, stations[0].lossDb);
      expectNear(stations[0].iOverNDb, link.iOverNDb, 1e-9);
      expectNear(iOverNDb, link.iOverNDb, aggregate ? 0.05 : 0.002);
    }));
});
