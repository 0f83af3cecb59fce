/** The whole filing in one archive, with a manifest of hashes. */
import { loadSqlite } from '../../db/sqlite.ts';
import { stationsCsv } from '../../src/aggregate/csv.ts';
import { InputError } from '../../src/errors.ts';
import { utf8, zipOf } from '../../src/export/bytes.ts';
import { warningsOf } from '../../src/export/wording.ts';
import type { Filing } from './filing.ts';
import type { Format } from './formats.ts';
import { publicStudy, RECORD_VERSION, sha256Of } from './record.ts';

export const MANIFEST = 'manifest.json';

export const MEMBERS = {
  pdf: 'filing.pdf',
  png: 'map.png',
  svg: 'map.svg',
  geojson: 'zones.geojson',
  kml: 'zones.kml',
  kmz: 'zones.kmz',
  'shp.zip': 'zones.shp.zip',
  gpkg: 'zones.gpkg',
  tif: 'levels.tif',
  csv: 'azimuths.csv',
} satisfies Record<Exclude<Format, 'zip'>, string>;

const jsonBytes = (value: unknown) => utf8(`${JSON.stringify(value, null, 2)}\n`);

export const studyMember = (count: number, index: number) => (count > 1 ? `study-${index + 1}.json` : 'study.json');

async function hasSqlite(filing: Filing): Promise<boolean> {
  try {
    await loadSqlite();
    return true;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    filing.warn({ code: 'no-geopackage', message: `The archive has no GeoPackage. ${error.message}` });
    return false;
  }
}

export async function writeBundle(filing: Filing, write: (format: Format) => Promise<Uint8Array>): Promise<Uint8Array> {
  const members: Record<string, Uint8Array> = {};
  for (const [format, name] of Object.entries(MEMBERS)) {
    if (format !== 'gpkg' || (await hasSqlite(filing))) members[name] = await write(format as Format);
  }
  if (filing.aggregate) members['stations.csv'] = utf8(stationsCsv(filing.aggregate));
  const studies = filing.results.map(({ study }) => publicStudy(study));
  for (const [i, study] of studies.entries()) members[studyMember(studies.length, i)] = jsonBytes(study);
  const manifest = {
    formatVersion: RECORD_VERSION,
    software: filing.results[0].software,
    warnings: warningsOf(filing.results),
    files: Object.entries(members).map(([name, bytes]) => ({ name, bytes: bytes.length, sha256: sha256Of(bytes) })),
  };
  return zipOf({ [MANIFEST]: jsonBytes(manifest), ...members });
}
