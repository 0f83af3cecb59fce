import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exportSites, SITE_FORMATS, siteFormatOf } from '../../../src/sites/export.ts';
import { previewSites } from '../../../src/sites/preview.ts';
import { completeSite } from '../../../src/sites/site.ts';
import { describeWith, gdalQuery, scratchFolder } from '../../support/environment.js';

const SITES = [
  { name: '=1+1 <b>"Côte"</b>; & _x0041_', lat: 48.5125, lon: -4.2625, system: 'system-1', antennaHeightM: 1.125 },
  { name: '#2 北京', lat: 1e-7, lon: 180, system: 'system-9', altitudeM: 10_000, notes: 'two\nlines' },
  {
    name: 'C',
    lat: -1,
    lon: 0,
    system: 'wind-profiler',
    frequencyMHz: 1357.5,
    extra: { Latitude: '5', Height: 'tall', Comments: '@home', type: 'System 3', 'Altitude as given (m)': '300' },
  },
].map(completeSite);

test.each(SITE_FORMATS)('%s reads back as the same sites, without a question', (format) => {
  const { sites, errors } = previewSites(exportSites(SITES, format), `a.${format}`);
  expect(errors).toEqual([]);
  expect(sites).toEqual(SITES);
});

test('the ending gives the format', () => {
  expect(siteFormatOf('A.KMZ')).toBe('kmz');
  expect(() => siteFormatOf('a.pdf')).toThrow('a.pdf: a site list ends in one of .csv');
});

describeWith(['gdal'], 'GDAL', () => {
  const folder = scratchFolder();

  test.each([
    ['csv', 'sites', 'lat, lon'],
    ['xlsx', 'Sites', 'lat, lon'],
    ['geojson', 'sites', 'ST_Y(geometry) AS lat, ST_X(geometry) AS lon'],
    ['kml', 'Radar sites', 'ST_Y(geometry) AS lat, ST_X(geometry) AS lon'],
    ['kmz', 'Radar sites', 'ST_Y(geometry) AS lat, ST_X(geometry) AS lon'],
  ])('finds the site in its place in %s', (format, layer, place) => {
    const file = join(folder, `sites.${format}`);
    writeFileSync(file, exportSites([{ ...SITES[0], name: 'Côte <Nord>' }], format));
    const [row] = gdalQuery(file, `SELECT name AS n, system, ${place} FROM "${layer}"`);
    expect([row.n, row.system, Number(row.lat), Number(row.lon)]).toEqual([
      'Côte <Nord>',
      'system-1',
      48.5125,
      -4.2625,
    ]);
  });
});
