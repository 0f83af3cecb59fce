import { describe, expect, test } from 'vitest';
import { LAT_COLUMN, LON_COLUMN, NAME_COLUMN } from '../../../../src/sites/columns.ts';
import { previewTable, refuseErrors } from '../../../../src/sites/table/import.ts';

const number = (key, label, unit, min, max) => ({ key, label, kind: 'number', names: [label], unit, min, max });
const COLUMNS = [
  NAME_COLUMN,
  LAT_COLUMN,
  LON_COLUMN,
  number('eirpDbm', 'eirp', 'dBm', -150, 160),
  number('bandwidthMHz', 'bandwidth', 'MHz', 1e-6, 1000),
  number('gainDbi', 'gain', 'dBi', -30, 60),
  number('heightM', 'height', 'm', 0.1, 20_000),
  number('azimuthDeg', 'azimuth', '°', 0, 360),
  number('activity', 'activity', 'fraction', 0, 1),
];

const preview = (text, options) => previewTable(Buffer.from(text), 'a.csv', COLUMNS, options);

function rowsOf(text, options) {
  const table = preview(text, options);
  refuseErrors(table, 'a.csv');
  return table.rows;
}

const valuesOf = (text, options) => rowsOf(text, options)[0].values;
const withCell = (header, cell, options) => valuesOf(`lat;lon;${header}\n1;2;${cell}`, options);

describe('units', () => {
  test.each([
    ['eirp_dbm', '50', 'eirpDbm', 50],
    ['E.I.R.P. (dBW)', '20', 'eirpDbm', 50],
    ['EIRPDBW', '-3', 'eirpDbm', 27],
    ['EIRP [W]', '100', 'eirpDbm', 50],
    ['EIRP', '1 kW', 'eirpDbm', 60],
    ['EIRP (mW)', '1', 'eirpDbm', 0],
    ['EIRP (MW)', '1', 'eirpDbm', 90],
    ['EIRP (dBm)', '10 dBW', 'eirpDbm', 40],
    ['EIRP;Unit', '10;dBW', 'eirpDbm', 40],
    ['bandwidthKHz', '200', 'bandwidthMHz', 0.2],
    ['Bandwidth / Hz', '5e6', 'bandwidthMHz', 5],
    ['Gain, dBd', '10', 'gainDbi', 12.15],
    ['Height in feet', '100', 'heightM', 30.48],
    ['Height', "100'", 'heightM', 30.48],
    ['Height (ft)', '10 000', 'heightM', 3048],
    ['Azimuth', '90º', 'azimuthDeg', 90],
    ['Activity (%)', '25', 'activity', 0.25],
    ['activity', '25 %', 'activity', 0.25],
    ['activity', '0,25', 'activity', 0.25],
    ['height_m', 'n/a', 'heightM', null],
  ])('%s: %s', (header, cell, key, value) => {
    expect(withCell(header, cell)[key]).toBe(value);
  });

  test('a row of units belongs to the header', () => {
    expect(valuesOf('lat,lon,height\ndeg,deg,[ft]\n1,2,100').heightM).toBe(30.48);
  });

  test('a power or a bandwidth without a unit is a question, which an option answers', () => {
    for (const header of ['EIRP', 'Bandwidth']) {
      expect(preview(`lat,lon,${header}\n1,2,20`).errors).toMatchObject([{ row: null, option: 'units' }]);
    }
    expect(withCell('EIRP', '20', { units: { eirpDbm: 'dBW' } }).eirpDbm).toBe(50);
  });

  test('a height without a unit is metres, and says so, unless its neighbours are in feet', () => {
    expect(preview('lat,lon,height\n1,2,20').warnings).toMatchObject([{ code: 'unit-assumed' }]);
    expect(preview('lat,lon,height\n1,2,20\n1,2,30 ft').errors).toMatchObject([{ option: 'units' }]);
  });

  test.each([
    ['EIRP (dBm/MHz)', '20', 'unit or datum that is not known'],
    ['Height (fathoms)', '20', 'unit or datum that is not known'],
    ['EIRP', '1 mw', 'unknown unit'],
    ['EIRP (W)', '0', 'not a possible value'],
    ['height_m', '20-30', 'not a number'],
    ['height_m', '0', 'height 0 is outside 0.1 to 20000 m'],
  ])('refuses %s: %s', (header, cell, message) => {
    expect(() => withCell(header, cell)).toThrow(message);
  });
});

