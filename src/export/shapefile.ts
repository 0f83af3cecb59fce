/** Shapefiles, by the ESRI Shapefile Technical Description (1998). */
import type { Position } from 'geojson';
import { COLUMNS } from './attributes.ts';
import { joined, utf8, viewOf, zipOf } from './bytes.ts';
import { MAX_TEXT_BYTES, writeDbase } from './dbase.ts';
import { type GisFeature, type Layer, layersOf, linesOf } from './features.ts';
import { type Bounds, boundsOf } from './plane/bounds.ts';

const SHAPE_TYPES = { Point: 1, MultiLineString: 3, MultiPolygon: 5 };
const HEADER_BYTES = 100;
const RECORD_HEADER_BYTES = 8;

const WGS84_PRJ =
  'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],' +
  'PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]';

/** A shapefile winds its shells clockwise, the other way from GeoJSON. */
function partsOf({ geometry }: GisFeature): Position[][] {
  return linesOf(geometry).map((line) => (geometry.type === 'MultiPolygon' ? line.toReversed() : line));
}

function putDoubles(view: DataView, at: number, values: number[]): void {
  for (let i = 0; i < values.length; i++) view.setFloat64(at + 8 * i, values[i], true);
}

/** With no parts it is the null shape, of type 0. */
function shapeOf(type: Layer['type'], parts: Position[][]): Uint8Array {
  if (parts.length === 0) return new Uint8Array(4);
  const points = parts.flat();
  const pointsAt = type === 'Point' ? 4 : 44 + 4 * parts.length;
  const shape = new Uint8Array(pointsAt + 16 * points.length);
  const view = viewOf(shape);
  view.setInt32(0, SHAPE_TYPES[type], true);
  if (type !== 'Point') {
    putDoubles(view, 4, boundsOf(parts));
    view.setInt32(36, parts.length, true);
    view.setInt32(40, points.length, true);
    for (let i = 0, start = 0; i < parts.length; start += parts[i++].length) view.setInt32(44 + 4 * i, start, true);
  }
  for (let i = 0; i < points.length; i++) putDoubles(view, pointsAt + 16 * i, points[i].slice(0, 2));
  return shape;
}

/** Lengths and offsets count 16-bit words, and are big-endian. */
function fileOf(type: Layer['type'], bounds: Bounds, records: Uint8Array[]): Uint8Array {
  const file = joined([new Uint8Array(HEADER_BYTES), ...records]);
  const view = viewOf(file);
  view.setInt32(0, 9994);
  view.setInt32(24, file.length / 2);
  view.setInt32(28, 1000, true);
  view.setInt32(32, SHAPE_TYPES[type], true);
  putDoubles(view, 36, bounds);
  return file;
}

function pairOf(first: number, second: number): Uint8Array {
  const pair = new Uint8Array(RECORD_HEADER_BYTES);
  viewOf(pair).setInt32(0, first);
  viewOf(pair).setInt32(4, second);
  return pair;
}

function layerFiles({ name, type, features }: Layer, today: Date): [string, Uint8Array][] {
  const parts = features.map(partsOf);
  const bounds = boundsOf(parts.flat());
  const shapes = parts.map((each) => shapeOf(type, each));
  const records = shapes.flatMap((shape, i) => [pairOf(i + 1, shape.length / 2), shape]);
  let offset = HEADER_BYTES;
  const index = shapes.map(({ length }) => {
    const entry = pairOf(offset / 2, length / 2);
    offset += RECORD_HEADER_BYTES + length;
    return entry;
  });
  const rows = features.map(({ properties }) => properties);
  return [
    [`${name}.shp`, fileOf(type, bounds, records)],
    [`${name}.shx`, fileOf(type, bounds, index)],
    [`${name}.dbf`, writeDbase(rows, today)],
    [`${name}.prj`, utf8(WGS84_PRJ)],
    [`${name}.cpg`, utf8('UTF-8')],
  ];
}

/** What the attribute table has no room for. */
function notesOf(features: GisFeature[]): string {
  const sites = features.filter(({ properties }) => properties.kind === 'site');
  return [
    `A shapefile cuts field names to 10 characters and text to ${MAX_TEXT_BYTES} bytes. Here is each study in full.`,
    ...sites.flatMap(({ properties }) => [
      '',
      ...COLUMNS.map(({ name, short }) => `${short.padEnd(10)}  ${name}: ${properties[name] ?? ''}`),
    ]),
    '',
  ].join('\r\n');
}

/** Zipped. A shapefile holds one type of geometry, so zones, sites and tracks each have their own. */
export function writeShapefiles(features: GisFeature[], today: Date): Uint8Array {
  const files = layersOf(features).flatMap((layer) => layerFiles(layer, today));
  return zipOf({ ...Object.fromEntries(files), 'attributes.txt': utf8(notesOf(features)) });
}
