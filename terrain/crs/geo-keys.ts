/** A CRS from GeoTIFF's keys or from an EPSG code. */
import { DEGREE_UNITS, type GeoKeys, LENGTH_UNITS_M, UnknownCrsError, USER_DEFINED } from './crs.ts';
import { toProj4 } from './epsg.ts';
import tables from './epsg-tables.json' with { type: 'json' };
import { type Definition, type Parameters, parseParameters, projectionParameters, type Terms } from './methods.ts';

const PROJECTED_MODEL = 1;

const DATUM_PARAMETERS = ['ellps', 'a', 'b', 'pm', 'towgs84'];

export const isCode = (value: number | undefined): value is number => Boolean(value) && value !== USER_DEFINED;

function lookUp(keys: GeoKeys): { parameters: Parameters; unit: number } {
  const { proj4, conversionParameters, errors } = toProj4(keys);
  if (errors.CRSNotSupported) throw new UnknownCrsError(`EPSG:${errors.CRSNotSupported} is not a known CRS`);
  const [problem] = Object.entries(errors);
  if (problem) throw new UnknownCrsError(`its CRS is of a kind that is not read (${problem.join(': ')})`);
  const parameters = parseParameters(proj4);
  const unit = Number(parameters.get('to_meter') ?? conversionParameters.x);
  parameters.delete('to_meter');
  return { parameters, unit };
}

export function definitionOfCode(code: number): Definition {
  const found = lookUp({ ProjectedCSTypeGeoKey: code });
  const label = `EPSG:${code}`;
  const mended = (tables.projections as Record<string, string | undefined>)[code];
  if (mended === '') throw new UnknownCrsError(`the projection of ${label} is not read`);
  if (!mended) return { ...found, label, datum: { crsCode: code } };
  const datum = [...found.parameters].filter(([name]) => DATUM_PARAMETERS.includes(name));
  const parameters = new Map([...datum, ...parseParameters(mended)]);
  const unit = Number(parameters.get('to_meter'));
  parameters.delete('to_meter');
  return { parameters, unit, label, datum: { crsCode: code } };
}

/** Writers differ in which of several keys they use for the same term. */
function termsOf(keys: GeoKeys, unitM: number): Terms {
  const first = (...names: string[]) =>
    names.map((name) => (keys as Record<string, number | undefined>)[`Proj${name}GeoKey`]).find(Number.isFinite);
  return {
    lat0: first('NatOriginLat', 'FalseOriginLat', 'CenterLat'),
    lon0: first('StraightVertPoleLong', 'NatOriginLong', 'FalseOriginLong', 'CenterLong'),
    lat1: first('StdParallel1'),
    lat2: first('StdParallel2'),
    scale: first('ScaleAtNatOrigin', 'ScaleAtCenter'),
    x0: (first('FalseEasting', 'FalseOriginEasting', 'CenterEasting') ?? 0) * unitM,
    y0: (first('FalseNorthing', 'FalseOriginNorthing', 'CenterNorthing') ?? 0) * unitM,
    azimuth: first('AzimuthAngle'),
    gridAngle: first('RectifiedGridAngle'),
  };
}

function only(keys: GeoKeys, names: RegExp): GeoKeys {
  return Object.fromEntries(Object.entries(keys).filter(([name]) => names.test(name)));
}

function linearUnitM({ ProjLinearUnitsGeoKey, ProjLinearUnitSizeGeoKey }: GeoKeys): number | undefined {
  return isCode(ProjLinearUnitsGeoKey) ? LENGTH_UNITS_M[ProjLinearUnitsGeoKey] : ProjLinearUnitSizeGeoKey;
}

export function definitionOfKeys(keys: GeoKeys): Definition {
  const { ProjectedCSTypeGeoKey: code, GeographicTypeGeoKey: geographicCode, GeogTOWGS84GeoKey: ownShift } = keys;
  if (isCode(code)) {
    const known = definitionOfCode(code);
    if (ownShift) known.parameters.set('towgs84', ownShift.join());
    return { ...known, unit: linearUnitM(keys) ?? known.unit, datum: ownShift ? {} : known.datum };
  }

  const base = lookUp(only(keys, /^Geog(?!Azimuth)/));
  if (!base.parameters.has('a') && !base.parameters.has('ellps')) throw new UnknownCrsError('its CRS has no ellipsoid');
  const name = /Datum = ([^|]*)/.exec(keys.GeogCitationGeoKey ?? '')?.[1];
  const datum = ownShift ? {} : { crsCode: geographicCode, datumCode: keys.GeogGeodeticDatumGeoKey, name };
  const { ProjectionGeoKey: conversion, ProjCoordTransGeoKey: method } = keys;
  const projected = (keys.GTModelTypeGeoKey ?? (code && PROJECTED_MODEL)) === PROJECTED_MODEL || Boolean(method);
  if (!projected && isCode(geographicCode)) return { ...base, label: `EPSG:${geographicCode}`, datum };
  // Versions of GDAL disagree on whether other angles are then in that unit or in degrees.
  if (!DEGREE_UNITS.includes(keys.GeogAngularUnitsGeoKey))
    throw new UnknownCrsError('its user-defined CRS is not in degrees');
  const label = 'a user-defined CRS';
  if (!projected) return { ...base, label, datum };

  const unit = keys.ProjLinearUnitsGeoKey ? linearUnitM(keys) : 1;
  if (!unit) throw new UnknownCrsError(`its unit of length (${keys.ProjLinearUnitsGeoKey}) is not read`);
  if (!isCode(method) && !isCode(conversion)) throw new UnknownCrsError('it says that it is projected, but not how');
  const projection = isCode(method)
    ? projectionParameters(method, termsOf(keys, unit))
    : lookUp({ ProjectionGeoKey: conversion }).parameters;
  // Without a method, writers mean a UTM or state plane zone. Those are safe in the library's table.
  if (!isCode(method) && !['tmerc', 'lcc'].includes(projection.get('proj') ?? '')) {
    throw new UnknownCrsError(`its projection (${conversion}) is not read`);
  }
  base.parameters.delete('axis');
  return { parameters: new Map([...base.parameters, ...projection]), unit, label, datum };
}
