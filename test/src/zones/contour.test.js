import fc from 'fast-check';
import { expect, test } from 'vitest';
import { areaKm2, destination } from '../../../src/geo/geodesy.ts';
import { coarsenField } from '../../../src/zones/coarsen.ts';
import { traceZone } from '../../../src/zones/contour.ts';
import { disc, envelopeOf } from '../../../src/zones/envelope.ts';
import { FLAG_SEA, sampleAt } from '../../../src/zones/field.ts';
import { covers, holds, validity } from '../../support/geos.js';

function fieldOf({ centre = { lat: 10, lon: 20 }, radials = 720, samples, sampleStepM }, lossAt) {
  const lossDb = Float32Array.from({ length: radials * samples }, (_, i) =>
    lossAt(((i % samples) + 1) * sampleStepM * 0.001, (360 * Math.floor(i / samples)) / radials, i),
  );
  const flags = new Uint8Array(lossDb.length);
  return {
    centre,
    radials,
    samples,
    sampleStepM,
    lossDb,
    extraLossDb: null,
    flags,
    horizonElevationDeg: new Float32Array(radials),
  };
}

const placesOf = ({ centre, radials, samples, sampleStepM }) =>
  Array.from({ length: radials * samples }, (_, i) =>
    destination(centre, (360 * Math.floor(i / samples)) / radials, (((i % samples) + 1) * sampleStepM) / 1000),
  );

const twiceArea = (ring) =>
  ring.slice(1).reduce((sum, [x, y], i) => sum + (ring[i][0] - x) * (ring[i][1] + y - 2 * ring[0][1]), 0);

function expectWellFormed(geometry) {
  if (geometry.coordinates.length) expect(validity(geometry)).toBe('Valid Geometry');
  const wound = geometry.coordinates.every((rings) => rings.every((ring, i) => twiceArea(ring) > 0 === (i === 0)));
  expect(wound).toBe(true);
  expect(geometry.coordinates.flat(2).every(([lon, lat]) => Math.abs(lon) <= 180 && Math.abs(lat) <= 90)).toBe(true);
}

const CENTRES = [
  { lat: 0, lon: 0 },
  { lat: 61, lon: 25 },
  { lat: -17, lon: 180 },
  { lat: 52, lon: -179.98 },
  { lat: 89.7, lon: 40 },
  { lat: -88, lon: -170 },
  { lat: -90, lon: 0 },
];

test('speckle of any grain, anywhere on earth, gives valid nested zones that match every sample', () => {
  const speckle = fc.record({
    centre: fc.constantFrom(...CENTRES),
    radials: fc.constantFrom(5, 90, 720, 721),
    samples: fc.integer({ min: 1, max: 9 }),
    sampleStepM: fc.constantFrom(2, 90, 5000, 50_000),
    grain: fc.constantFrom(1, 1, 7, 60),
    noise: fc.array(fc.integer({ min: 0, max: 100 }), { minLength: 211, maxLength: 211 }),
    requiredDb: fc.integer({ min: 5, max: 95 }),
  });
  fc.assert(
    fc.property(speckle, ({ grain, noise, requiredDb, ...grid }) => {
      const field = fieldOf(grid, (_km, _deg, i) => {
        const patch = Math.floor(i / grid.samples / grain);
        return noise[(patch * patch + 31 * (i % grid.samples) + patch) % noise.length];
      });
      const zone = traceZone(field, requiredDb, false);
      const envelope = envelopeOf(field, requiredDb, false).geometry;
      expectWellFormed(zone);
      expectWellFormed(envelope);
      const wrong = holds(zone, placesOf(field)).filter((inside, i) => inside !== field.lossDb[i] < requiredDb);
      expect(wrong).toHaveLength(0);
      if (zone.coordinates.length) expect(covers(envelope, zone)).toBe(true);
      const stricter = holds(traceZone(field, requiredDb + 5, false), placesOf(field));
      expect(stricter.every((inside, i) => inside || field.lossDb[i] >= requiredDb)).toBe(true);
    }),
    { seed: 7946, numRuns: Number(process.env.STANDOFF_CONTOUR_RUNS ?? 40), endOnFailure: true },
  );
});

test('an island in a hole in a zone is two polygons, one with a hole', () => {
  const field = fieldOf({ samples: 60, sampleStepM: 1000 }, (km, deg) => {
    const offKm = Math.hypot(km * Math.cos((deg * Math.PI) / 180) - 25, km * Math.sin((deg * Math.PI) / 180));
    return km > 50 || (offKm > 4 && offKm < 12) ? 200 : 100;
  });
  expect(
    traceZone(field, 150, false)
      .coordinates.map((rings) => rings.length)
      .sort(),
  ).toEqual([1, 2]);
});

test.each(CENTRES)('a loss that grows evenly gives a circle of the right size at %j', (centre) => {
  const field = fieldOf({ centre, samples: 400, sampleStepM: 1000 }, (km) => km);
  const { envelopeKm } = envelopeOf(field, 300.4, false);
  expect(Math.min(...envelopeKm)).toBeGreaterThanOrEqual(300.4);
  expect(Math.max(...envelopeKm)).toBeLessThan(300.5);
  const capKm2 = 2 * Math.PI * 6371 ** 2 * (1 - Math.cos(300.45 / 6371));
  expect(areaKm2(traceZone(field, 300.4, false)) / capKm2).toBeCloseTo(1, 4);
  expect(areaKm2(disc(centre, 300.45)) / capKm2).toBeCloseTo(1, 4);
});

test('four radials still give a circle, not a square inside it', () => {
  const field = fieldOf({ radials: 4, samples: 20, sampleStepM: 1000 }, (km) => km);
  expect(holds(traceZone(field, 10, false), [destination(field.centre, 45, 9.9)])).toEqual([true]);
});

test('nothing failing gives an empty zone', () => {
  const field = fieldOf({ samples: 5, sampleStepM: 100 }, () => 100);
  expect(traceZone(field, 99, false).coordinates).toEqual([]);
  expect(envelopeOf(field, 99, false).geometry.coordinates).toEqual([]);
});

test('NaN is an error, never outside', () => {
  const field = fieldOf({ samples: 5, sampleStepM: 100 }, (_km, _deg, i) => (i === 17 ? Number.NaN : 100));
  expect(() => traceZone(field, 150, false)).toThrow(/sample 2 of radial 3/);
  expect(() => traceZone(coarsenField(field, 500), 150, false)).toThrow(/not a number/);
});

test('an interferer on land leaves the sea out', () => {
  const field = fieldOf({ samples: 20, sampleStepM: 1000 }, () => 100);
  field.flags.fill(FLAG_SEA, 360 * 20);
  const places = [90, 270].map((azimuthDeg) => destination(field.centre, azimuthDeg, 10));
  expect(holds(traceZone(field, 150, true), places)).toEqual([true, false]);
  expect(holds(traceZone(field, 150, false), places)).toEqual([true, true]);
});

test('a coarsened field never has more loss than the samples that it stands for', () => {
  const field = fieldOf({ radials: 900, samples: 37, sampleStepM: 500 }, (_km, _deg, i) => (i * 7919) % 1009);
  const coarse = coarsenField(field, 3000);
  expect(coarse.lossDb.length).toBeLessThanOrEqual(3000);
  const above = placesOf(field).filter((place, i) => {
    // A sample midway between two coarse radials may go to either.
    const tied = ((Math.floor(i / 37) * coarse.radials) / 900) % 1 === 0.5;
    return !tied && coarse.lossDb[sampleAt(coarse, place)] > field.lossDb[i];
  });
  expect(above).toEqual([]);
});
