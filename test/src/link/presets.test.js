import { expect, test } from 'vitest';
import { budgetOf } from '../../../src/link/budget.ts';
import { describeBudget } from '../../../src/link/describe.ts';
import { transmitPowerDbm } from '../../../src/link/masks.ts';
import { INTERFERER_PRESETS, interfererFromPreset, presetSourceOf } from '../../../src/link/presets.ts';
import { parseStudy } from '../../../src/study/parse.ts';
import { linkStudy } from '../../support/link-study.js';

test.each(INTERFERER_PRESETS)('$id makes a study that can be budgeted and described, off tune too', ({ id }) => {
  for (const frequencyMHz of [undefined, 1330]) {
    const study = parseStudy({ ...linkStudy(), interferer: { ...interfererFromPreset(id), frequencyMHz } });
    expect(budgetOf(study).lines.every(({ value }) => Number.isFinite(value))).toBe(true);
    expect(
      describeBudget(study)
        .map(({ value }) => value)
        .join(),
    ).not.toMatch(/undefined|NaN|Infinity/);
  }
});

test.each([
  ['fixed-dish', 35],
  ['fixed-yagi', 30],
  ['lte-macro-urban', 46],
  ['lte-handset', 23],
  ['amateur-home', 50],
  ['amateur-moon-bounce', 54],
  ['amateur-voice-repeater', 40],
  ['drone-video', 29],
  ['system-1', 97],
])('%s has a transmitter of %d dBm', (id, powerDbm) => {
  expect(transmitPowerDbm(interfererFromPreset(id))).toBe(powerDbm);
});

test('a figure is sourced or an example until it is edited, and an edit leaves the preset as it was', () => {
  const dish = interfererFromPreset('fixed-dish');
  expect(['bandwidthMHz', 'eirpDbm', 'antenna'].map((key) => presetSourceOf(dish, key))).toEqual([
    'CEPT T/R 13-01',
    'example',
    'example',
  ]);
  dish.bandwidthMHz = 1;
  dish.antenna.azimuthDeg = 10;
  expect(['bandwidthMHz', 'antenna'].map((key) => presetSourceOf(dish, key))).toEqual([null, null]);
  expect(interfererFromPreset('fixed-dish').antenna).toEqual({ pattern: 'f699' });
});
