import { expect, test } from 'vitest';
import { worldX, worldY } from '../../../renderer/map/shapes.ts';
import { tileSamples } from '../../../renderer/map/tile-samples.ts';
import { destination } from '../../../src/geo/geodesy.ts';

const ZOOM = 8;

// A pixel is 0.6 km wide at the equator and less elsewhere, so it lies well within a cell of 1 km by 7 km.
test.each([
  { lat: 60, lon: 15 },
  { lat: -17, lon: 179.5 },
  { lat: 78, lon: -20 },
])('400 km from %j, the pixel under a sample shows that sample', (centre) => {
  const grid = { centre, radials: 360, samples: 450, sampleStepM: 1000 };
  for (let azimuthDeg = 0; azimuthDeg < 360; azimuthDeg += 23) {
    const { lat, lon } = destination(centre, azimuthDeg, 400);
    const [x, y] = [worldX(lon), worldY(lat)].map((share) => Math.floor(share * 256 * 2 ** ZOOM));
    const samples = tileSamples(grid, { z: ZOOM, x: x >> 8, y: y >> 8 });
    expect(samples[256 * (y & 255) + (x & 255)]).toBe(azimuthDeg * 450 + 399);
  }
});

test('the far side of the earth stays blank', () => {
  const grid = { centre: { lat: 30, lon: -100 }, radials: 360, samples: 2000, sampleStepM: 1000 };
  expect(new Set(tileSamples(grid, { z: 2, x: 2, y: 2 }))).toEqual(new Set([-1]));
});
