/** GeoJSON, KML and KMZ files as checked GeoJSON. The content decides the format, whatever the file is called. */
import type { Feature, FeatureCollection, Geometry, Position } from 'geojson';
import { InputError } from '../errors.ts';
import { parseJson } from '../study/json.ts';
import { countOf } from '../text/count.ts';
import { decodeText } from '../text/decode.ts';
import { type Archive, isZip, openZip } from '../text/zip.ts';
import { checkCoordinate } from './coordinates.ts';
import { MAX_VERTICES, readKml } from './read-kml.ts';

export const MAX_FILE_BYTES = 64 * 2 ** 20;
const MAX_DEPTH = 32;
/** The forgiving parser, which also finds the line of an error, takes far more memory than JSON.parse. */
const MAX_FORGIVEN_LENGTH = 4 * 2 ** 20;
/** WGS84, and the datums within about two metres of it: ETRS89 and NAD83. */
const WGS84_NAMES = /(?:CRS:?8[34]h?|EPSG\W.*\b(?:4326|4979|4258|4269)|EPSG:(?:4326|4979|4258|4269))$/i;

export type LooseFeature = Feature<Geometry | null>;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export function checkFileSize(bytes: Uint8Array, fileName: string): void {
  if (bytes.length <= MAX_FILE_BYTES) return;
  throw new InputError(`${fileName}: is over the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB.`);
}

function isTooDeep(value: unknown, depth = 0): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth > MAX_DEPTH || Object.values(value).some((child) => isTooDeep(child, depth + 1));
}

function jsonOf(text: string, fileName: string): unknown {
  if (countOf(text, '[') + countOf(text, '{') > 1.5 * MAX_VERTICES || countOf(text, ',') > 4 * MAX_VERTICES) {
    throw new InputError(`${fileName}: holds more than the limit of ${MAX_VERTICES} vertices allows.`);
  }
  try {
    return JSON.parse(text);
  } catch {
    if (text.length > MAX_FORGIVEN_LENGTH) throw new InputError(`${fileName}: is not valid JSON, or is cut short.`);
    return parseJson(text, fileName).value;
  }
}

function readGeoJson(text: string, fileName: string): unknown[] {
  const root = jsonOf(text, fileName);
  if (isTooDeep(root)) throw new InputError(`${fileName}: is nested deeper than the limit of ${MAX_DEPTH}.`);
  if (Array.isArray(root)) return root;
  if (isObject(root) && isObject(root.crs)) {
    const { name, code } = isObject(root.crs.properties) ? root.crs.properties : { name: '', code: '' };
    const crs = typeof name === 'string' ? name : `EPSG:${JSON.stringify(code)}`;
    if (!WGS84_NAMES.test(crs)) throw new InputError(`${fileName}: is in ${crs}. Save it in WGS84 (EPSG:4326).`);
  }
  if (isObject(root) && Array.isArray(root.features)) return root.features;
  if (isObject(root) && root.type === 'Feature') return [root];
  if (isObject(root) && (root.coordinates || root.geometries)) return [{ geometry: root }];
  throw new InputError(`${fileName}: is not GeoJSON: it has no features and no geometry.`);
}

