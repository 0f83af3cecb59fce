/** Imports 10 000 sites with the command line, from start to exit. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatDms } from '../src/geo/coordinates.ts';
import { exportSites } from '../src/sites/export.ts';
import { completeSite } from '../src/sites/site.ts';
import { measureStandoff, report, scratchFolder } from './measure.js';

const COUNT = 10_000;
const folder = scratchFolder();
const sites = Array.from({ length: COUNT }, (_, i) =>
  completeSite({
    name: `Côte ${i}`,
    lat: 35 + (i % 100) * 0.2503,
    lon: -10 + Math.floor(i / 100) * 0.4007,
    system: `system-${1 + (i % 8)}`,
    antennaHeightM: 10.5 + (i % 40),
    frequencyMHz: 1250 + (i % 100),
    extra: { Operator: `Operator ${i % 30}` },
  }),
);

const dmsRows = sites.map(
  ({ name, lat, lon, system }) => `${name};${formatDms(lat, 'lat')};${formatDms(lon, 'lon')};${system};83,5\n`,
);
const files = {
  ...Object.fromEntries(['csv', 'xlsx', 'geojson', 'kmz'].map((format) => [format, exportSites(sites, format)])),
  'dms.txt': Buffer.from(`\ufeffSite;Latitude;Longitude;System;Height (ft)\n${dmsRows.join('')}`, 'utf16le'),
};

function measureImport(label, ending, expected) {
  const file = join(folder, `sites.${ending}`);
  writeFileSync(file, files[ending]);
  const { wallS, stdout } = measureStandoff(['sites', 'import', file, '--db', `${file}.db`, '--json']);
  if (JSON.parse(stdout).added !== expected) throw new Error(`Expected ${expected} new sites: ${stdout}`);
  report(label, wallS, 's', { atMost: 2 });
}

for (const ending of Object.keys(files)) measureImport(`Import 10 000 sites from .${ending}`, ending, COUNT);
measureImport('Import the same .csv again', 'csv', 0);
