import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/errors.ts';
import { exportSites } from '../../../src/sites/export.ts';
import { previewSites } from '../../../src/sites/preview.ts';
import { completeSite } from '../../../src/sites/site.ts';
import { describeWith, reference } from '../../support/environment.js';

const preview = (text, options) => previewSites(Buffer.from(text), 'a.csv', options);

test.each([
  ['System 1', 'system-1'],
  ['SYS_08', 'system-8'],
  ['10', 'system-10'],
  ['2.0', 'system-2'],
  ['M.1463-3 System 9', 'system-9'],
  ['Wind Profiler', 'wind-profiler'],
])('knows the system %s', (text, system) => {
  expect(preview(`lat,lon,system\n1,2,${text}`).sites).toMatchObject([{ system }]);
});

test('a system is never guessed', () => {
  expect(preview('lat,lon\n1,2\n3,4').errors).toMatchObject([{ row: null, option: 'system' }]);
  expect(preview('lat,lon,system\n1,2,1.0\n1,2,11\n3,4,').errors.map(({ row }) => row)).toEqual([3, 4]);
  expect(() => preview('lat,lon\n1,2', { system: 'ARSR-4' })).toThrow('"ARSR-4" is not a radar system');
});

test('the chosen system fills in only for rows without one of the catalogue', () => {
  const { sites, warnings } = preview('name,lat,lon,system\nA,1,2,3\nB,1,2,ARSR-4\nC,1,2,', { system: 'system-1' });
  expect(sites.map(({ system }) => system)).toEqual(['system-3', 'system-1', 'system-1']);
  expect(sites[1].extra).toEqual({ 'system as given': 'ARSR-4' });
  expect(warnings.map(({ code }) => code)).toEqual(['system-kept', 'system-replaced']);
});

test('"Type" is the system only where it holds one', () => {
  expect(preview('lat,lon,Type\n1,2,System 4').sites).toMatchObject([{ system: 'system-4' }]);
  expect(preview('lat,lon,Type\n1,2,TER-MDS', { system: '1' }).sites).toMatchObject([{ extra: { Type: 'TER-MDS' } }]);
});

test.each([
  ['Height (m AMSL)', '300', { antennaHeightM: null, altitudeM: 300 }],
  ['Elevation (m)', '300', { antennaHeightM: null, altitudeM: null, extra: { 'Elevation (m)': '300' } }],
  ['Altitude (m),Height AGL (m)', '300,20', { antennaHeightM: 20, altitudeM: null }],
])('tells heights above the ground from those above the sea: %s', (headers, cells, site) => {
  expect(preview(`lat,lon,${headers}\n1,2,${cells}`, { system: '1' }).sites).toMatchObject([site]);
});

test('a frequency in another unit is refused with the likely one', () => {
  const [{ message }] = preview('lat,lon,system,frequency\n1,2,1,1.3').errors;
  expect(message).toBe('frequency 1.3 MHz is outside 1215 to 1400 MHz. Is it in GHz?');
});

test.each(['csv', 'geojson', 'kml', 'kmz', 'xlsx'])('a mangled %s gives sound sites or an InputError', (format) => {
  const site = completeSite({ name: 'Côte', lat: 48.5, lon: -4.25, system: 'system-1', antennaHeightM: 25.5 });
  const whole = exportSites([site, { ...site, frequencyMHz: 1300, extra: { a: 'b' } }], format);
  const pieces = fc.constantFrom(...'\0\n",;.-e9<>/&[]{}: ', '', 'null', '1e999', '\xff');
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(6), pieces), { minLength: 1, maxLength: 3 });
  const mangle = (bytes, list) =>
    list.reduce((so, [at, cut, piece]) => {
      const start = at % so.length;
      return Buffer.concat([so.subarray(0, start), Buffer.from(piece, 'latin1'), so.subarray(start + cut)]);
    }, bytes);
  // The checksums would stop nearly every change to an archive, so a workbook's parts are changed before packing.
  const parts = format === 'xlsx' ? unzipSync(whole) : undefined;
  const sheet = 'xl/worksheets/sheet1.xml';

  const property = fc.property(edits, (list) => {
    const bytes = parts ? zipSync({ ...parts, [sheet]: mangle(parts[sheet], list) }) : mangle(whole, list);
    let sites;
    try {
      ({ sites } = previewSites(bytes, 'a'));
    } catch (error) {
      if (error instanceof InputError) return;
      throw error;
    }
    for (const read of sites) expect(completeSite(JSON.parse(JSON.stringify(read)))).toEqual(read);
  });
  fc.assert(property, { seed: 5, numRuns: Number(process.env.STANDOFF_FUZZ_RUNS ?? 250) });
});

describeWith(['reference'], 'lists as people save them', () => {
  const read = (name, options) => previewSites(readFileSync(reference('sites', name)), name, options);

  test.each(['clean.csv', 'excel-europe.csv', 'dms-feet.txt'])('%s', (name) => {
    const { sites, errors } = read(name);
    expect(errors).toEqual([]);
    expect(sites.map((s) => [s.name, s.lat, s.lon, s.system, s.antennaHeightM.toFixed(2), s.frequencyMHz])).toEqual([
      ['Côte Nord', 48.5125, -4.2625, 'system-1', '25.50', 1300],
      ['Höhe Süd', 47.875, 8.0125, 'system-8', '30.00', 1261.5],
      ['Cerro Peñón', -1.0625, -80.675, 'system-2', '12.00', 1340],
    ]);
  });

  test('the polygons of a KML file are reported as not being sites', () => {
    const { sites, warnings } = read('fcc-radar-sites.kml', { system: 'system-1' });
    expect(sites.map(({ name }) => name)).toEqual(['St. Inigoes MD', 'Pascagoula MS', 'Pensacola FL']);
    expect(warnings).toEqual([{ code: 'not-points', message: expect.stringContaining('3 polygons') }]);
  });
});
