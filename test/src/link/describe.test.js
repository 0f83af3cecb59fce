import { expect, test } from 'vitest';
import { describeBudget } from '../../../src/link/describe.ts';
import { interfererFromPreset } from '../../../src/link/presets.ts';
import { linkStudy } from '../../support/link-study.js';

function rowsOf(changes) {
  const rows = describeBudget(linkStudy(changes));
  return Object.fromEntries(rows.map(({ section, label, ...row }) => [`${section}: ${label}`, row]));
}

test("only the Recommendation's own figures are credited to it", () => {
  const credited = Object.entries(rowsOf()).filter(([, { source }]) => source === 'M.1463-3');
  expect(credited.map(([name]) => name)).toEqual([
    'Radar: Receive gain',
    'Radar: IF bandwidth',
    'Radar: Noise figure',
    'Criterion: I/N',
  ]);
});

test("an override shows the table's figure beside it", () => {
  expect(rowsOf({ radar: { noiseFigureDb: 4 } })['Radar: Noise figure']).toEqual({
    value: '4 dB',
    source: 'study',
    catalogueValue: '2 dB',
  });
});

test('off tune, the mask, the floor and the spurious level show as assumptions', () => {
  const rows = rowsOf({ interferer: { frequencyMHz: 1330 } });
  expect(rows['Radar: IF selectivity']).toEqual({ value: '80 dB a decade, to a floor of 70 dB', source: 'assumption' });
  expect(rows['Interferer: Emission mask'].source).toBe('assumption');
  expect(rows['Interferer: Beyond the mask']).toEqual({ value: '-13 dBm/MHz, 56.0 dB down', source: 'assumption' });
});

test("a preset's examples are marked", () => {
  const rows = rowsOf({ interferer: interfererFromPreset('fixed-dish') });
  expect(rows['Interferer: E.i.r.p.']).toEqual({ value: '57 dBm (example)', source: 'assumption' });
  expect(rows['Interferer: Bandwidth'].value).toBe('2 MHz (CEPT T/R 13-01)');
});

test('a higher limit for pulses is printed as an assumption', () => {
  const rows = rowsOf({ interferer: interfererFromPreset('system-1'), criterion: { iOverNDb: 30 } });
  expect(rows['Criterion: Peak I/N']).toEqual({
    value: expect.stringMatching(/^30 dB, the analyst's own/),
    source: 'assumption',
  });
  expect(rows['Interferer: Duty cycle'].value).toBe('0.076 %');
});