/** Copies geometries, refusing what a map or a calculation would trip over. Rings that are left open are closed. */
function geometryChecker(): (value: unknown) => Geometry {
  let vertices = 0;
  const list = <T>(value: unknown, item: (value: unknown) => T): T[] => {
    if (!Array.isArray(value)) throw new InputError('its coordinates are missing, or not nested as its type needs.');
    return value.map(item);
  };
  const position = (value: unknown): Position => {
    if (++vertices > MAX_VERTICES) throw new InputError(`more vertices than the limit of ${MAX_VERTICES}.`);
    const numbers = list(value, (item) => (typeof item === 'string' && item.trim() ? Number(item) : item));
    const [lon, lat, height] = numbers.map((item) => (Number.isFinite(item) ? Number(item) : undefined));
    if (lon === undefined || lat === undefined) throw new InputError('a position is not a longitude and a latitude.');
    return [checkCoordinate(lon, 'lon'), checkCoordinate(lat, 'lat'), ...(height === undefined ? [] : [height])];
  };
  const line = (value: unknown): Position[] => {
    const positions = list(value, position);
    if (positions.length === 1) throw new InputError('a line has only one position.');
    return positions;
  };
  const ring = (value: unknown): Position[] => {
    const positions = list(value, position);
    const [first, last] = [positions[0], positions.at(-1)];
    if (last && (first[0] !== last[0] || first[1] !== last[1])) positions.push(first);
    if (positions.length < 4) throw new InputError('a ring has fewer than three corners.');
    return positions;
  };
  const polygon = (value: unknown) => list(value, ring);
  const geometry = (value: unknown): Geometry => {
    const { type, coordinates, geometries } = isObject(value) ? value : ({} as Record<string, unknown>);
    if (type === 'Point') return { type, coordinates: position(coordinates) };
    if (type === 'MultiPoint') return { type, coordinates: list(coordinates, position) };
    if (type === 'LineString') return { type, coordinates: line(coordinates) };
    if (type === 'MultiLineString') return { type, coordinates: list(coordinates, line) };
    if (type === 'Polygon') return { type, coordinates: polygon(coordinates) };
    if (type === 'MultiPolygon') return { type, coordinates: list(coordinates, polygon) };
    if (type === 'GeometryCollection') return { type, geometries: list(geometries, geometry) };
    throw new InputError(`its geometry has the unknown type ${JSON.stringify(type)?.slice(0, 40)}.`);
  };
  return geometry;
}

function checkFeatures(values: unknown[], fileName: string): LooseFeature[] {
  const checkGeometry = geometryChecker();
  return values.map((value, i) => {
    try {
      if (!isObject(value) || !('geometry' in value)) throw new InputError('it is not a feature with a geometry.');
      return {
        type: 'Feature',
        ...((typeof value.id === 'string' || typeof value.id === 'number') && { id: value.id }),
        geometry: value.geometry === null ? null : checkGeometry(value.geometry),
        properties: isObject(value.properties) ? value.properties : {},
      };
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${fileName}, feature ${i + 1}: ${error.message}`) : error;
    }
  });
}

/** Of every KML file in it, since GDAL and others put each layer in its own and only links in doc.kml. */
export function featuresOfKmz(archive: Archive, fileName: string): LooseFeature[] {
  const names = archive.names.filter((name) => /\.kml$/i.test(name) && !name.startsWith('__MACOSX/'));
  if (names.length === 0) throw new InputError(`${fileName}: the archive holds no KML file.`);
  const tally = { fileName, vertices: 0, placemarks: 0 };
  const features = names.flatMap((name) => {
    const place = `${fileName} (${name})`;
    return readKml(decodeText(archive.read(name) ?? new Uint8Array(), place), place, tally);
  });
  return checkFeatures(features, fileName);
}

/** Undefined for text that is neither XML nor JSON. */
export function featuresOfText(text: string, fileName: string): LooseFeature[] | undefined {
  const start = text.trimStart();
  if (/^<[?!a-z]/i.test(start)) return checkFeatures(readKml(text, fileName), fileName);
  if (/^(?:\{|\[\s*[{[\]]|\/[/*])/.test(start)) return checkFeatures(readGeoJson(text, fileName), fileName);
  return undefined;
}

/** Features without a geometry are left out. */
export function readFeatures(bytes: Uint8Array, fileName: string): FeatureCollection {
  checkFileSize(bytes, fileName);
  const all = isZip(bytes)
    ? featuresOfKmz(openZip(bytes, fileName), fileName)
    : featuresOfText(decodeText(bytes, fileName), fileName);
  if (!all) throw new InputError(`${fileName}: is not GeoJSON, KML or KMZ.`);
  const features = all.filter((feature): feature is Feature => feature.geometry !== null);
  if (features.length === 0) throw new InputError(`${fileName}: holds no points, lines or areas.`);
  return { type: 'FeatureCollection', features };
}
