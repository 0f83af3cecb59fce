import { describe, expect, test } from 'vitest';
import { budgetOf } from '../../../src/link/budget.ts';
import { linkBudget, rangeLossPercent } from '../../../src/link/link-budget.ts';
import { freeSpaceLossDb } from '../../../src/propagation/free-space.ts';
import { expectNear, levelPath, linkStudy } from '../../support/link-study.js';

const budget = (changes) => budgetOf(linkStudy(changes));
const codes = (changes) => budget(changes).warnings.map(({ code }) => code);

describe('the required loss', () => {
  test('has its check values', () => {
    expectNear(budget().requiredLossDb, 194.49, 0.006);
    expectNear(budget({ radar: { system: 'system-9' }, interferer: { eirpDbm: 40 } }).requiredLossDb, 176.98, 0.006);
    const base = budget({ interferer: { eirpDbm: 61, gainDbi: 18, feederLossDb: 3, bandwidthMHz: 10 } });
    expectNear([base.requiredLossDb, base.lines[0].value], [202.48, 46]);
    expect(base.warnings).toEqual([]);
  });

  test('starts from the horizon gain for the profiler', () => {
    expectNear(budget({ radar: { system: 'wind-profiler' } }).requiredLossDb, 50 - 5.75 - 3.01 + 114.5);
  });

  test('falls with losses, and rises with a share and a safety margin', () => {
    expectNear(budget({ radar: { feederLossDb: 2 }, interferer: { otherLossDb: 4 } }).requiredLossDb, 194.49 - 6);
    expectNear(
      [50, 25].map((sharePercent) => budget({ criterion: { sharePercent } }).limitIOverNDb),
      [-9.01, -12.02],
    );
    expectNear(budget({ criterion: { sharePercent: 50, safetyMarginDb: 6 } }).requiredLossDb, 194.49 + 9.01);
  });

  test('is that of overload once the IF keeps the signal out', () => {
    const radar = { overload: { compressionDbm: 10, amplifierGainDb: 60 } };
    const onTune = budget({ radar, interferer: { eirpDbm: 61, bandwidthMHz: 10 } });
    expectNear([onTune.overloadLimitDbm, onTune.overloadLossDb, onTune.requiredLossDb], [-50, 144.5, 202.48]);
    const offTune = budget({ radar, interferer: { eirpDbm: 61, rejectionDb: 70 } });
    expectNear([offTune.noiseLimitedLossDb, offTune.requiredLossDb], [143.55, 144.5]);
    const filtered = { overload: { ...radar.overload, backOffDb: 3, rfRejectionDb: 20 } };
    expectNear(budget({ radar: filtered }).overloadLimitDbm, -33);
  });

  test('is plain JSON', () => {
    const full = budget({ interferer: { frequencyMHz: 1310, pulse: { system: 'system-2' } } });
    expect(JSON.parse(JSON.stringify(full))).toEqual(full);
  });
});

describe('warnings', () => {
  test('name a lax criterion, an assumed mask and a lower channel', () => {
    expect(codes({ criterion: { iOverNDb: 0 } })).toEqual(['lax-criterion']);
    expect(codes({ interferer: { frequencyMHz: 1320 } })).toEqual(['assumed-mask', 'assumed-gain']);
    expect(codes({ radar: { agile: true }, interferer: { frequencyMHz: 1220 } })).toEqual(['lower-channel']);
  });

  test("name a pulsed limit as the analyst's own, and doubt it above 1 % duty", () => {
    const pulsed = (system) => codes({ criterion: { iOverNDb: 30 }, interferer: { pulse: { system } } });
    expect(pulsed('system-1')).toEqual(['pulsed-limit']);
    expect(pulsed('system-2')).toEqual(['pulsed-limit', 'pulsed-duty']);
  });
});

describe('one path', () => {
  test('13 dBm at 100 km in free space gives I/N = 24.5 dB', () => {
    const lossDb = freeSpaceLossDb(100, 1350);
    const link = linkBudget(linkStudy({ interferer: { eirpDbm: 13, bandwidthMHz: 0.2 } }), levelPath(), lossDb);
    const interferenceDbm = link.budget.find(({ label }) => label === 'Interference').value;
    expectNear(
      [lossDb, interferenceDbm, link.iOverNDb, link.marginDb, link.maxEirpDbm],
      [135.05, -88.55, 24.5, -30.5, -17.5],
    );
    expect(link.passes).toBe(false);
  });

  test('its printed lines add up to its result', () => {
    const study = linkStudy({
      radar: { feederLossDb: 1, antenna: { tiltDeg: 2, fenceLossDb: 5 } },
      interferer: {
        antennaHeightM: 1.5,
        frequencyMHz: 1306,
        gainDbi: 25,
        otherLossDb: 2,
        antenna: { pattern: 'f699', azimuthDeg: 0 },
        clutter: { model: 'height-gain' },
        building: { type: 'traditional' },
      },
      criterion: { sharePercent: 50, safetyMarginDb: 3 },
    });
    const link = linkBudget(study, levelPath(), 120);
    const value = (label) => link.budget.find((line) => line.label === label).value;
    const losses = link.budget.filter(
      ({ label, total }) => /loss|rejection/.test(label) && !total && label !== 'Transmit feeder loss',
    );
    expect(losses).toHaveLength(10);
    expectNear(
      value('E.i.r.p.') + value('Receive gain') - losses.reduce((sum, line) => sum + line.value, 0),
      value('Interference'),
      1e-9,
    );
    expectNear(value('Path loss') - value('Required loss'), link.marginDb, 1e-9);
    expectNear(value('Interference limit') - value('Interference'), link.marginDb, 1e-9);
  });

  test('a loss that is not a number is an error, not a pass', () => {
    expect(() => linkBudget(linkStudy(), levelPath(), Number.NaN)).toThrow(/NaN/);
  });

  test('range is lost faster by the profiler', () => {
    expectNear(
      [-10, -6, 0].map((db) => rangeLossPercent('system-1', db)),
      [2.35, 5.45, 15.91],
      0.006,
    );
    expectNear(
      [-10, -6, 0].map((db) => rangeLossPercent('wind-profiler', db)),
      [4.65, 10.6, 29.29],
      0.006,
    );
  });
});
