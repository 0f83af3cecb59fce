import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { rejectionOf } from '../../../src/link/rejection.ts';
import { acirDb } from '../../../src/link/spectrum.ts';
import { expectNear, linkStudy } from '../../support/link-study.js';

function rejection(interferer, offsetMHz, radar) {
  const study = linkStudy({ radar, interferer: { ...interferer, frequencyMHz: 1300 + offsetMHz } });
  return rejectionOf(study.radar, study.interferer).totalDb;
}

const points = (...pairs) => pairs.map(([offsetMHz, attenuationDb]) => ({ offsetMHz, attenuationDb }));

describe('with a mask', () => {
  test.each([
    ['a single line', { bandwidthMHz: 1e-6, emission: { mask: 'rectangle' } }, { 0.2: 0, 0.78: 27.08, 3.9: 70 }],
    ['a rectangle', { bandwidthMHz: 10, emission: { mask: 'rectangle' } }, { 0: 10.78, 5: 13.79, 6: 54.08, 10: 70 }],
    [
      'the digital mask',
      { bandwidthMHz: 2, emission: { mask: 'digital', spuriousDbmPerMHz: -200 } },
      { 0: 5.02, 2: 19.91, 4: 44.97 },
    ],
    [
      'an LTE base station',
      {
        eirpDbm: 61,
        gainDbi: 18,
        feederLossDb: 3,
        bandwidthMHz: 10,
        emission: { mask: 'lte-base', spuriousDbmPerMHz: -30 },
      },
      { 0: 10.78, 7.5: 47.24, 12.5: 50.73, 30: 69.17 },
    ],
  ])('%s has its check values on both sides', (_, interferer, expected) => {
    for (const [offset, db] of Object.entries(expected)) {
      expectNear([rejection(interferer, Number(offset)), rejection(interferer, -offset)], [db, db], 0.03);
    }
  });

  test('measured curves agree with another implementation', () => {
    const emission = { mask: 'points', logOffsets: true, points: points([1, 0], [1.5, 20], [4, 50], [40, 80]) };
    const selectivity = { points: points([0.4, 0], [0.8, 24], [2, 56], [20, 136]) };
    expectNear(
      [0, 2, 4].map((offset) => rejection({ emission }, offset, { selectivity })),
      [3.8, 29.72, 52.91],
      0.03,
    );
  });

  test("a handset's level steps come through the IF's noise bandwidth", () => {
    const handset = { eirpDbm: 23, bandwidthMHz: 10, emission: { mask: 'lte-handset' } };
    const throughDb = 10 * Math.log10(0.78) + 0.3;
    expectNear(
      [8, 12.5].map((offset) => rejection(handset, offset)),
      [23 + 10 - throughDb, 23 + 13 - throughDb],
      0.05,
    );
  });

  test('ACLR is restated for the IF, and joined with ACS', () => {
    expectNear([acirDb(45, 60), acirDb(30, 33)], [44.86, 28.24]);
    const leaky = { bandwidthMHz: 7.8, emission: { mask: 'aclr', aclrDb: 35 } };
    expectNear(
      [3, 10].map((offset) => rejection(leaky, offset, { selectivity: { acsDb: 60 } })),
      [10, 44.86],
    );
  });
});

describe('with no mask', () => {
  test('on tune it is the bandwidth ratio, and never a gain', () => {
    expectNear(
      [10, 0.2].map((bandwidthMHz) => rejection({ bandwidthMHz }, 0)),
      [11.08, 0],
    );
  });

  test('off tune it lies between the ratio and what the digital mask gives', () => {
    const cases = fc.record({
      eirpDbm: fc.integer({ min: -80, max: 90 }),
      kHz: fc.integer({ min: 1, max: 20_000 }),
      offsetKHz: fc.integer({ min: 0, max: 90_000 }),
    });
    const property = fc.property(cases, ({ eirpDbm, kHz, offsetKHz }) => {
      const plain = { eirpDbm, bandwidthMHz: kHz / 1000 };
      const ratioDb = rejection(plain, 0);
      const foundDb = rejection(plain, offsetKHz / 1000);
      expect(foundDb).toBeGreaterThanOrEqual(ratioDb);
      expect(foundDb).toBeLessThanOrEqual(
        Math.max(ratioDb, rejection({ ...plain, emission: { mask: 'digital' } }, offsetKHz / 1000)) + 1e-9,
      );
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test('far off tune the spurious limit decides', () => {
    // 50 dBm against -13 dBm/MHz through 0.836 MHz and the 70 dB floor, less the 0.9 dB by which the mask beats the ratio.
    expect(rejection({}, 50)).toBeGreaterThan(61);
    expect(rejection({}, 50)).toBeLessThan(63.8);
  });
});

describe('against several channels', () => {
  test('the worst one counts', () => {
    expectNear(rejection({}, 82.854, { system: 'system-2' }), 10 * Math.log10(5 / 0.69));
    expectNear(rejection({}, 40, { otherFrequenciesMHz: [1340] }), 8.07);
    expect(rejection({}, 60, { system: 'system-4', mode: 'single-frequency' })).toBeGreaterThan(55);
  });

  test('an agile radar gives no credit inside its range, and some beyond it', () => {
    expectNear(rejection({}, 95, { system: 'system-3' }), 10 * Math.log10(5 / 4.4));
    expect(rejection({}, 130, { system: 'system-3' })).toBeGreaterThan(50);
  });

  test('an agile radar is found where a mask rises again', () => {
    const lobed = {
      emission: { mask: 'points', points: points([1, 0], [2, 60], [30, 60], [30, 20], [40, 20], [40, 60]) },
    };
    expect(rejection(lobed, 110, { agile: true })).toBeLessThan(25);
  });
});
