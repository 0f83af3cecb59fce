import { expect, test } from 'vitest';
import { azimuthRows } from '../../../src/export/azimuths.ts';

function resultWith(peakRadial, azimuthStepDeg) {
  const envelopeKm = new Array(3600).fill(10).with(peakRadial, 100);
  return {
    study: { filing: { azimuthStepDeg } },
    centre: { lat: 0, lon: 0 },
    grid: { rangeKm: 100, sampleStepM: 100 },
    warnings: [{ code: 'range-limit' }],
    envelopeKm,
    horizonElevationDeg: [3, 2, 1, 0],
  };
}

test('a spike between two rows is in the nearer one, and flagged at the range limit', () => {
  const rows = azimuthRows(resultWith(3581, 5));
  expect(rows).toHaveLength(72);
  expect(rows.filter((row) => row.distanceKm === 100)).toMatchObject([{ azimuthDeg: 0, atRangeLimit: true }]);
  expect(rows[18]).toMatchObject({ azimuthDeg: 90, distanceKm: 10, horizonElevationDeg: 2, atRangeLimit: false });
});

test.each([0.5, 7, 45])('no radial is lost at steps of %d°', (stepDeg) => {
  for (const radial of [0, 1, 34, 35, 225, 1799, 3534, 3570, 3599]) {
    expect(Math.max(...azimuthRows(resultWith(radial, stepDeg)).map((row) => row.distanceKm))).toBe(100);
  }
});
