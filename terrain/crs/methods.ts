/**
 * Map projections that a file spells out, in GeoTIFF keys or in WKT, as PROJ parameters. The libraries' own readers
 * misplace several of these by hundreds of kilometres without an error, so only methods checked against GDAL pass.
 */
import { UnknownCrsError } from './crs.ts';

/** PROJ's parameters without their plus signs. A flag has an empty value. */
export type Parameters = Map<string, string>;

/** In degrees and metres. */
export interface Terms {
  lat0?: number;
  lon0?: number;
  lat1?: number;
  lat2?: number;
  scale?: number;
  x0?: number;
  y0?: number;
  azimuth?: number;
  gridAngle?: number;
}

type Extra = Record<string, string | number | undefined>;

interface Method {
  /** Values of ProjCoordTransGeoKey. */
  codes: number[];
  /** In GDAL's and Esri's WKT, in lower case without underscores. */
  names: RegExp;
  parameters(terms: Terms): Extra;
}

const simple = (proj: string) => () => ({ proj });
const conic =
  (proj: string) =>
  ({ lat0, lat1 = lat0, lat2 = lat1 }: Terms) => ({ proj, lat_1: lat1, lat_2: lat2 });
const cylindrical = (proj: string) => (terms: Terms) => ({ proj, lat_0: 0, lat_ts: terms.lat1 || undefined });

function hotine({ lon0, azimuth, gridAngle = azimuth }: Terms): Extra {
  return { proj: 'omerc', lon_0: undefined, lonc: lon0, alpha: azimuth, gamma: gridAngle };
}

function polar({ lat0, lat1 }: Terms): Extra {
  const lat = lat1 ?? lat0 ?? 90;
  return { proj: 'stere', lat_0: lat < 0 ? -90 : 90, lat_ts: Math.abs(lat) === 90 ? undefined : lat };
}

const METHODS: Method[] = [
  {
    codes: [1],
    names: /^(transversemercator|gausskruger)$/,
    // Esri turns a grid to the south by a negative scale.
    parameters: ({ scale = 1 }) => ({ proj: 'tmerc', k_0: Math.abs(scale), axis: scale < 0 ? 'wsu' : undefined }),
  },
  { codes: [27], names: /^transversemercatorsouthorient/, parameters: () => ({ proj: 'tmerc', axis: 'wsu' }) },
  {
    codes: [3],
    names: /^(hotineobliquemercator(azimuthnaturalorigin)?|rectifiedskeworthomorphicnaturalorigin)$/,
    parameters: (terms) => ({ ...hotine(terms), no_uoff: '' }),
  },
  { codes: [9815], names: /^(hotineobliquemercatorazimuth|rectifiedskeworthomorphic)center$/, parameters: hotine },
  { codes: [7], names: /^mercator([12]sp)?$/, parameters: cylindrical('merc') },
  { codes: [8, 9], names: /^lambertconformalconic([12]sp)?$/, parameters: conic('lcc') },
  { codes: [10], names: /^lambertazimuthalequalarea$/, parameters: simple('laea') },
  { codes: [11], names: /^albers(conicequalarea)?$/, parameters: conic('aea') },
  { codes: [12], names: /^azimuthalequidistant$/, parameters: simple('aeqd') },
  { codes: [13], names: /^equidistantconic$/, parameters: conic('eqdc') },
  { codes: [14], names: /^stereographic$/, parameters: simple('stere') },
  { codes: [15], names: /^(polarstereographic|stereographic(north|south)pole)$/, parameters: polar },
  { codes: [16], names: /^(oblique|double)stereographic$/, parameters: simple('sterea') },
  {
    codes: [17],
    names: /^(equirectangular|equidistantcylindrical|platecarree)$/,
    parameters: (terms) => ({ proj: 'eqc', lat_ts: terms.lat1 }),
  },
  { codes: [18], names: /^cassini(soldner)?$/, parameters: simple('cass') },
  { codes: [21], names: /^orthographic$/, parameters: simple('ortho') },
  { codes: [22], names: /^polyconic$/, parameters: simple('poly') },
  { codes: [23], names: /^robinson$/, parameters: simple('robin') },
  { codes: [24], names: /^sinusoidal$/, parameters: simple('sinu') },
  { codes: [26], names: /^newzealandmapgrid$/, parameters: simple('nzmg') },
  {
    codes: [28],
    names: /^(lambert)?cylindricalequalarea$/,
    parameters: ({ lat1 = 0 }) => ({ proj: 'cea', lat_ts: lat1 }),
  },
  { codes: [], names: /^mollweide$/, parameters: simple('moll') },
];

export const plainName = (name: string) => name.toLowerCase().replace(/[^a-z0-9+]/g, '');

/** `method` is a GeoTIFF code or a WKT name. */
export function projectionParameters(method: number | string, terms: Terms): Parameters {
  const known = METHODS.find(({ codes, names }) =>
    typeof method === 'number' ? codes.includes(method) : names.test(plainName(method)),
  );
  if (!known) throw new UnknownCrsError(`its projection (${method}) is read only by an EPSG code or a PROJ string`);
  const { lat0 = 0, lon0 = 0, scale, x0 = 0, y0 = 0 } = terms;
  const all: Extra = { lat_0: lat0, lon_0: lon0, k_0: scale, x_0: x0, y_0: y0, ...known.parameters(terms) };
  return new Map(Object.entries(all).flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]])));
}

export function parseParameters(text: string): Parameters {
  const words = text.trim().split(/\s+/);
  return new Map(words.map((word) => [word.replace(/^\+|=.*/g, ''), word.split('=')[1] ?? '']));
}

export function writeParameters(parameters: Parameters): string {
  return [...parameters].map(([name, value]) => (value ? `+${name}=${value}` : `+${name}`)).join(' ');
}

/** A CRS as it was read, before its datum is tied to WGS84. */
export interface Definition {
  /** In metres or degrees. */
  parameters: Parameters;
  /** The size of the file's own unit in those. */
  unit: number;
  label: string;
  /** Whatever identifies the datum. `crsCode` is of a geographic or a projected CRS. */
  datum: { crsCode?: number; datumCode?: number; name?: string };
}
