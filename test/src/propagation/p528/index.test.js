import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { airAt, refractiveIndex } from '../../../../src/propagation/p528/atmosphere.ts';
import { p528Loss, p528Losses } from '../../../../src/propagation/p528/index.ts';
import { preparePath } from '../../../../src/propagation/p528/path.ts';
import { endsOf, terminalAt, waveOf } from '../../../../src/propagation/p528/terminal.ts';
import { scatterAt } from '../../../../src/propagation/p528/troposcatter.ts';
import { reflectionOf, twoRaysDiffering, twoRaysOver } from '../../../../src/propagation/p528/two-ray.ts';
import { describeWith } from '../../../support/environment.js';
import { expectNear } from '../../../support/link-study.js';
import { referenceTable } from '../../../support/reference-table.js';

const PATH = { height1M: 30, height2M: 10_000, frequencyMHz: 1300, polarization: 'horizontal' };
const wave = waveOf(1300, 'horizontal');
const lossesDb = (distanceKm, percents) => p528Losses({ ...PATH, distanceKm }, percents).map(({ lossDb }) => lossDb);

describe('check values', () => {
  test.each([
    [0, 288.15, 1013.25, 9.972889, 320.4061, 0.00611837],
    [5, 255.6755, 540.4828, 0.726366, 168.4132, 0.00268718],
    [10, 223.2521, 264.9989, 0.052063, 92.5192, 0.00098726],
  ])('the air at %d km', (heightKm, ...expected) => {
    const { temperatureK, pressureHpa, vapourPressureHpa } = airAt(heightKm);
    expectNear(
      [temperatureK, pressureHpa, vapourPressureHpa, (refractiveIndex(heightKm) - 1) * 1e6],
      expected.slice(0, 4),
      1e-4,
    );
    expectNear(wave.absorption(heightKm), expected[4], 1e-8);
  });

  test.each([
    [1.5, 4.9531, 1.33, 0.000578, 4.9531, 0.0303],
    [30, 23.2054, 29.09, 0.002553, 23.2055, 0.1418],
    [1000, 134.4799, 976.91, 0.015089, 134.4919, 0.7836],
    [10_000, 408.4202, 9017.09, 0.051779, 408.7956, 1.6327],
    [20_000, 565.6168, 17_306.95, 0.075252, 566.6753, 1.6889],
  ])('a terminal at %d m', (heightM, horizonKm, effectiveM, elevation, lengthKm, absorptionDb) => {
    const { ray, effectiveHeightKm } = terminalAt(heightM, wave);
    expectNear([ray.groundKm, ray.lengthKm, ray.absorptionDb], [horizonKm, lengthKm, absorptionDb], 1e-4);
    expectNear(effectiveHeightKm * 1000, effectiveM, 0.006);
    expectNear(ray.arrivalElevation, elevation, 1e-6);
  });

  test('the steps between 30 m and 10 000 m', () => {
    const ends = endsOf(wave, terminalAt(10_000, wave), terminalAt(30, wave));
    const { diffraction, sight, crossover, horizonKDb } = preparePath(ends);
    expectNear(
      [ends.horizonKm, diffraction.slopeDbPerKm, diffraction.atHorizonDb, diffraction.zeroKm, horizonKDb],
      [431.6256, 0.99917, 12.9187, 418.6961, 20],
      1e-4,
    );
    expectNear(
      [sight.lastLobe.groundKm, twoRaysDiffering(ends, 1 / 6).groundKm, sight.blendKm, sight.blendGainDb],
      [395.9634, 412.6669, 418.6972, -3.4911],
      1e-4,
    );
    expect(crossover).toMatchObject({ beyondHorizonKm: 11, turned: true, joined: true });
    const rays = twoRaysOver(ends, 100);
    const { volumeHeightKm, angleRad } = scatterAt(ends, 500);
    expectNear([sight.lastLobe.psi, rays.psi, angleRad], [0.00246509, 0.08484981, 0.00739632], 1e-8);
    expectNear([reflectionOf(wave, rays).magnitude, volumeHeightKm], [0.955248, 0.063172], 1e-6);
  });

  // biome-ignore format: a table
  test.each([
    [100, 'line-of-sight', 134.768, 0.332, 0, 0.0368, 0, 0.2876, 5.5037, 129.5963, 135.0984, 145.7177],
    [300, 'line-of-sight', 144.2791, 1.0734, 0, 0.9557, 2.2197, 20.0314, 6.6756, 138.6769, 146.9541, 158.8443],
    [400, 'line-of-sight', 146.7758, 1.5774, 0, 0.9898, 6.0072, 20.0016, 5.8278, 142.5254, 153.0839, 166.1863],
    [428, 'line-of-sight', 147.3631, 1.7448, -10.2756, 1, 0, 20, 14.5209, 144.8626, 157.8786, 171.4411],
    [435, 'diffraction', 147.4969, 1.7923, -15.4839, 1, 0, 20, 14.7814, 149.9917, 163.2125, 176.8839],
    [450, 'troposcatter', 147.7872, 1.8827, -26.4439, 1, 0, 20, 15.3236, 160.7902, 174.4317, 188.3377],
    [500, 'troposcatter', 148.702, 2.187, -41.564, 1, 0, 20, 18.8797, 173.5733, 189.4941, 205.2492],
    [600, 'troposcatter', 150.2829, 2.7793, -53.7242, 1, 0, 20, 16.9194, 189.867, 202.9812, 217.5966],
  ])('the path at %d km, by %s', (distanceKm, mode, ...expected) => {
    const r = p528Loss({ ...PATH, distanceKm, timePercent: 5 });
    expect(r.mode).toBe(mode);
    const terms = [r.freeSpaceDb, r.absorptionDb, r.gainDb, r.variabilityWeight, r.variabilityLimitDb, r.nakagamiRiceKDb];
    expectNear([...terms, r.variabilityDb, ...lossesDb(distanceKm, [5, 50, 95])], expected, 2e-4);
  });

  test('percentages between the columns of the table, and the hump below 10 %', () => {
    expectNear(lossesDb(20, [1.1, 3, 25, 91]), [115.2971, 116.1006, 119.2847, 129.0248], 2e-4);
    expectNear(lossesDb(400, [5, 9.9, 10]), [142.5, 146, 143.8], 0.05);
  });
});

