import { expect, test } from 'vitest';
import { pathGainsOf } from '../../../src/link/path-gains.ts';
import { expectNear, levelPath, linkStudy } from '../../support/link-study.js';

const gainsOf = (changes) => pathGainsOf(linkStudy(changes));

function at(changes, path) {
  const out = {};
  gainsOf(changes).at(levelPath(path), out);
  return [out.extraLossDb, out.scatterGainDbi];
}

test('with nothing given, every path has full gain and the interferer 0 dBi', () => {
  expect(gainsOf()).toMatchObject({ uniform: true, modelHeightM: 30 });
  expect(at({}, { radarElevationDeg: 40 })).toEqual([0, 33.5]);
  expect(at({ interferer: { gainDbi: 18 } })).toEqual([0, 51.5]);
});

test("an aircraft enters the profiler's beam, above its fence", () => {
  const radar = { system: 'wind-profiler', antenna: { fenceLossDb: 8 } };
  expectNear(at({ radar }), [8, -5.75]);
  expectNear(at({ radar }, { radarElevationDeg: 80 }), [-39.25, 33.5]);
  expect(gainsOf({ radar: { system: 'wind-profiler' } }).uniform).toBe(false);
});

test("both patterns are read at the path's own angles", () => {
  const study = {
    radar: { antenna: { tiltDeg: 2 } },
    interferer: { gainDbi: 25, antenna: { pattern: 'f699', azimuthDeg: 240 } },
  };
  expectNear(at(study, { radarElevationDeg: 10 }), [11.38 + 25 - 6.42, 33.5 - 11.38 + 6.42]);
});

test('outside a sector scan the side lobes remain', () => {
  const radar = { antenna: { sectorStartDeg: 0, sectorEndDeg: 85 } };
  expectNear(
    [80, 90, 200].map((azimuthDeg) => at({ radar }, { azimuthDeg })[0]),
    [0, 21.32, 30],
  );
});

test('height-gain clutter raises the modelled antenna to the clutter, and does nothing above it', () => {
  const low = { interferer: { antennaHeightM: 1.5, clutter: { model: 'height-gain', type: 'urban' } } };
  expectNear([gainsOf(low).modelHeightM, at(low)[0]], [15, 24.18]);
  expect(gainsOf({ interferer: { clutter: { model: 'height-gain' } } })).toMatchObject({
    uniform: true,
    modelHeightM: 30,
  });
});

test('no clutter is credited on a short path or toward an aircraft', () => {
  const interferer = { antennaHeightM: 1.5, clutter: { model: 'statistical' } };
  expectNear(
    [50, 0.2].map((distanceKm) => at({ interferer }, { distanceKm })[0]),
    [19.55, 0],
  );
  expect(at({ radar: { system: 'system-9' }, interferer })[0]).toBe(0);
});

test('a wall takes more from a steep path', () => {
  const interferer = { building: { type: 'traditional', probabilityPercent: 50 } };
  expectNear(
    [0, 30].map((interfererElevationDeg) => at({ interferer }, { interfererElevationDeg })[0]),
    [14.52, 19.82],
  );
});

test('the key follows all that changes a path, and not power, bandwidth or criterion', () => {
  const same = {
    radar: { noiseFigureDb: 5 },
    interferer: { eirpDbm: 1, bandwidthMHz: 1, frequencyMHz: 1310 },
    criterion: { iOverNDb: -10 },
  };
  expect(gainsOf(same).key).toBe(gainsOf().key);
  const others = [
    {},
    ...[
      { receiveGainDbi: 30 },
      { antenna: { tiltDeg: 1 } },
      { antenna: { tiltDeg: 2 } },
      { antenna: { fenceLossDb: 1 } },
    ].map((radar) => ({ radar })),
    ...[
      { gainDbi: 20 },
      { gainDbi: 20, antenna: { pattern: 'f699', azimuthDeg: 1 } },
      { building: { type: 'traditional' } },
      { antennaHeightM: 2, clutter: { model: 'height-gain' } },
      { antennaHeightM: 3, clutter: { model: 'height-gain' } },
    ].map((interferer) => ({ interferer })),
  ];
  expect(new Set(others.map((changes) => gainsOf(changes).key)).size).toBe(others.length);
});
