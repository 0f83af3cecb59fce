/** What the tests of the link budget share. */
import { expect } from 'vitest';

/** System 1 on the equator, and 50 dBm in 5 MHz. Each part of `changes` is laid over its own. */
export function linkStudy({ radar, interferer, ...rest } = {}) {
  return {
    radar: { system: 'system-1', lat: 0, lon: -140, antennaHeightM: 20, frequencyMHz: 1300, ...radar },
    interferer: { eirpDbm: 50, bandwidthMHz: 5, antennaHeightM: 30, ...interferer },
    ...rest,
  };
}

export function levelPath(changes) {
  return {
    distanceKm: 100,
    azimuthDeg: 90,
    backAzimuthDeg: 270,
    radarElevationDeg: 0,
    interfererElevationDeg: 0,
    ...changes,
  };
}

/** A number, or each of a list, is within the tolerance. */
export function expectNear(found, expected, tolerance = 0.02) {
  const [all, wanted] = [[found].flat(), [expected].flat()];
  expect(all).toHaveLength(wanted.length);
  for (const [i, value] of wanted.entries()) {
    expect(Math.abs(all[i] - value), `${all[i]} should be ${value}`).toBeLessThanOrEqual(tolerance);
  }
}