describe('decimal marks', () => {
  test.each([
    ['lat;lon;height_m\n1,5;2;1.250', 1250],
    ['lat;lon;height_m\n1,5;2;1,250', 1.25],
    ['lat;lon;height_m\n1.5;2;1,250', 1250],
    ['lat;lon;height_m\n1.5;2;1,250\n1;2;3,5', 1.25],
    ['lat,lon,height_m\n1,2,"1,250"', 1250],
    ['lat;lon;height_m\n1;2;1.250,5', 1250.5],
    ['lat;lon;height_m\n1;2;25,500', 25.5],
  ])('%j', (text, heightM) => {
    expect(valuesOf(text).heightM).toBe(heightM);
  });

  test('where nothing tells, it asks', () => {
    expect(() => withCell('height_m', '1,250')).toThrow('a.csv, row 2: height "1,250" may mean 1250 or 1.25');
    expect(withCell('height_m', '1,250', { decimalMark: ',' }).heightM).toBe(1.25);
  });

  test('decimal commas between commas are an error, not another place', () => {
    expect(() => rowsOf('name,lat,lon\nA,48,5,4,2')).toThrow('row 2: has 5 cells under 3 headers');
  });
});

describe('layouts', () => {
  test.each([
    'sep=|\nname|lat|lon\nA|48.5125|-4.2625',
    'Radars, north; 2026\r\r name , LAT , Lng\r"A" , 48.5125, "-4.2625"\r',
    '# exported\nname,lat,lon\n# a note, with a comma\nA,48.5125,-4.2625\nname,lat,lon\n\nSource: a survey',
    'X,Y,Name,ID\n-4.2625,48.5125,A,7',
    'Site,Latitude (°N),Longitude (°W)\nA,48.5125,4.2625',
    'Site,Position\nA,"48.5125, -4.2625"',
    'Site,Lat Deg,Lat Min,Lat Sec,Lat Dir,Lon Deg,Lon Min,Lon Sec,Lon Dir\nA,48,30,45,N,4,15,45,W',
    'Site,lat_d,lon_d,lat_m,lon_m,lat_s,lon_s\nA,48,-4,30,15,45,45',
    'Site,N/S,Lat,Min,E/W,Lon,Min\nA,N,48,30.75,W,4,15.75',
    'Site,Lat,Lon,Direction\nA,48.5125,-4.2625,30',
  ])('%j', (text) => {
    expect(rowsOf(text)).toMatchObject([{ values: { name: 'A', lat: 48.5125, lon: -4.2625 } }]);
  });

  test('further columns are kept, whatever they are called', () => {
    const [{ extra }] = rowsOf('lat,lon,__proto__,Owner,Owner,\n1,2,a,b,c,');
    expect(Object.entries(extra)).toEqual([
      ['__proto__', 'a'],
      ['Owner', 'b'],
      ['Owner (2)', 'c'],
    ]);
  });

  test('a file without headers loses no row, once it is mapped', () => {
    const text = 'A,1.5,2.5\nB,3.5,4.5';
    expect(preview(text)).toMatchObject({ headerRow: 0, rowCount: 2, errors: [{ key: 'lat' }, { key: 'lon' }] });
    expect(rowsOf(text, { mapping: { lat: 2, lon: 'Column 2' } }).map(({ values }) => values.lat)).toEqual([2.5, 4.5]);
  });

  test('two columns for one field are a question, and a likely slip is pointed out', () => {
    expect(() => rowsOf('lat,lon,Height (m),Height (ft)\n1,2,3,4')).toThrow('could be "Height (m)" or "Height (ft)"');
    expect(() => rowsOf('Lattitude,lon,name\n1,2,A')).toThrow('Is it "Lattitude"?');
    expect(preview('lat,lon,Bandwith\n1,2,3').warnings).toMatchObject([{ code: 'column-unused' }]);
    expect(withCell('height_m', '3', { mapping: { heightM: null } }).heightM).toBeNull();
  });
});

test('errors name each bad row as a spreadsheet numbers it', () => {
  const { errors, rows } = preview('Title\n\nname,lat,lon\n"A\nB",1,2\nC,148.2,2\n\nD,1,\nE,1,2');
  expect(errors.map(({ row, key }) => `${row} ${key}`)).toEqual(['5 lat', '7 lon']);
  expect(rows.map(({ row }) => row)).toEqual([4, 8]);
});

test.each([
  ['rows', () => `lat,lon\n${'1,2\n'.repeat(200_001)}`, 'more rows than the limit of 200000'],
  ['columns', () => `lat,lon${',x'.repeat(1000)}`, 'more columns than the limit of 1000'],
  ['size', () => Buffer.alloc(65 * 2 ** 20), 'over the limit of 64 MiB'],
  ['an open quote', () => 'lat,lon,name\n1,2,"A\n3,4,B', 'row 2: a quoted cell is not closed'],
])('refuses too much: %s', (_, text, message) => {
  expect(() => preview(text())).toThrow(message);
});
