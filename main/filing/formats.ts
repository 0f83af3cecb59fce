import { InputError } from '../../src/errors.ts';

/** A format's `id` is also its file ending. */
export const FORMATS = [
  { id: 'pdf', label: 'Map and report (PDF)', mediaType: 'application/pdf' },
  { id: 'png', label: 'Map (PNG)', mediaType: 'image/png' },
  { id: 'svg', label: 'Map (SVG)', mediaType: 'image/svg+xml' },
  { id: 'geojson', label: 'Zones (GeoJSON)', mediaType: 'application/geo+json' },
  { id: 'kml', label: 'Zones (KML)', mediaType: 'application/vnd.google-earth.kml+xml' },
  { id: 'kmz', label: 'Zones and I/N picture (KMZ)', mediaType: 'application/vnd.google-earth.kmz' },
  { id: 'shp.zip', label: 'Zones (zipped shapefile)', mediaType: 'application/zip' },
  { id: 'gpkg', label: 'Zones (GeoPackage)', mediaType: 'application/geopackage+sqlite3' },
  { id: 'tif', label: 'I/N, loss and allowed e.i.r.p. (GeoTIFF)', mediaType: 'image/tiff' },
  { id: 'csv', label: 'Azimuth table (CSV)', mediaType: 'text/csv' },
  { id: 'zip', label: 'Whole filing (ZIP)', mediaType: 'application/zip' },
] as const;

export type Format = (typeof FORMATS)[number]['id'];

export function formatOf(fileName: string): Format {
  const name = fileName.toLowerCase().replace(/\.tiff$/, '.tif');
  const format = FORMATS.find(({ id }) => name.endsWith(`.${id}`));
  if (format) return format.id;
  const hint = name.endsWith('.shp') ? ' A shapefile is several files, so it is written as .shp.zip.' : '';
  throw new InputError(`${fileName}: an export ends in one of ${FORMATS.map(({ id }) => `.${id}`).join(', ')}.${hint}`);
}
