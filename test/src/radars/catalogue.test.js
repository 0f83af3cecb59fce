import { describe, expect, test } from 'vitest';
import { RADARS, radarById } from '../../../src/radars/catalogue.ts';
import { channelsOf } from '../../../src/radars/channels.ts';
import { receiverOf } from '../../../src/radars/receiver.ts';
import { expectNear } from '../../support/link-study.js';

describe('the catalogue', () => {
  test.each([
    ['system-1', 33.5, 0.78, 2, -113.05],
    ['system-2', 40.9, 0.69, 2, -113.59],
    ['system-3', 38.2, 4.4, 4.7, -102.84],
    ['system-4', 32.5, 1.2, 3.5, -109.68],
    ['system-5', 38.5, 0.625, 2.6, -113.42],
    ['system-6', 34, 0.72, 4.25, -111.15],
    ['system-7', 35, 0.27, 9, -110.66],
    ['system-8', 34.5, 1.2, 3.2, -109.98],
    ['system-9', 30, 10, 3, -100.98],
    ['system-10', 40, 2, 3, -107.96],
    ['wind-profiler', 33.5, 2.5, 1.5, -108.5],
  ])('%s has its gain, IF, noise figure and noise', (system, ...expected) => {
    const { receiveGainDbi, ifBandwidthMHz, noiseFigureDb, noiseDbm } = receiverOf({ system });
    expectNear([receiveGainDbi, ifBandwidthMHz, noiseFigureDb, noiseDbm], expected, 0.006);
  });

  test.each(RADARS)('$id computes with figures that its printed rows hold', (radar) => {
    const printed = (label) => radar.rows.find((row) => row.label.startsWith(label));
    const numbers = (label) =>
      printed(label)
        .value.match(/-?[\d.]*\d/g)
        .map(Number);
    expect(radar.rows).toHaveLength(radar.pointsUp ? 17 : 20);
    expect(radar.rows.every(({ value }) => value.length > 0)).toBe(true);
    const perMHz = printed('Receiver IF').unit === 'kHz' ? 1000 : 1;
    for (const mode of radar.modes) {
      expect(numbers('Antenna maximum gain')).toContain(mode.receiveGainDbi);
      expect(numbers('Receiver IF')).toContain(Number((mode.ifBandwidthMHz * perMHz).toPrecision(6)));
      expect(mode.receiveGainDbi).toBeLessThanOrEqual(radar.receiveGainDbi);
      expect(mode.ifBandwidthMHz).toBeGreaterThanOrEqual(radar.ifBandwidthMHz);
    }
    expect(numbers('Receiver noise figure')).toEqual([radar.noiseFigureDb]);
    expect(numbers('Antenna azimuthal')).toEqual([radar.azimuthBeamwidthDeg]);
    expect(numbers('Antenna elevation')).toContain(radar.elevationBeamwidthDeg);
    expect(numbers('Peak power')).toContain(radar.transmitter.peakPowerDbm);
    expect(numbers('Antenna maximum gain')).toContain(radar.transmitter.gainDbi);
    expect(numbers('RF emission')).toContain(radar.transmitter.bandwidthMHz);
    for (const { widthUs } of radar.transmitter.pulses) expect(numbers('Pulse duration')).toContain(widthUs);
    const range = `${radar.minFrequencyMHz} to ${radar.maxFrequencyMHz}`;
    expect(printed('Frequency range').value.replace('not stated', '1215 to 1400')).toBe(range);
  });

  test('a mode or an override changes the noise by the ratio of the bandwidths', () => {
    expectNear(receiverOf({ system: 'system-5', mode: 'wide' }).noiseDbm, -113.42 + 3.01);
    expectNear(receiverOf({ system: 'system-9', ifBandwidthMHz: 1, noiseFigureDb: 5 }).noiseDbm, -108.98);
  });

  test('an unknown system is refused', () => {
    expect(() => radarById('constructor')).toThrow(/not a radar of M.1463-3/);
  });
});

describe('channels', () => {
  const spans = (system, frequencyMHz, more) =>
    channelsOf({ system, frequencyMHz, ...more }).map(({ fromMHz, toMHz }) =>
      [fromMHz, toMHz].map((f) => Number(f.toFixed(3))),
    );
  const centres = (...given) => spans(...given).map(([fromMHz]) => fromMHz);

  test('a pair takes each partner that fits in the range', () => {
    expect(centres('system-2', 1250)).toEqual([1250, 1332.854]);
    expect(centres('system-2', 1300)).toEqual([1300, 1217.146, 1382.854]);
    expect(centres('system-4', 1380)).toEqual([1380, 1320]);
    expect(centres('system-4', 1380, { mode: 'single-frequency' })).toEqual([1380]);
  });

  test('stated frequencies replace the partners that were only possible', () => {
    expect(centres('system-2', 1300, { otherFrequenciesMHz: [1382.854] })).toEqual([1300, 1382.854]);
    expect(centres('system-8', 1260, { otherFrequenciesMHz: [1340] })).toEqual([
      1260, 1257.41, 1262.59, 1340, 1337.41, 1342.59,
    ]);
  });

  test("System 8's second carrier may be anywhere across 1300 MHz that is 26 MHz away", () => {
    expect(spans('system-8', 1290).at(-1)).toEqual([1313.41, 1352.59]);
    expect(spans('system-8', 1340).at(-1)).toEqual([1237.41, 1302.59]);
  });

  test('an agile radar has its whole range', () => {
    expect(spans('system-3', 1300)).toEqual([[1215, 1400]]);
    expect(spans('system-6', 1300, { agile: true })).toEqual([[1280, 1350]]);
    expect(spans('system-3', 1300, { agile: false })).toEqual([[1288.75, 1311.25]]);
  });
});
