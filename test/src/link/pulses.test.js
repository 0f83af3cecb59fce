import { expect, test } from 'vitest';
import { budgetOf } from '../../../src/link/budget.ts';
import { linkBudget } from '../../../src/link/link-budget.ts';
import { interfererFromPreset } from '../../../src/link/presets.ts';
import { binomialTail } from '../../../src/link/pulses.ts';
import { expectNear, levelPath, linkStudy } from '../../support/link-study.js';

const into = (system, interferer) => budgetOf(linkStudy({ radar: { system }, interferer }));
const radarInto = (source, victim) => into(victim, interfererFromPreset(source));

test('peak power is rejected by the pulse and chirp formulas', () => {
  const rejectionDb = (bandwidthMHz, pulse) =>
    into('system-1', { bandwidthMHz, pulse: { repetitionPps: 100, ...pulse } }).rejectionDb;
  expectNear(rejectionDb(2, { widthUs: 0.5 }), 8.18);
  expectNear(rejectionDb(40, { widthUs: 20, chirpMHz: 40 }), 5.17);
  expectNear(rejectionDb(1.2, { widthUs: 115.5, chirpMHz: 1.2 }), 0);
  expectNear(rejectionDb(0.5, { widthUs: 2 }), 0);
});

test('catalogue radars have their duty cycles', () => {
  const duties = [1, 2, 8, 9, 10].map((n) => radarInto(`system-${n}`, 'system-1').pulse.dutyPercent);
  expectNear(duties, [0.076, 4.61, 8.49, 9.8, 10], 0.005);
});

test('cells hit and the 4-of-10 chance have their check values', () => {
  const rare = radarInto('system-1', 'system-8').pulse;
  expectNear([rare.cellsHitPercent, rare.falseTargetPercent / 2.8e-8], [0.108, 1], 0.01);
  const dense = radarInto('system-9', 'system-1').pulse;
  expectNear([dense.cellsHitPercent, dense.falseTargetPercent], [10.7, 1.62], 0.006);
  expectNear([binomialTail(2, 3, 0.5), binomialTail(3, 3, 1), binomialTail(501, 1000, 0.5)], [0.5, 1, 0.4874], 1e-4);
});

test('power is never averaged over the duty cycle', () => {
  const study = linkStudy({ radar: { system: 'system-8' }, interferer: interfererFromPreset('system-1') });
  const link = linkBudget(study, levelPath(), 200);
  expectNear(link.iOverNDb, 97 + 34.5 + 34.5 - 200 + 109.98);
  expect(link.budget.map(({ label }) => label)).toEqual(expect.arrayContaining(['Duty cycle', 'Peak I/N']));
});

test('off tune, a radar earns nothing inside its -40 dB width, and at most 60 dB beyond', () => {
  // 6.2 / √(2 × 0.05) = 19.6 MHz. At twice the edge the mask is 40 + 30 log 2 dB down.
  const at = (offsetMHz) =>
    into('system-1', { ...interfererFromPreset('system-1'), frequencyMHz: 1300 + offsetMHz }).rejectionDb;
  // The power fills 0.5 MHz. The IF passes 0.836 MHz of the skirt, and the whole flat top through its 70 dB floor.
  const rejectionDb = (skirtDb) => -10 * Math.log10((0.836 * 10 ** (-skirtDb / 10) + 19.6e-7) / 0.5);
  expectNear([at(5), at(19.6), at(90)], [0, rejectionDb(49.03), rejectionDb(60)], 0.1);
});
