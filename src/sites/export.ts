/** Site lists in every format that the importer reads, under headers that it takes without a question. */
import { strToU8, zipSync } from 'fflate';
import { InputError } from '../errors.ts';
import { writeCsv } from '../text/csv.ts';
import { escapeXml } from '../text/xml.ts';
import type { Site } from './site.ts';
import { distinctHeaders } from './table/headers.ts';
import { writeXlsx } from './write-xlsx.ts';

export const SITE_FORMATS = ['csv', 'tsv', 'xlsx', 'geojson', 'kml', 'kmz'] as const;
export type SiteFormat = (typeof SITE_FORMATS)[number];

const HEADERS = ['name', 'lat', 'lon', 'system', 'antenna_height_m', 'altitude_m', 'frequency_mhz', 'notes'];

type Row = (string | number | null)[];

export function siteFormatOf(fileName: string): SiteFormat {
  const format = SITE_FORMATS.find((ending) => fileName.toLowerCase().endsWith(`.${ending}`));
  if (format) return format;
  throw new InputError(`${fileName}: a site list ends in one of ${SITE_FORMATS.map((f) => `.${f}`).join(', ')}.`);
}

function tableOf(sites: Site[]): { headers: string[]; rows: Row[] } {
  const further = [...new Set(sites.flatMap(({ extra }) => Object.keys(extra)))];
  const rows = sites.map(({ name, lat, lon, system, antennaHeightM, altitudeM, frequencyMHz, notes, extra }) => [
    ...[name, lat, lon, system, antennaHeightM, altitudeM, frequencyMHz, notes || null],
    ...further.map((header) => (Object.hasOwn(extra, header) ? extra[header] : null)),
  ]);
  return { headers: distinctHeaders([...HEADERS, ...further]), rows };
}

/** All but the position, which is the geometry. */
function propertiesOf(headers: string[], row: Row): [string, Row[number]][] {
  return headers.flatMap((header, i) => (header === 'lat' || header === 'lon' ? [] : [[header, row[i]]]));
}

function geoJsonOf(headers: string[], rows: Row[]): string {
  const features = rows.map((row) =>
    JSON.stringify({
      type: 'Feature',
      geometry: { type: 'Point', coordinates: [row[2], row[1]] },
      properties: Object.fromEntries(propertiesOf(headers, row)),
    }),
  );
  return `{"type":"FeatureCollection","features":[\n${features.join(',\n')}\n]}\n`;
}

/** Notes go with the data: Google Earth would run a description as HTML. */
function kmlOf(headers: string[], rows: Row[]): string {
  const placemarks = rows.map((row) => {
    const data = propertiesOf(headers, row)
      .filter(([header, value]) => header !== 'name' && value !== null)
      .map(([header, value]) => `<Data name="${escapeXml(header)}"><value>${escapeXml(String(value))}</value></Data>`);
    return (
      `<Placemark><name>${escapeXml(String(row[0]))}</name><ExtendedData>${data.join('')}</ExtendedData>` +
      `<Point><coordinates>${row[2]},${row[1]}</coordinates></Point></Placemark>\n`
    );
  });
  return (
    '<?xml version="1.0" encoding="UTF-8"?>\n<kml xmlns="http://www.opengis.net/kml/2.2">\n' +
    `<Document><name>Radar sites</name>\n${placemarks.join('')}</Document>\n</kml>\n`
  );
}

export function exportSites(sites: Site[], format: SiteFormat): Uint8Array {
  const { headers, rows } = tableOf(sites);
  switch (format) {
    // Without the byte-order mark, Excel reads UTF-8 in the system's code page.
    case 'csv':
    case 'tsv':
      return strToU8(`\ufeff${writeCsv([headers, ...rows], format === 'csv' ? ',' : '\t')}`);
    case 'xlsx':
      return writeXlsx('Sites', [headers, ...rows]);
    case 'geojson':
      return strToU8(geoJsonOf(headers, rows));
    case 'kml':
      return strToU8(kmlOf(headers, rows));
    case 'kmz':
      return zipSync({ 'doc.kml': strToU8(kmlOf(headers, rows)) });
  }
}
