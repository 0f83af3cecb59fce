import { describe, expect, test } from 'vitest';
import { apertureDb, cosecantSquaredDb, envelopeDb, TAPERS, taperFor } from '../../../src/antennas/m1851.ts';
import { beamLevel, nominalGainDbi, offScanDeg, radarAntennaOf } from '../../../src/antennas/radar-antenna.ts';
import { statisticalPattern } from '../../../src/antennas/statistical.ts';
import { expectNear } from '../../support/link-study.js';

describe('M.1851 apertures', () => {
  test.each([
    [0, [-3.02, -13.45, -21.32, -30], [-17.17, -25.04], [0.667, 0.891]],
    [1, [-3.07, -23.76, -39.8, -50], [-28.08, -44.12], [0.976, 1.094]],
    [2, [-3.06, -31.85, -56.48, -60], [-36.45, -60], [1.177, 1.266]],
    [3, [-3.01, -38.49, -70, -70], [-42.69, -70], [1.367, 1.425]],
    [4, [-3, -43.84, -80, -80], [-46.45, -80], [1.51, 1.536]],
  ])('taper %i has its envelopes and break points', (n, peak, average, breaks) => {
    const taper = TAPERS[n];
    expectNear(
      [0.6, 2, 5, 30].map((deg) => envelopeDb(taper, 'peak', 1.2, deg)),
      peak,
    );
    expectNear(
      [2, -5].map((deg) => envelopeDb(taper, 'average', 1.2, deg)),
      average,
    );
    expectNear(
      breaks.map((share) => apertureDb(taper, 1.2, 1.2 * share)),
      [taper.breakDb.peak, taper.breakDb.average],
      0.08,
    );
  });

  test.each(TAPERS)('taper $n is the transform of cosⁿ, at the 0/0 points too', (taper) => {
    const field = (u) => {
      let sum = 0;
      for (let i = 0.5; i < 4000; i++)
        sum += Math.cos((Math.PI * i) / 8000) ** taper.n * Math.cos((Math.PI * u * i) / 4000);
      return sum;
    };
    for (const u of [0, 0.3, 0.5, 1, 1.5, 2, 3.2].filter((u) => u < 1 + taper.n / 2 || u > 3)) {
      const offDeg = (Math.asin((u * 1.2) / taper.k) * 180) / Math.PI;
      expectNear(apertureDb(taper, 1.2, offDeg), 20 * Math.log10(Math.abs(field(u) / field(0))));
    }
  });

  test('the first side lobe picks the taper', () => {
    expect([13.2, 19.9, 20, 35, 39, 60].map((db) => taperFor(db).n)).toEqual([0, 0, 1, 2, 3, 4]);
  });

  test('a cosecant-squared beam has its check values', () => {
    expectNear(
      [-1, 0, 10, 30, -3, 50].map((deg) => cosecantSquaredDb(3.6, 2, 44, deg)),
      [-10.02, -3.79, -11.38, -20.57, -55, -55],
    );
  });
});

test('the statistical model has its check values in each class of gain', () => {
  expectNear([2, 4.15, 5.28, 20, 90].map(statisticalPattern(33.5)), [29.92, 18.125, 18.125, 3.72, -5.75]);
  expectNear([30, 60].map(statisticalPattern(20)), [43 - 25 * Math.log10(30), 0]);
  expectNear([10, 60].map(statisticalPattern(50)), [4, -13]);
});

describe("a study's radar antenna", () => {
  const gainOf = (system, antenna) => {
    const resolved = radarAntennaOf({ system, antenna });
    return (offDeg, elevationDeg) => resolved.peakDbi + beamLevel(resolved, 'peak')(offDeg, elevationDeg);
  };

  test('adds the two planes, down to the floor', () => {
    const gain = gainOf('system-1', { tiltDeg: 2, sideLobeDb: 25 });
    expectNear([gain(0, 0), gain(2, 0), gain(2, 10), gain(180, 0)], [29.71, 5.95, -1.64, -16.5]);
  });

  test('keeps full gain at every elevation until it is given a tilt', () => {
    for (const antenna of [undefined, { pattern: 'cosecant-squared' }])
      expect(gainOf('system-1', antenna)(0, -20)).toBe(33.5);
  });

  test('has side lobes, not a null, below a cosecant-squared beam', () => {
    expectNear(gainOf('system-1', { tiltDeg: 2 })(0, -3), 33.5 - 8.584 * Math.log((2.876 * 5) / 3.6));
  });

  test('is steered to the path within the vertical scan', () => {
    const gain = gainOf('system-5', { tiltDeg: 1 });
    expectNear([gain(0, 1), gain(0, 20), gain(0, 0), gain(0, 21)], [38.5, 38.5, 35.48, 35.48]);
  });

  test("the profiler's beam is overhead, and -5.75 dBi is left at the horizon", () => {
    expect(nominalGainDbi(radarAntennaOf({ system: 'wind-profiler' }))).toBe(-5.75);
    const gain = gainOf('wind-profiler');
    expectNear([gain(0, 90), gain(0, 75), gain(0, 73), gain(0, 55)], [33.5, 33.5, 29.92, 3.72]);
  });

  test('a sector may run through north', () => {
    const antenna = radarAntennaOf({ system: 'system-10', antenna: { sectorStartDeg: 350, sectorEndDeg: 20 } });
    expect([350, 0, 20, 25, 340, 185].map((deg) => offScanDeg(antenna, deg))).toEqual([0, 0, 0, 5, 10, 165]);
  });
});
