import { expect, test } from 'vitest';
import { interfererPatternPlots, radarPatternPlots, rejectionPlot } from '../../../src/link/plots.ts';
import { expectNear, linkStudy } from '../../support/link-study.js';

const at = ({ x, y }, ...wanted) => wanted.map((value) => y[x.indexOf(value)]);

test('pattern cuts run through the main beam', () => {
  const radar = radarPatternPlots(linkStudy({ radar: { antenna: { tiltDeg: 2 } } }));
  expectNear(at(radar.azimuth, 0, -2, 180), [33.5, 33.5 - 13.45, 3.5]);
  expectNear(at(radar.elevation, 2, 10), [33.5, 33.5 - 11.38]);
  const antenna = { pattern: 'f699', azimuthDeg: 77, downtiltDeg: -10 };
  const dish = interfererPatternPlots(linkStudy({ interferer: { gainDbi: 25, antenna } }));
  expectNear([...at(dish.azimuth, 0), ...at(dish.elevation, 10, 40)], [25, 25, 6.42]);
});

test('the rejection curve dips at each channel', () => {
  const { x, y } = rejectionPlot(linkStudy({ radar: { otherFrequenciesMHz: [1360] } }));
  const near = (frequencyMHz) => y[x.findIndex((f) => f >= frequencyMHz)];
  expectNear([near(1300), near(1360)], [8.07, 8.07]);
  expect(near(1330)).toBeGreaterThan(55);
});
