import geographiclib from 'geographiclib-geodesic';
import { expect, test } from 'vitest';
import { areaKm2, between, destination, wrapSignedDeg } from '../../../src/geo/geodesy.ts';

test('a degree of the equator is the WGS84 radius times pi / 180', () => {
  const path = between({ lat: 0, lon: 179.5 }, { lat: 0, lon: -179.5 });
  expect(path.distanceKm).toBeCloseTo((6378.137 * Math.PI) / 180, 9);
  expect([path.azimuthDeg, path.backAzimuthDeg]).toEqual([90, 270]);
});

test('the meridian quadrant of 10 001.965729 km ends at the pole', () => {
  expect(destination({ lat: 0, lon: 10 }, 0, 10_001.965729).lat).toBeCloseTo(90, 6);
});

test('an octant is an eighth of the 510 065 621.7 km² of the ellipsoid', () => {
  const ring = JSON.parse('[[0,0],[90,0],[0,90],[0,0]]');
  expect(areaKm2({ type: 'Polygon', coordinates: [ring] })).toBeCloseTo(510_065_621.724 / 8, 1);
});

test('longitudes wrap', () => {
  expect([181, -181, 180, 12].map(wrapSignedDeg)).toEqual([-179, 179, -180, 12]);
});

test("a ring of short edges has GeographicLib's area", () => {
  const polygon = geographiclib.Geodesic.WGS84.Polygon(false);
  const ring = Array.from({ length: 2000 }, (_, i) => {
    const { lat, lon } = destination({ lat: 62, lon: 9 }, i * 0.18, 100 + Math.sin(i));
    polygon.AddPoint(lat, lon);
    return [lon, lat];
  });
  const expectedKm2 = Math.abs(polygon.Compute(false, true).area) / 1e6;
  expect(areaKm2({ type: 'Polygon', coordinates: [[...ring, ring[0]]] }) / expectedKm2).toBeCloseTo(1, 6);
});
