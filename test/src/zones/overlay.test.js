import fc from 'fast-check';
import { expect, test } from 'vitest';
import { traceZone } from '../../../src/zones/contour.ts';
import { disc } from '../../../src/zones/envelope.ts';
import { limitVertices, meets, straightEdgedAreaKm2, subtract, unite } from '../../../src/zones/overlay.ts';
import { covers, validity } from '../../support/geos.js';

const zoneOf = (...coordinates) => ({ type: 'MultiPolygon', coordinates });
const box = (west, south, east, north) =>
  zoneOf([
    [
      [west, south],
      [east, south],
      [east, north],
      [west, north],
      [west, south],
    ],
  ]);
const verticesOf = (zone) => zone.coordinates.flat(2).length;

/** In square degrees. A shell that is wound as RFC 7946 says counts up, and a hole counts down. */
const signedArea = (zone) =>
  zone.coordinates
    .flat()
    .reduce(
      (sum, ring) =>
        sum + ring.slice(1).reduce((twice, [x, y], i) => twice + (ring[i][0] - x) * (ring[i][1] + y), 0) / 2,
      0,
    );

test.each([
  ['identical', box(0, 0, 2, 2), 4, 1],
  ['sharing an edge', box(2, 0, 3, 2), 6, 1],
  ['touching at a corner', box(2, 2, 3, 3), 5, 2],
  ['nearly coincident', box(1e-13, -1e-13, 2 + 1e-13, 2), 4, 1],
  ['with one empty', zoneOf(), 4, 1],
])('zones unite, %s', async (_, other, area, parts) => {
  const whole = await unite([box(0, 0, 2, 2), other]);
  expect([validity(whole), signedArea(whole), whole.coordinates.length]).toEqual([
    'Valid Geometry',
    expect.closeTo(area, 9),
    parts,
  ]);
});

test('circles a hair apart unite across the antimeridian', async () => {
  const whole = await unite([0, 1e-7, 2e-7].map((shift) => disc({ lat: 10 + shift, lon: 179.5 }, 200)));
  expect([validity(whole), whole.coordinates.length]).toEqual(['Valid Geometry', 2]);
});

test('empty zones unite into an empty one', async () => {
  expect(await unite([zoneOf(), zoneOf()])).toEqual(zoneOf());
});

test('subtracting leaves a hole, or nothing', async () => {
  const ring = await subtract(box(0, 0, 3, 3), box(1, 1, 2, 2));
  expect(signedArea(ring)).toBe(8);
  expect(await meets(ring, [box(1.2, 1.2, 1.8, 1.8), box(2.5, -1, 2.6, 4)])).toEqual([false, true]);
  expect(await subtract(ring, ring)).toEqual(zoneOf());
});

test('a long edge is a straight line in degrees', async () => {
  // An eighth of the WGS84 ellipsoid's 510 065 622 km².
  expect((await straightEdgedAreaKm2(box(0, 0, 90, 90))) / (510_065_622 / 8)).toBeCloseTo(1, 6);
});

test('a circle within a limit of 100 vertices grows by under 1 %', async () => {
  const circle = disc({ lat: 45, lon: 0 }, 100);
  const limited = await limitVertices(circle, 100);
  expect([verticesOf(limited) <= 100, covers(limited, circle)]).toEqual([true, true]);
  expect(signedArea(limited) / signedArea(circle)).toBeLessThan(1.01);
  expect(await limitVertices(circle, 1000)).toBe(circle);
});

test('a vertex limit is met by a valid polygon that covers the zone, wherever it is', async () => {
  const centres = fc.constantFrom({ lat: 0, lon: 0 }, { lat: 60, lon: 179.9 }, { lat: -89.8, lon: 10 });
  const waves = fc.array(fc.integer({ min: 1, max: 25 }), { minLength: 3, maxLength: 3 });
  const property = fc.asyncProperty(
    centres,
    waves,
    fc.integer({ min: 20, max: 1500 }),
    async (centre, [a, b, c], limit) => {
      const [radials, samples] = [720, 24];
      const lossDb = Float32Array.from({ length: radials * samples }, (_, i) => {
        const [turn, step] = [(2 * Math.PI * Math.floor(i / samples)) / radials, i % samples];
        return Math.sin(a * turn + step / 3) + Math.cos((b * step) / 12) * Math.sin(c * turn);
      });
      const field = {
        centre,
        radials,
        samples,
        sampleStepM: 3000,
        lossDb,
        extraLossDb: null,
        flags: new Uint8Array(lossDb.length),
      };
      const zone = traceZone(field, 0, false);
      const limited = await limitVertices(zone, limit);
      expect([verticesOf(limited) <= limit, validity(limited), covers(limited, zone), signedArea(limited) > 0]).toEqual(
        [true, 'Valid Geometry', true, true],
      );
    },
  );
  await fc.assert(property, { seed: 4, numRuns: 15 });
});
