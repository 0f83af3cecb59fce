import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { describeWith, reference, scratchFolder, standoff } from '../../support/environment.js';

const folder = scratchFolder();
const sites = (db, ...args) => standoff(['sites', ...args, '--db', join(folder, db), '--json']);

function fileOf(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

test('imports, lists and exports, with flags for what the file leaves unsaid', () => {
  const file = fileOf('a.csv', 'Radar;B;L;Mast\nNord;48,5;-4,25;100\n');
  const flags = [
    '--column',
    'lat=B',
    '--column',
    'lon=L',
    '--column',
    'antennaHeightM=Mast',
    '--unit',
    'antennaHeightM=ft',
  ];
  expect(sites('a.db', 'import', file, '--system', 'system-2', ...flags).json).toMatchObject({ added: 1 });
  expect(sites('a.db', 'list').json).toMatchObject([
    { name: 'Nord', lat: 48.5, lon: -4.25, system: 'system-2', antennaHeightM: 30.48, frequencyMHz: null },
  ]);
  expect(sites('a.db', 'export', join(folder, 'out.csv')).status).toBe(0);
  expect(readFileSync(join(folder, 'out.csv'), 'utf8')).toContain('Nord,48.5,-4.25,system-2,30.48,,,\r\n');
});

test('one bad row imports nothing, and is named', () => {
  const file = fileOf('b.csv', 'name,lat,lon,system\nA,1,2,1\nB,148.2,2,1\nC,1,2,\n');
  const { status, stdout, stderr } = sites('b.db', 'import', file);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain('b.csv, row 3: latitude 148.2 is outside -90 to 90.');
  expect(stderr).toContain('b.csv, row 4: system is missing. (--system ID)');
  expect(existsSync(join(folder, 'b.db'))).toBe(false);
});

describeWith(['reference'], 'a published list', () => {
  test('keeps radars that share a place, and adds nothing the second time', () => {
    const again = () => sites('c.db', 'import', reference('sites/atc-radars.geojson'), '--system', 'system-1').json;
    expect(again()).toMatchObject({ added: 541, skipped: 0 });
    expect(again()).toMatchObject({ added: 0, skipped: 541, warnings: [] });
  });
});
