import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder, standoff } from '../../support/environment.js';
import { expectNear, linkStudy } from '../../support/link-study.js';

const folder = scratchFolder();

function file(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const study = file(
  'study.json',
  JSON.stringify(linkStudy({ propagation: { model: 'free-space' }, grid: { rangeKm: 200 } })),
);
// One degree east is 111.32 km, or 135.66 dB: -25 dBm in the IF gives I/N = -14.10 dB.
const stations = file(
  'stations.csv',
  'name,lat,lon,eirp_dbm,bandwidth_mhz\n=Quiet,0,-139,-25,0.5\nLoud,0,-139,-15,0.5\n',
);

test('it gives the sum and the move list, and writes a table that is safe in a spreadsheet', () => {
  const out = join(folder, 'screening.csv');
  const { json } = standoff(['aggregate', study, '--stations', stations, '--out', out, '--json']);
  expect(json).toMatchObject({ worstAzimuthDeg: 90, passes: false, moveList: ['Loud'] });
  expectNear(json.iOverNDb, -14.1 + 10 * Math.log10(11));
  const [head, quiet, loud] = readFileSync(out, 'utf8').split('\r\n');
  expect(head).toMatch(/name,.*,i_over_n_db,margin_db,max_eirp_dbm,passes_alone,on_move_list,turn_down_db$/);
  expect(quiet).toMatch(/^'=Quiet,.*,-14.1,8.1,-16.9,yes,no,0$/);
  expect(loud).toMatch(/,-4.1,-1.9,-16.9,no,yes,2.6\d$/);
});

test('as text it says the same', () => {
  expect(standoff(['aggregate', study, '--stations', stations]).stdout).toMatch(
    /^Fails: I\/N is -3.69 dB at azimuth 90.0°.*Move list: 1 /s,
  );
});

test('a bad list exits 2, names the row and writes nothing', () => {
  const out = join(folder, 'none.csv');
  const run = standoff(['aggregate', study, '--stations', file('bad.csv', 'name,lat,lon\nA,148,2\n'), '--out', out]);
  expect(run).toMatchObject({ status: 2, stderr: expect.stringMatching(/bad.csv, row 2: latitude/) });
  expect(existsSync(out)).toBe(false);
});

test('it will not write over its own list', () => {
  expect(standoff(['aggregate', study, '--stations', stations, '--out', stations])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('one of the inputs'),
  });
});
