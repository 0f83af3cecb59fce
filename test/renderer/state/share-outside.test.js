import { expect, test } from 'vitest';
import { shareOutside } from '../../../renderer/state/share-outside.ts';
import { destination } from '../../../src/geo/geodesy.ts';
import { disc } from '../../../src/zones/envelope.ts';

const EMPTY = { type: 'MultiPolygon', coordinates: [] };

test.each([
  { lat: 0, lon: 0 },
  { lat: 60, lon: 15 },
  { lat: -20, lon: 180 },
])('discs at %j share what plane geometry says', (centre) => {
  const [large, small] = [disc(centre, 100), disc(centre, 50)];
  expect(shareOutside(large, small)).toBeCloseTo(0.75, 3);
  expect(shareOutside(small, large)).toBeCloseTo(0, 9);
  // Equal circles one radius apart overlap in a lens of 2/3 - √3/(2π) of each.
  const beside = disc(destination(centre, 50, 100), 100);
  expect(shareOutside(large, beside)).toBeCloseTo(1 / 3 + Math.sqrt(3) / (2 * Math.PI), 3);
});

test('a hole is outside, and an empty zone has no share', () => {
  const centre = { lat: 10, lon: 10 };
  const [[shell], [hole]] = [100, 50].map((radiusKm) => disc(centre, radiusKm).coordinates[0]);
  const ring = { type: 'MultiPolygon', coordinates: [[shell, hole.toReversed()]] };
  expect(shareOutside(disc(centre, 100), ring)).toBeCloseTo(0.25, 3);
  expect([shareOutside(EMPTY, ring), shareOutside(ring, EMPTY)]).toEqual([0, 1]);
});
