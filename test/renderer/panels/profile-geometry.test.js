import { expect, test } from 'vitest';
import { profileGeometry } from '../../../renderer/panels/profile-geometry.ts';

const { ground, rays, fresnel } = profileGeometry({
  distanceKm: [0, 25, 50, 75, 100],
  heightM: [0, 400, 0, 400, 0],
  radarAltitudeM: 10,
  interfererAltitudeM: 10,
  effectiveRadiusKm: 8500,
  wavelengthM: 0.23,
  radarHorizonKm: 25,
  interfererHorizonKm: 75,
});

test('the earth bulges by d²/8a in the middle', () => expect(ground[2][1]).toBeCloseTo(147.06, 2));

test('the first Fresnel zone is √(λd)/2 wide on each side there', () => {
  expect(Math.max(...fresnel.map(([, m]) => m))).toBeCloseTo(10 + 75.83, 2);
});

test('the horizon rays meet beyond the hills that they graze', () => {
  // Each hill stands 400 + 110.29 m high, a quarter of the way along.
  expect(rays[1][0]).toBeCloseTo(50, 9);
  expect(rays[1][1]).toBeCloseTo(10 + 2 * 500.294, 2);
});
