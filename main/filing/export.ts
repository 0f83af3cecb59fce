/** Results in, the bytes of one file out. Each writer is loaded only when its format is asked for. */
import { writeGeoJson } from '../../src/export/geojson.ts';
import type { Warning } from '../../src/warning.ts';
import type { ZoneRun } from '../../src/zones/result.ts';
import { type ExportOptions, Filing } from './filing.ts';
import type { Format } from './formats.ts';
import { recordOf } from './record.ts';

export type { ExportOptions };

const SHOWING_STATIONS: Format[] = ['pdf', 'png', 'svg', 'zip'];

const encoded = (text: string) => new TextEncoder().encode(text);

const WRITERS: Record<Format, (filing: Filing) => Promise<Uint8Array>> = {
  pdf: async (filing) => (await import('./printed.ts')).printPdf(filing),
  png: async (filing) => (await import('./printed.ts')).printPng(filing),
  svg: async (filing) => encoded(await (await import('./printed.ts')).printSvg(filing)),
  geojson: async (filing) => writeGeoJson((await filing.gis()).features, recordOf(filing.results)),
  kml: async (filing) => encoded((await import('../../src/export/kml.ts')).writeKml(await filing.gis())),
  kmz: async (filing) => (await import('../../src/export/kmz.ts')).writeKmz(filing.runs, await filing.gis()),
  'shp.zip': async (filing) =>
    (await import('../../src/export/shapefile.ts')).writeShapefiles((await filing.gis()).features, filing.today),
  gpkg: async (filing) => (await import('../../db/geopackage.ts')).writeGeoPackage((await filing.gis()).features),
  tif: async (filing) => (await import('../../src/export/geotiff.ts')).writeGeoTiff(filing.runs),
  csv: async (filing) => encoded((await import('../../src/export/azimuths.ts')).azimuthCsv(filing.results)),
  zip: async (filing) => (await import('./bundle.ts')).writeBundle(filing, (format) => WRITERS[format](filing)),
};

/** `warnings` are those that writing raised; the results keep their own. The page set-up is the first study's. */
export async function exportRuns(
  runs: ZoneRun[],
  format: Format,
  options: ExportOptions = {},
): Promise<{ bytes: Uint8Array; warnings: Warning[] }> {
  const filing = new Filing(runs, options);
  if (options.aggregate && !SHOWING_STATIONS.includes(format)) {
    filing.warn({
      code: 'no-stations',
      message: `A .${format} file holds the zone alone, without the stations or their sum.`,
    });
  }
  return { bytes: await WRITERS[format](filing), warnings: filing.warnings };
}
