import fc from 'fast-check';
import { expect, test } from 'vitest';
import { writeGeoJson } from '../../../src/export/geojson.ts';

test('a feature is written exactly as JSON.stringify writes it', () => {
  const rounded = fc
    .tuple(fc.double({ min: -180, max: 180, noNaN: true }), fc.nat(1e9), fc.nat(13))
    .map(([size, digits, decimals]) => Number((Math.trunc(size) + (size % 1) * (digits / 1e9)).toFixed(decimals)));
  const scattered = fc.integer({ min: -1.8e9, max: 1.8e9 }).map((n) => n / 1e7);
  const number = fc.oneof(
    rounded,
    scattered,
    fc.double({ noNaN: true }),
    fc.constantFrom(0, -0, 1e-7, 100, -180, 10.1),
  );
  const rings = fc.array(fc.array(fc.tuple(number, number), { maxLength: 400, size: 'max' }));
  fc.assert(
    fc.property(rings, fc.string({ unit: 'grapheme' }), (polygon, label) => {
      const geometry = { type: 'MultiPolygon', coordinates: [polygon] };
      const feature = { type: 'Feature', properties: { label }, geometry };
      const line = JSON.stringify(feature);
      expect(new TextDecoder().decode(writeGeoJson([feature, feature], null))).toBe(
        `{"type":"FeatureCollection",\n"standoff":null,\n"features":[\n${line},\n${line}\n]}\n`,
      );
    }),
    { seed: 7946, numRuns: 40 },
  );
});
