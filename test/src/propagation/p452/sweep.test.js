import fc from 'fast-check';
import { expect, test } from 'vitest';
import { worstSweepError } from '../../../support/sweep-oracle.js';

const between = (min, max) => fc.integer({ min: 0, max: 1e6 }).map((i) => min + ((max - min) * i) / 1e6);

/** A stretch of ground: its heights from the level that the last stretch ended at. */
const stretch = fc.record({
  kind: fc.constantFrom('sea', 'sea', 'flat', 'cliff', 'ramp', 'hills', 'spike', 'depression'),
  points: fc.integer({ min: 1, max: 150 }),
  sizeM: fc.oneof(between(0, 40), between(0, 2500)),
  phase: between(0.05, 3),
});

function profileOf(stretches) {
  const heights = [];
  const zones = [];
  for (const { kind, points, sizeM, phase } of stretches) {
    const levelM = heights.at(-1) ?? 0;
    for (let i = 0; i < points; i++) {
      const heightM = {
        sea: 0,
        flat: levelM,
        cliff: sizeM,
        ramp: levelM + ((sizeM - levelM) * i) / points,
        hills: sizeM * Math.abs(Math.sin(i * phase) * Math.cos((i * phase) / 7)),
        spike: i === points >> 1 ? sizeM : 1,
        depression: -sizeM / 10,
      }[kind];
      heights.push(heightM);
      zones.push(kind === 'sea' ? 3 : heightM <= 100 && phase < 2 ? 1 : 2);
    }
  }
  return { heightM: Float64Array.from([...heights, 0, 0, 0]), zone: Uint8Array.from([...zones, 3, 3, 3]) };
}

const mast = fc.oneof(between(0.5, 60), between(60, 5000));
const radial = fc.record({
  profile: fc.array(stretch, { minLength: 1, maxLength: 6 }).map(profileOf),
  stepKm: fc.constantFrom(0.03, 0.09, 0.25, 0.4, 1, 2),
  radarM: mast,
  mastM: mast,
  lat: between(-85, 65),
  stride: fc.integer({ min: 1, max: 3 }),
  checkEvery: fc.constant(2),
  radio: fc.record({
    frequencyMHz: between(1215, 1400),
    timePercent: fc.constantFrom(0.012, 0.1, 1, 10, 20, 46),
    worstMonth: fc.constantFrom(false, false, true),
    polarization: fc.constantFrom('vertical', 'horizontal'),
    deltaN: fc.oneof(between(25, 80), between(1, 150)),
    n0: between(300, 390),
    pressureHpa: fc.constant(1013),
    temperatureC: between(-20, 35),
  }),
});

test('the sweep gives the path-by-path loss on flats, seas, cliffs and hills, with either end high', () => {
  const seen = new Set();
  fc.assert(
    fc.property(radial, (input) => {
      const worst = worstSweepError(input);
      expect(worst.errorDb).toBeLessThan(0.001);
      for (const mechanism of worst.mechanisms) seen.add(mechanism);
    }),
    { seed: 452, numRuns: Number(process.env.STANDOFF_SWEEP_RUNS ?? 250) },
  );
  expect([...seen].sort()).toEqual(['diffraction', 'ducting', 'line-of-sight', 'troposcatter']);
});

const radio = {
  frequencyMHz: 1300,
  polarization: 'vertical',
  deltaN: 45,
  n0: 325,
  pressureHpa: 1013,
  temperatureC: 15,
};

test.each([0.001, 10, 50])(
  'equal masts pass through grazing on a smooth sea at %d per cent of the time',
  (timePercent) => {
    const profile = { heightM: new Float64Array(900), zone: new Uint8Array(900).fill(3) };
    const worst = worstSweepError({
      profile,
      radio: { ...radio, timePercent },
      stepKm: 0.09,
      radarM: 30,
      mastM: 30,
      lat: 40,
    });
    expect(worst.errorDb).toBeLessThan(0.001);
    expect(worst.mislabelled).toBe(0);
  },
);

test.each([-1e-9, 0, 1e-9])('a ridge %d m above the direct ray', (aboveM) => {
  const profile = { heightM: new Float64Array(41), zone: new Uint8Array(41).fill(2) };
  profile.heightM[10] = 50 - (500 * 10 * 30) / ((6371 * 157) / 112) + aboveM;
  const worst = worstSweepError({
    profile,
    radio: { ...radio, timePercent: 10 },
    stepKm: 1,
    radarM: 50,
    mastM: 50,
    lat: 0,
  });
  expect(worst.errorDb).toBeLessThan(0.001);
});

test('the longest radial, whose squared steps overflow a 32-bit integer', () => {
  const heightM = Float64Array.from({ length: 400_001 }, (_, i) =>
    Math.max(0, 60 * Math.sin(i / 30_000) + 9 * Math.sin(i / 70)),
  );
  const worst = worstSweepError({
    profile: { heightM, zone: Uint8Array.from(heightM, (h) => (h === 0 ? 3 : h < 30 ? 1 : 2)) },
    radio: { ...radio, timePercent: 10 },
    stepKm: 0.0003,
    radarM: 250,
    mastM: 100,
    lat: 50,
    stride: 20_000,
  });
  expect(worst.errorDb).toBeLessThan(0.001);
  expect(worst.mechanisms.size).toBeGreaterThan(1);
});
