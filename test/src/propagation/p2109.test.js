import { expect, test } from 'vitest';
import { normalQuantile } from '../../../src/propagation/normal.ts';
import { buildingEntry } from '../../../src/propagation/p2109.ts';
import { describeWith } from '../../support/environment.js';
import { expectNear } from '../../support/link-study.js';
import { referenceTable } from '../../support/reference-table.js';

test('building entry has its check values', () => {
  const traditional = buildingEntry(1.3, 50, 'traditional');
  expectNear(
    [
      traditional(0),
      traditional(-30),
      buildingEntry(1.3, 5, 'traditional')(0),
      buildingEntry(1.3, 50, 'thermally-efficient')(0),
    ],
    [14.52, 19.82, 3.95, 30.73],
  );
  expect(() => buildingEntry(1.3, 100, 'traditional')).toThrow(/between 0 and 100/);
});

test('the normal quantile holds far into the tails', () => {
  expectNear([1e-7, 0.01, 0.5, 0.975, 0.999].map(normalQuantile), [-5.199338, -2.326348, 0, 1.959964, 3.090232], 1e-6);
});

describeWith(['reference'], 'P.2109 against reference results', () => {
  test("all of Study Group 3's cases", () => {
    const rows = referenceTable('p2109/sg3_building_entry.csv');
    expect(rows).toHaveLength(568);
    for (const row of rows) {
      const type = row.building_class === 1 ? 'traditional' : 'thermally-efficient';
      expectNear(buildingEntry(row.f_ghz, row.p_percent, type)(row.elevation_deg), row.loss_db, 0.01);
    }
  });
});
