import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder, standoff } from '../../support/environment.js';

const file = join(scratchFolder(), 'paths.json');

function loss(requests) {
  writeFileSync(file, JSON.stringify(requests));
  return standoff(['loss', file, '--json']);
}

const ground = {
  model: 'p452',
  frequencyMHz: 1300,
  timePercent: 1,
  tx: { lat: 50, lon: 0, heightM: 10, gainDbi: 0, coastKm: 3 },
  rx: { lat: 50.144, lon: 0, heightM: 10, gainDbi: 0, coastKm: 3 },
  profile: { distanceKm: [0, 4, 8, 12, 16], heightM: [100, 20, 0, 20, 100], zone: ['A2', 'A1', 'B', 'A1', 'A2'] },
};
const air = {
  model: 'p528',
  frequencyMHz: 1300,
  timePercent: 5,
  polarization: 'horizontal',
  distanceKm: 400,
  tx: { heightM: 10_000 },
  rx: { heightM: 30 },
};

test('each model gives its reference value, named with its edition', () => {
  expect(loss([ground, air, { model: 'free-space', frequencyMHz: 1350, distanceKm: 100 }]).json).toMatchObject([
    { lossDb: expect.closeTo(115.333827, 5), ductingDb: expect.closeTo(117.798478, 5), edition: 'Rec. ITU-R P.452-18' },
    { lossDb: expect.closeTo(142.5254, 3), absorptionDb: expect.closeTo(1.5774, 3), edition: 'Rec. ITU-R P.528-5' },
    { lossDb: expect.closeTo(135.05, 1) },
  ]);
});

test.each([
  [{ ...air, timePercent: 0.5 }, /request 2: .*0\.5 is outside 1 to 99 %/],
  [{ ...air, rx: { heightM: 0 } }, /request 2: rx\.heightM 0 is outside 1\.5 to 20000 m/],
  [{ ...ground, timePercent: 51 }, /request 2: timePercent 51 is outside 0\.001 to 50 %/],
  [{ ...ground, deltaM: 45 }, /request 2: deltaM: unknown key\. Did you mean "deltaN"/],
  [{ model: 'itm' }, /request 2: model: .* one of p452, p528, free-space/],
])('a bad request exits 2 and is named: %#', (request, message) => {
  const run = loss([ground, request]);
  expect([run.status, run.stdout]).toEqual([2, '']);
  expect(run.stderr).toMatch(message);
});