describe('ranges', () => {
  test.each([
    [{ timePercent: 0.5 }, /0.5 is outside 1 to 99 %, the range of Rec. ITU-R P.528-5/],
    [{ timePercent: Number.NaN }, /1 to 99/],
    [{ height1M: 1 }, /1.5 to 20000 m/],
    [{ height2M: 20_001 }, /1.5 to 20000 m/],
    [{ frequencyMHz: 99 }, /100 to 30000 MHz/],
    [{ distanceKm: -1 }, /0 to 2631 km/],
    [{ distanceKm: 3000 }, /0 to 2631 km/],
    [{ distanceKm: 0, height2M: 30 }, /no path/],
  ])('%o is refused', (changes, message) => {
    expect(() => p528Loss({ ...PATH, distanceKm: 100, timePercent: 5, ...changes })).toThrow(message);
  });

  test('all that is within them gives a finite loss, the same in both directions', () => {
    const spread = (min, max) =>
      fc.oneof(
        fc.constantFrom(min, max),
        fc.integer({ min: 1, max: 999 }).map((i) => min * (max / min) ** (i / 1000)),
      );
    const paths = fc.record({
      distanceKm: spread(0.001, 2200),
      height1M: spread(1.5, 20_000),
      height2M: spread(1.5, 20_000),
      frequencyMHz: fc.constantFrom(100, 1300, 30_000),
      polarization: fc.constantFrom('horizontal', 'vertical'),
      timePercent: spread(1, 99),
    });
    const property = fc.property(paths, (path) => {
      const { lossDb } = p528Loss(path);
      expect(Number.isFinite(lossDb)).toBe(true);
      expect(p528Loss({ ...path, height1M: path.height2M, height2M: path.height1M }).lossDb).toBe(lossDb);
    });
    fc.assert(property, { seed: 528, numRuns: 150 });
  });
});

describeWith(['reference'], 'P.528 against reference results', () => {
  test("all 400 in-band paths of NTIA's implementation, within 0.001 dB", () => {
    const rows = referenceTable('p528/inband.csv');
    expect(rows).toHaveLength(400);
    for (const row of rows) {
      const r = p528Loss({
        distanceKm: row.d_km,
        height1M: row.h1_m,
        height2M: row.h2_m,
        frequencyMHz: row.f_mhz,
        polarization: row.pol === 'H' ? 'horizontal' : 'vertical',
        timePercent: row.p_percent,
      });
      expect(r.mode).toBe(row.mode.replace('los', 'line-of-sight'));
      expectNear(
        [
          r.lossDb,
          r.freeSpaceDb,
          r.absorptionDb,
          r.lowHorizonKm,
          r.highHorizonKm,
          r.blendStartKm,
          100 * r.lowElevationRad,
        ],
        [
          row.loss_db,
          row.free_space_db,
          row.absorption_db,
          row.d_r1_km,
          row.d_r2_km,
          row.d_0_km,
          100 * row.elevation_rad,
        ],
        0.001,
      );
    }
  });

  test.each([
    [1200, 1],
    [1200, 5],
    [1200, 10],
    [1200, 50],
    [1200, 95],
    [2400, 50],
  ])("a sample of the ITU's table for %d MHz and %d %%, within 0.06 dB", (frequencyMHz, timePercent) => {
    const [, highs, lows, , ...rows] = referenceTable(
      `p528/itu-${frequencyMHz}MHz-p${String(timePercent).padStart(2, '0')}.csv`,
      false,
    );
    const cells = fc.sample(fc.noBias(fc.tuple(fc.integer({ min: 1, max: 1000 }), fc.integer({ min: 2, max: 19 }))), {
      seed: timePercent,
      numRuns: 100,
    });
    const overhead = [
      [0, 2],
      [0, 11],
      [0, 18],
    ];
    for (const [row, column] of [...cells, ...overhead]) {
      const path = { distanceKm: rows[row][0], height1M: lows[column], height2M: highs[column], frequencyMHz };
      expectNear(p528Loss({ ...path, polarization: 'horizontal', timePercent }).lossDb, rows[row][column], 0.06);
    }
  });
});
