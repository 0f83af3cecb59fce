import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Equidistant } from '../../../../src/export/plane/equidistant.ts';
import { destination } from '../../../../src/geo/geodesy.ts';

const between = (min, max) => fc.double({ min, max, noNaN: true });

test("a place lands at its geodesic's distance and bearing, to 1 part in 10 000", () => {
  const property = fc.property(
    between(-90, 90),
    between(-180, 180),
    between(0, 360),
    between(0.01, 5000),
    (lat, lon, azimuthDeg, km) => {
      const [x, y] = new Equidistant({ lat, lon }).forward(destination({ lat, lon }, azimuthDeg, km));
      const angle = (azimuthDeg * Math.PI) / 180;
      expect(Math.hypot(x - km * Math.sin(angle), y - km * Math.cos(angle)) / km).toBeLessThan(1e-4);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
