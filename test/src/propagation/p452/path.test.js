import { describe, expect, test } from 'vitest';
import { specificAttenuationDbPerKm } from '../../../../src/propagation/gases.ts';
import { annualPercent, inverseNormal } from '../../../../src/propagation/p452/formulas/time.ts';
import { p452Loss } from '../../../../src/propagation/p452/path.ts';
import { describeWith, reference } from '../../../support/environment.js';
import { p452Examples } from '../../../support/p452-examples.js';

describeWith(['reference'], "ITU-R Working Party 3M's examples", () => {
  test('every column of all 455 rows agrees within 1e-5, and the radius within 1e-4', () => {
    const examples = [...p452Examples(reference('validation/p452'))];
    expect(examples).toHaveLength(455);
    for (const { name, input, pathType, expected } of examples) {
      const result = p452Loss(input);
      expect(result.pathType, name).toBe(pathType);
      for (const [key, value] of Object.entries(expected)) {
        expect(Math.abs(result[key] - value), `${name}: ${key}`).toBeLessThan(
          key === 'effectiveRadiusKm' ? 1e-4 : 1e-5,
        );
      }
    }
  });
});

function northward({ distanceKm, heightM, zone, lat, masts, coastKm, frequencyMHz = 1300, timePercent = 1 }) {
  const rxLat = lat + (distanceKm.at(-1) / 6371) * (180 / Math.PI);
  return {
    ...{
      frequencyMHz,
      timePercent,
      polarization: 'vertical',
      deltaN: 45,
      n0: 325,
      pressureHpa: 1013,
      temperatureC: 15,
    },
    tx: { lat, lon: 0, heightM: masts[0], coastKm },
    rx: { lat: rxLat, lon: 0, heightM: masts[1], coastKm },
    profile: { distanceKm, heightM, zone },
  };
}

function swapped(path) {
  const { distanceKm, heightM, zone } = path.profile;
  const fromFarEnd = distanceKm.map((km) => distanceKm.at(-1) - km).reverse();
  return {
    ...path,
    tx: path.rx,
    rx: path.tx,
    profile: { distanceKm: fromFarEnd, heightM: heightM.toReversed(), zone: zone.toReversed() },
  };
}

const strait = northward({
  distanceKm: [0, 1, 2, 10, 20, 28, 29, 30],
  heightM: [5, 14, 0, 0, 0, 0, 3, 4],
  zone: [1, 1, 3, 3, 3, 3, 1, 1],
  ...{ lat: -35, masts: [10, 20], coastKm: 1.5 },
});
const arctic = { heightM: [0, 0, 0, 0, 0], zone: [3, 3, 3, 3, 3], lat: 75, coastKm: 0, frequencyMHz: 100 };
const valley = northward({
  distanceKm: [0, 4, 8, 12, 16],
  heightM: [100, 20, 0, 20, 100],
  zone: [2, 1, 3, 1, 2],
  ...{ lat: 50, masts: [10, 10], coastKm: 3 },
});

describe("branches that the ITU's examples do not reach, against values from its reference program", () => {
  const keys = 'beta0Percent txHorizonKm roughnessM sphericalEarthDb diffractionDb ductingDb lossDb'.split(' ');
  test.each([
    ['a southern strait', strait, [13.631415, 1, 12.279481, 14.335376, 14.673711, 118.283525, 123.652045]],
    [
      'the strait at 30 %',
      { ...strait, timePercent: 30 },
      [13.631415, 1, 12.279481, 14.335376, 16.328946, 151.67968, 140.151299],
    ],
    ['the strait reversed', swapped(strait), [13.631415, 29, 12.279481, 14.335376, 14.673711, 118.283525, 122.758069]],
    [
      'reversed at 30 %',
      swapped({ ...strait, timePercent: 30 }),
      [13.631415, 29, 12.279481, 14.335376, 16.328946, 151.67968, 137.296085],
    ],
    [
      'low masts on an arctic sea',
      northward({ ...arctic, distanceKm: [0, 2, 4, 6, 8], masts: [2, 3] }),
      [4.17, 4, 0, 19.417413, 19.195264, 112.343351, 88.105859],
    ],
    [
      'a short arctic path',
      northward({ ...arctic, distanceKm: [0, 0.25, 0.5, 0.75, 1], masts: [10, 10] }),
      [4.17, 0.5, 0, 0, 4.483615, 94.324589, 71.97982],
    ],
    ['a symmetric valley', valley, [7.055446, 12, -15, 0, 0, 117.798478, 115.333827]],
  ])('%s', (_, path, expected) => {
    const result = p452Loss(path);
    for (const [i, key] of keys.entries()) expect(result[key], key).toBeCloseTo(expected[i], 5);
  });
});

test('gases and the normal deviate match their check values', () => {
  const gamma = (rho) => specificAttenuationDbPerKm(1.3, 1013, (rho * 288.15) / 216.7, 288.15);
  expect(gamma(7.5)).toBeCloseTo(6.029806e-3 + 8.608464e-5, 8);
  expect(gamma(3)).toBeCloseTo(6.037715e-3, 8);
  expect(inverseNormal(Math.log10(1))).toBeCloseTo(-2.32678537, 7);
});

test('a worst month converts as by hand', () => {
  // At 45°, G_L = √1.1: over land 10^((0.020696 - 0.444) / 0.816) = 0.30286, and over sea 10^(-0.609304 / 0.894).
  expect(annualPercent(1, 45, 0)).toBeCloseTo(0.30286, 4);
  expect(annualPercent(1, 45, 1)).toBeCloseTo(0.20819, 4);
  expect(annualPercent(0.012, 80, 1)).toBeCloseTo(0.001, 12);
  expect(annualPercent(0.012, 80, 1)).toBeGreaterThanOrEqual(0.001);
  expect(annualPercent(46, 0, 0)).toBeLessThan(50);
});

test('distances to the coast come from the zones when they are left out', () => {
  const { coastKm: _tx, ...tx } = strait.tx;
  const { coastKm: _rx, ...rx } = strait.rx;
  expect(p452Loss({ ...strait, tx, rx })).toMatchObject({ txCoastKm: 1.5, rxCoastKm: 1.5 });
});

test.each([
  [{ timePercent: 50.1 }, /timePercent 50.1 is outside 0.001 to 50 %/],
  [{ timePercent: Number.NaN }, /timePercent NaN/],
  [{ frequencyMHz: 99 }, /frequencyMHz 99 is outside 100 to 50000 MHz/],
  [{ deltaN: 157 }, /deltaN 157/],
  [{ tx: { ...valley.tx, heightM: 0 } }, /tx.heightM 0/],
  [{ rx: { ...valley.rx, heightM: -1 } }, /rx.heightM -1/],
  [{ profile: { ...valley.profile, heightM: [1, 2, Number.NaN, 4, 5] } }, /heightM\[2\] NaN/],
  [{ profile: { ...valley.profile, distanceKm: [0, 4, 4, 12, 16] } }, /distanceKm\[2\] is 4/],
  [{ profile: { ...valley.profile, zone: [1, 1] } }, /zone has 2 values/],
  [{ profile: { distanceKm: [0, 1, 2], heightM: [0, 0, 0], zone: [2, 2, 2] } }, /at least 4/],
])('refuses %j', (change, message) => {
  expect(() => p452Loss({ ...valley, ...change })).toThrow(message);
});
