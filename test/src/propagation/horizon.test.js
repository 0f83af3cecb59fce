import { expect, test } from 'vitest';
import { elevationDeg, horizonKm, horizonReport, kFromDeltaN } from '../../../src/propagation/horizon.ts';
import { expectNear } from '../../support/link-study.js';

test('horizons and elevations have their check values', () => {
  expectNear([horizonKm(30, 4 / 3), horizonKm(10_000, 4 / 3), horizonKm(10_000, 1)], [22.58, 411.98, 356.73], 0.006);
  expectNear([elevationDeg(10_000, 30, 100, 4 / 3), elevationDeg(30, 10_000, 100, 4 / 3)], [-6.03, 5.35], 0.006);
  expectNear(kFromDeltaN(39.25), 4 / 3, 1e-12);
});

test('the report sets the three horizons side by side', () => {
  const report = horizonReport({ heightM: 10_000, otherHeightM: 30 });
  expectNear(
    [report.horizonKm, report.geometric.firstKm, report.rayTraced.totalKm, report.horizonElevationDeg],
    [434.56, 356.73, 431.63, -2.78],
    0.006,
  );
  expect(horizonReport({ heightM: 0 }).rayTraced.totalKm).toBe(0);
});

test('impossible inputs are refused', () => {
  for (const input of [
    { heightM: -1 },
    { heightM: Number.NaN },
    { heightM: 1, otherHeightM: 1e6 },
    { heightM: 1, k: 0 },
  ]) {
    expect(() => horizonReport(input)).toThrow(/is outside/);
  }
  expect(() => kFromDeltaN(157)).toThrow(/is outside/);
});
