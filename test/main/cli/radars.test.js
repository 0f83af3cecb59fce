import { expect, test } from 'vitest';
import { standoff } from '../../support/environment.js';
import { expectNear } from '../../support/link-study.js';

test('it lists all eleven radars with their limits', () => {
  const { json } = standoff(['radars', '--json']);
  expect(json).toHaveLength(11);
  expect(json[10]).toMatchObject({
    id: 'wind-profiler',
    receiveGainDbi: 33.5,
    horizonGainDbi: -5.75,
    ifBandwidthMHz: 2.5,
    noiseFigureDb: 1.5,
  });
  expectNear([json[0].noiseDbm, json[0].thresholdDbm], [-113.05, -119.05]);
});

test('it shows one radar or one preset in full', () => {
  expect(standoff(['radars', 'system-8']).stdout).toMatch(/Compression ratio +150:1 and 23:1.*Note 4/s);
  expect(standoff(['radars', '--interferers', 'fixed-dish']).stdout).toMatch(/"eirpDbm": 57.*eirpDbm +example/s);
  expect(standoff(['radars', 'system-11']).status).toBe(2);
});
