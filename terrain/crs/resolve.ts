/** From a CRS as files and users give it to a definition for proj4, with the datum shift that suits the place. */
import proj4 from 'proj4';
import type { LatLon } from '../../src/geo/geodesy.ts';
import { type Crs, type GeoKeys, isGeographic, UnknownCrsError, WGS84_DEGREES } from './crs.ts';
import { datumShiftAt } from './datum-shifts.ts';
import { definitionOfCode, definitionOfKeys, isCode } from './geo-keys.ts';
import { type Definition, type Parameters, parseParameters, writeParameters } from './methods.ts';
import { definitionOfWkt, heightUnitOfWkt } from './wkt.ts';

/** The middle of a grid, in the file's own coordinates. */
type Middle = [x: number, y: number];

const WGS84_A_M = 6_378_137;
const WGS84_B_M = 6_356_752.3;
/** proj4 does not know a projection's domain, so a point must come back to this close. */
const ROUND_TRIP_M = 1;

/** What proj4 makes of a definition, beyond its declared type. */
interface Parsed {
  a: number;
  b: number;
  to_meter?: number;
  from_greenwich?: number;
  datum_params?: unknown[];
}

function parse(parameters: Parameters): Parsed {
  try {
    return new proj4.Proj(writeParameters(parameters)) as unknown as Parsed;
  } catch {
    throw new UnknownCrsError(`the projection "${parameters.get('proj')}" is not known`);
  }
}

function placeOf(proj: string, label: string, point: Middle): LatLon {
  const converter = proj4(proj, 'WGS84');
  try {
    const [lon, lat] = converter.forward(point);
    const [x, y] = converter.inverse([lon, lat]);
    if (isGeographic(proj) || Math.hypot(x - point[0], y - point[1]) < ROUND_TRIP_M) return { lat, lon };
  } catch {
    // The same fault as a point that does not come back.
  }
  throw new UnknownCrsError(`its coordinates lie outside ${label}`);
}

function resolve({ parameters, unit, label, datum }: Definition, middle: Middle): Crs {
  // A file gives the easting first whatever the CRS says, but some grids count west and south.
  const axes = parameters.get('axis')?.slice(0, 2) ?? 'en';
  if (!['en', 'ne', 'ws'].includes(axes))
    throw new UnknownCrsError(`the axes of ${label} run in a way that is not read`);
  parameters.delete('axis');
  const signedUnit = axes === 'ws' ? -unit : unit;
  const { a, b, from_greenwich, datum_params } = parse(parameters);
  // proj4's Swiss projection takes the flattening from this alone.
  if (parameters.get('proj') === 'somerc') parameters.set('rf', String(a / (a - b)));
  const assumptions: string[] = [];
  if (parameters.get('proj') === 'eqc' && a !== b) {
    for (const name of ['ellps', 'datum', 'rf']) parameters.delete(name);
    parameters.set('a', String(a)).set('b', String(a));
    assumptions.push('its equidistant cylindrical projection is taken on a sphere, as GDAL 3.6 takes it');
  }

  const place = placeOf(writeParameters(parameters), label, [middle[0] * signedUnit, middle[1] * signedUnit]);
  const shift = datumShiftAt(datum, place);
  const modern = Math.abs(a - WGS84_A_M) < 1 && (a === b || Math.abs(b - WGS84_B_M) < 1);
  if (shift) {
    parameters.set('towgs84', shift.towgs84);
    const accuracy = shift.accuracyM ? `good to about ${shift.accuracyM} m` : 'of unknown accuracy here';
    assumptions.push(`${shift.datum} is shifted to WGS84 by EPSG's parameters, ${accuracy}`);
  } else if (datum_params?.some(Number)) {
    assumptions.push('its datum is shifted to WGS84 by the parameters that come with its CRS');
  } else if (!modern && a !== b && !datum_params) {
    assumptions.push('no shift of its datum to WGS84 is known, so positions may be out by some hundred metres');
  }
  const proj = writeParameters(parameters);
  const plain = isGeographic(proj) && modern && !shift && !from_greenwich && !datum_params?.some(Number);
  return { proj: plain ? null : proj, label, unit: signedUnit, assumptions };
}

function definitionOfProjString(text: string): Definition {
  const parameters = parseParameters(text);
  if (/^l(atlong?|onlat)$/.test(parameters.get('proj') ?? '')) parameters.set('proj', 'longlat');
  if ((parameters.get('nadgrids') ?? '@null') !== '@null') throw new UnknownCrsError('grid shifts are not read');
  // proj4 would look for NAD27's grid files.
  const nad27 = parameters.get('datum')?.toUpperCase() === 'NAD27';
  if (nad27) parameters.set('ellps', 'clrk66').delete('datum');
  const unit = parse(parameters).to_meter ?? 1;
  for (const name of ['units', 'to_meter']) parameters.delete(name);
  return { parameters, unit, label: text, datum: nad27 && !parameters.has('towgs84') ? { name: 'NAD27' } : {} };
}

export function crsFromGeoKeys(keys: GeoKeys, middle: Middle): Crs {
  const esri = /ESRI PE String = (.*\])/.exec(
    `${keys.PCSCitationGeoKey}\n${keys.GTCitationGeoKey}\n${keys.GeogCitationGeoKey}`,
  )?.[1];
  return esri && !isCode(keys.ProjectedCSTypeGeoKey)
    ? crsFromText(esri, middle)
    : resolve(definitionOfKeys(keys), middle);
}

/** An EPSG code, a PROJ string or WKT. */
export function crsFromText(given: string, middle: Middle): Crs {
  const text = given.trim();
  const code = /^(?:EPSG\s*:*\s*)?(\d+)$/i.exec(text)?.[1];
  if (code === '4326' || /^WGS[ -]?84$/i.test(text)) return WGS84_DEGREES;
  if (code) return resolve(definitionOfCode(Number(code)), middle);
  if (/^\w+\s*[[(]/.test(text))
    return { ...resolve(definitionOfWkt(text), middle), heightUnitM: heightUnitOfWkt(text) };
  if (/(^|\s)\+?proj=/.test(text)) return resolve(definitionOfProjString(text), middle);
  throw new UnknownCrsError(`${JSON.stringify(text.slice(0, 60))} is not an EPSG code, a PROJ string or WKT`);
}
