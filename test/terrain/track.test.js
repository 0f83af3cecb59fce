import fc from 'fast-check';
import { expect, test } from 'vitest';
import { between, destination } from '../../src/geo/geodesy.ts';
import { traceRay } from '../../terrain/track.ts';

function worstErrorM(ray) {
  const [lats, lons] = [new Float64Array(ray.steps + 1), new Float64Array(ray.steps + 1)];
  traceRay(ray, lats, lons);
  expect(lons.every((lon) => lon >= -180 && lon < 180)).toBe(true);
  const errorM = (i) =>
    1000 *
    between({ lat: lats[i], lon: lons[i] }, destination(ray.origin, ray.azimuthDeg, (i * ray.stepM) / 1000)).distanceKm;
  return Math.max(...Array.from(lats, (_, i) => errorM(i)));
}

test.each([
  ['over the north pole', 89, 30, 0],
  ['a metre past the south pole', -89.5, 0, 180.001],
  ['from the pole', 90, 0, 100],
  ['across the antimeridian', 65, 179, 80],
  ['from the antimeridian', -16, 180, 270],
])('a ray %s keeps within 3 cm of the geodesic', (_, lat, lon, azimuthDeg) => {
  expect(worstErrorM({ origin: { lat, lon }, azimuthDeg, stepM: 90, steps: 3000 })).toBeLessThan(0.03);
});

test('so does any ray', () => {
  const degrees = (limit) => fc.integer({ min: -limit * 100, max: limit * 100 }).map((value) => value / 100);
  const rays = fc.record({
    origin: fc.record({ lat: degrees(90), lon: degrees(180) }),
    azimuthDeg: degrees(180),
    stepM: fc.constantFrom(1, 30, 500, 10_000),
    steps: fc.nat(200),
  });
  fc.assert(
    fc.property(rays, (ray) => worstErrorM(ray) < 0.03),
    { seed: 1, numRuns: 150 },
  );
});
