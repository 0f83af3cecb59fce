import { expect, test } from 'vitest';
import { InputError } from '../../../src/errors.ts';
import { CLUTTER_HEIGHT_M, heightGainLossDb, statisticalClutter } from '../../../src/propagation/p2108.ts';
import { describeWith } from '../../support/environment.js';
import { expectNear } from '../../support/link-study.js';
import { referenceTable } from '../../support/reference-table.js';

test('both models have their check values', () => {
  const heightGain = (type) =>
    heightGainLossDb({
      frequencyGHz: 1.3,
      antennaHeightM: 1.5,
      clutterHeightM: CLUTTER_HEIGHT_M[type],
      streetWidthM: 27,
      type,
    });
  expectNear(['open', 'suburban', 'urban'].map(heightGain), [18.54, 20.34, 24.18]);
  expectNear(
    [statisticalClutter(1.3, 50)(0.5), statisticalClutter(1.3, 50)(50), statisticalClutter(1.3, 5)(50)],
    [24.63, 26.14, 19.55],
  );
  expectNear(statisticalClutter(3.6, 50)(2), 30.5003, 1e-4);
});

describeWith(['reference'], 'P.2108 against reference results', () => {
  /** Rows with a return code are inputs that must be refused. */
  function check(file, column, lossDb) {
    const rows = referenceTable(`p2108/${file}.csv`);
    expect(rows.length).toBeGreaterThan(5);
    for (const row of rows) {
      if (row.rtn) expect(() => lossDb(row)).toThrow(InputError);
      else expectNear(lossDb(row), row[column], 0.1);
    }
  }

  test("NTIA's height-gain cases", () => {
    check('HeightGainTerminalCorrectionModelTestData', 'A_h__db', (row) =>
      heightGainLossDb({
        frequencyGHz: row.f__ghz,
        antennaHeightM: row.h__meter,
        clutterHeightM: row.R__meter,
        streetWidthM: row.w_s__meter,
        type: ['water', 'open', 'suburban', 'urban', 'forest', 'dense-urban'][row.clutter_type - 1],
      }),
    );
  });

  test("NTIA's and Study Group 3's terrestrial cases", () => {
    check('TerrestrialStatisticalModelTestData', 'L_ctt__db', (row) =>
      statisticalClutter(row.f__ghz, row.p)(row.d__km),
    );
    check('sg3_terrestrial', 'loss_db', (row) => statisticalClutter(row.f_ghz, row.p_percent)(row.d_km));
  });
});
