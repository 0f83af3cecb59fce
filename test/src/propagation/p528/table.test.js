import { expect, test } from 'vitest';
import { lossAt, preparePath } from '../../../../src/propagation/p528/path.ts';
import { createP528Table } from '../../../../src/propagation/p528/table.ts';
import { endsOf, terminalAt, waveOf } from '../../../../src/propagation/p528/terminal.ts';
import { expectNear } from '../../../support/link-study.js';

const OPTIONS = {
  frequencyMHz: 1300,
  polarization: 'vertical',
  timePercent: 5,
  fixedHeightM: 10_000,
  nominalHeightM: 30,
  maxDistanceKm: 800,
};

/** How far the table lies above and below the least true loss at or beyond each distance. */
function errorsDb(options, heightsM) {
  const table = createP528Table(options);
  const wave = waveOf(options.frequencyMHz, options.polarization);
  const errors = heightsM.flatMap((heightM) => {
    const path = preparePath(endsOf(wave, terminalAt(options.fixedHeightM, wave), terminalAt(heightM, wave)));
    const found = [];
    let leastDb = Infinity;
    for (
      let km = options.maxDistanceKm;
      km > 0.5;
      km -= Math.min(km / 40, Math.abs(km - path.ends.horizonKm) < 25 ? 0.37 : 2.9)
    ) {
      leastDb = Math.min(leastDb, lossAt(path.at(km), options.timePercent));
      found.push(table.lossDb(km, heightM) - leastDb);
    }
    return found;
  });
  return { above: Math.max(...errors), below: -Math.min(...errors) };
}

test('176.98 dB is reached at 519.8 km between 10 000 m and 30 m', () => {
  const table = createP528Table(OPTIONS);
  expect(table.lossDb(519.7, 30)).toBeLessThan(176.975);
  expect(table.lossDb(519.9, 30)).toBeGreaterThan(176.975);
  expect([400, 435, 450].map((km) => table.mechanism(km, 30))).toEqual([
    'line-of-sight',
    'diffraction',
    'troposcatter',
  ]);
});

test('at the nominal height it follows the model closely, through the dip inside the horizon', () => {
  const { above, below } = errorsDb({ ...OPTIONS, timePercent: 1 }, [30]);
  expect(above).toBeLessThan(0.03);
  expect(below).toBeLessThan(0.15);
});

test.each([
  [10_000, 5, 'vertical', [1.5, 7.3, 43.5, 1010.5, 2955, 6300]],
  [30, 10, 'horizontal', [2.2, 29.5, 120, 567, 20_000]],
  [3000, 50, 'vertical', [45, 2990, 7866]],
])('from %d m at %d %%, it errs low between its heights', (fixedHeightM, timePercent, polarization, heightsM) => {
  const { above, below } = errorsDb({ ...OPTIONS, fixedHeightM, timePercent, polarization }, heightsM);
  expect(above).toBeLessThan(0.05);
  expect(below).toBeLessThan(1);
});

test('a short table still looks beyond its end for a lower loss', () => {
  const at = (maxDistanceKm) => createP528Table({ ...OPTIONS, timePercent: 1, maxDistanceKm }).lossDb(200, 30);
  expectNear(at(200), at(800), 1e-9);
});

test('the order of the questions changes no answer', () => {
  const questions = [
    [440, 31],
    [0, 30],
    [700, 2500],
    [100, 10_000],
    [440, 30],
    [433, 31.2],
    [5, 1.5],
  ];
  const answers = (list) => {
    const table = createP528Table(OPTIONS);
    return list.map(([km, heightM]) => table.lossDb(km, heightM));
  };
  expect(answers(questions).every(Number.isFinite)).toBe(true);
  expect(answers(questions.toReversed()).reverse()).toEqual(answers(questions));
});

test('what is out of range is refused, NaN too', () => {
  const table = createP528Table(OPTIONS);
  for (const [km, heightM] of [
    [100, 1],
    [100, Number.NaN],
    [Number.NaN, 30],
    [900, 30],
  ])
    expect(() => table.lossDb(km, heightM)).toThrow(/is outside/);
  expect(() => createP528Table({ ...OPTIONS, timePercent: 0.5 })).toThrow(/1 to 99/);
});
