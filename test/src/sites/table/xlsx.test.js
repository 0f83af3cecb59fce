import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { previewSites } from '../../../../src/sites/preview.ts';
import { describeWith, scratchFolder } from '../../../support/environment.js';

const STRINGS = ['name', 'lat', 'lon', 'frequency_mhz'].map((text) => `<si><t>${text}</t></si>`).join('');
const RICH =
  '<si><r><rPr><b/></rPr><t>Côte</t></r><r><t xml:space="preserve">_x0020_Nord</t></r><rPh><t>x</t></rPh></si>';
const HEADER = `<row r="2">${[...'BCDE'].map((c, i) => `<c r="${c}2" t="s"><v>${i}</v></c>`).join('')}</row>`;

/** The parts that Excel writes: shared strings, styles, and sheets found through relationships. */
function workbook(sheets) {
  const each = (write) => sheets.map(write).join('');
  const parts = {
    'xl/workbook.xml': `<workbook xmlns:r="r"><sheets>${each(
      ({ name = 'Sites', state = 'visible' }, i) => `<sheet name="${name}" state="${state}" r:id="rId${i}"/>`,
    )}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each(
      (_, i) => `<Relationship Id="rId${i}" Type="x/worksheet" Target="/xl/worksheets/s${i}.xml"/>`,
    )}</Relationships>`,
    'xl/sharedStrings.xml': `<sst>${STRINGS}${RICH}</sst>`,
    'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[Red]0.0&quot; deg&quot;"/></numFmts>
      <cellXfs><xf numFmtId="0"/><xf numFmtId="46"/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs></styleSheet>`,
  };
  for (const [i, { rows, after = '' }] of sheets.entries()) {
    parts[`xl/worksheets/s${i}.xml`] = `<x:worksheet><x:sheetData>${rows}</x:sheetData>${after}</x:worksheet>`;
  }
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, Buffer.from(xml)])));
}

const rowWith = (lat, row = 4, more = '') =>
  `<row r="${row}"><c r="B${row}" t="s"><v>4</v></c>${lat}<c><f>-8.525/2</f><v>-4.2625</v></c>${more}</row>`;
const read = (sheets, options) => previewSites(workbook(sheets), 'a.xlsx', { system: '1', ...options });

test.each([
  ['a number', '<c><v>48.512500000000003</v></c>'],
  ['a number with a format of its own', '<c s="3"><v>48.5125</v></c>'],
  ['text', '<c t="inlineStr"><is><t>48,5125</t></is></c>'],
  ['48:30:45, which Excel stores as days', '<c s="1"><v>2.0213541666666668</v></c>'],
])('reads a latitude that is %s', (_, cell) => {
  expect(read([{ rows: HEADER + rowWith(cell) }]).sites).toMatchObject([
    { name: 'Côte Nord', lat: 48.5125, lon: -4.2625 },
  ]);
});

test.each([
  ['<c s="2"><v>46</v></c>', 'latitude 1900'],
  ['<c t="e"><v>#REF!</v></c>', '#REF!'],
  ['<c><f>A1</f></c>', 'WITHOUT A SAVED VALUE'],
])('a cell that holds no latitude is an error of its row: %s', (cell, message) => {
  expect(read([{ rows: HEADER + rowWith(cell) }]).errors).toEqual([
    { row: 4, key: 'lat', message: expect.stringContaining(message) },
  ]);
});

test('a merged cell holds for each of its rows', () => {
  const rows = HEADER + rowWith('<c><v>1</v></c>', 3, '<c><v>1300</v></c>') + rowWith('<c><v>2</v></c>');
  const { sites } = read([{ rows, after: '<mergeCells><mergeCell ref="E3:E4"/></mergeCells>' }]);
  expect(sites.map(({ frequencyMHz }) => frequencyMHz)).toEqual([1300, 1300]);
});

test('finds the sheet with the list, and asks when there are two', () => {
  const list = (name, lat, state) => ({ name, state, rows: HEADER + rowWith(`<c><v>${lat}</v></c>`) });
  const cover = { name: 'Cover', rows: '<row><c t="s"><v>4</v></c></row>' };
  expect(read([cover, list('Old', 1, 'hidden'), list('North', 2)])).toMatchObject({ sheet: 'North', errorCount: 0 });
  const two = [list('North', 2), list('South', 3)];
  expect(read(two).errors).toMatchObject([{ option: 'sheet' }]);
  expect(read(two, { sheet: 'South' }).sites).toMatchObject([{ lat: 3 }]);
});

test('says what to do with an old workbook', () => {
  expect(() => previewSites(Buffer.from([0xd0, 0xcf, 0x11, 0xe0]), 'a.xls')).toThrow('Save it as plain .xlsx');
});

describeWith(['gdal'], 'files that GDAL writes', () => {
  const folder = scratchFolder();
  const source = join(folder, 'sites.csv');
  writeFileSync(source, 'name,lat,lon,system,antenna_height_m\nHöhe & Süd,47.875,8.0125,system-8,30\n');

  test.each([
    ['XLSX', 'xlsx'],
    ['GeoJSON', 'geojson'],
    ['KML', 'kml'],
    ['LIBKML', 'kmz'],
  ])('%s', (driver, ending) => {
    const file = join(folder, `sites.${ending}`);
    const opening = ['AUTODETECT_TYPE=YES', 'X_POSSIBLE_NAMES=lon', 'Y_POSSIBLE_NAMES=lat'].flatMap((o) => ['-oo', o]);
    execFileSync('ogr2ogr', ['-f', driver, '-a_srs', 'EPSG:4326', ...opening, file, source], { stdio: 'pipe' });
    expect(previewSites(readFileSync(file), file).sites).toMatchObject([
      { name: 'Höhe & Süd', lat: 47.875, lon: 8.0125, system: 'system-8', antennaHeightM: 30 },
    ]);
  });
});
