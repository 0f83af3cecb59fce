/** What can be said of a CRS without loading proj4 or the EPSG tables. */

/** Those that are looked at here. The EPSG tables take many more. */
export interface GeoKeys {
  GeographicTypeGeoKey?: number;
  GeogGeodeticDatumGeoKey?: number;
  GeogAngularUnitsGeoKey?: number;
  ProjectedCSTypeGeoKey?: number;
  ProjectionGeoKey?: number;
  ProjCoordTransGeoKey?: number;
  ProjLinearUnitsGeoKey?: number;
  GeogTOWGS84GeoKey?: number[];
  VerticalCSTypeGeoKey?: number;
  VerticalUnitsGeoKey?: number;
  GTModelTypeGeoKey?: number;
  GTRasterTypeGeoKey?: number;
  GTCitationGeoKey?: string;
  GeogCitationGeoKey?: string;
  PCSCitationGeoKey?: string;
  ProjLinearUnitSizeGeoKey?: number;
}

export interface Crs {
  /** For proj4: a PROJ string in metres or degrees. Null for WGS84 longitude and latitude. */
  proj: string | null;
  label: string;

  /** What a file's coordinates are multiplied by to become those of `proj`. */
  unit: number;
  heightUnitM?: number;
  assumptions: string[];
}

/** The message is a clause that gives the cause. */
export class UnknownCrsError extends Error {}

export const USER_DEFINED = 32767;

export const WGS84_DEGREES: Crs = { proj: null, label: 'WGS84', unit: 1, assumptions: [] };

const GEOGRAPHIC_MODEL = 2;
export const DEGREE_UNITS = [undefined, 9102, 9122];
export const LENGTH_UNITS_M: Record<number, number | undefined> = { 9001: 1, 9002: 0.3048, 9003: 1200 / 3937 };
/** EGM2008, EGM96 and mean sea level. */
const METRIC_HEIGHTS = [3855, 5773, 5714];
/** WGS84 in three dimensions, and the first GeoTIFF standard's code for its ellipsoid. */
const ELLIPSOIDAL_HEIGHTS = [4979, 5030];

export function isGeographic(proj: string | null): boolean {
  return proj === null || proj.includes('+proj=longlat');
}

export function namesCrs(keys: GeoKeys): boolean {
  const named = (citation = '') => citation.includes('ESRI PE String');
  if (named(keys.PCSCitationGeoKey) || named(keys.GTCitationGeoKey)) return true;
  return Object.keys(keys).some((key) => /^(Geographic|GeogGeodetic|GeogEllipsoid|GeogSemi|Proj(?!Linear))/.test(key));
}

export function isPlainWgs84(keys: GeoKeys): boolean {
  const geographic = (keys.GTModelTypeGeoKey ?? GEOGRAPHIC_MODEL) === GEOGRAPHIC_MODEL && !keys.ProjectedCSTypeGeoKey;
  return geographic && keys.GeographicTypeGeoKey === 4326 && DEGREE_UNITS.includes(keys.GeogAngularUnitsGeoKey);
}

export async function verticalUnitOf(keys: GeoKeys): Promise<{ unitM?: number; assumptions: string[] }> {
  const { VerticalCSTypeGeoKey: code, VerticalUnitsGeoKey: unit } = keys;
  const ellipsoidal = ELLIPSOIDAL_HEIGHTS.includes(code ?? 0) || keys.GeographicTypeGeoKey === 4979;
  const assumptions = ellipsoidal ? ['heights are above the ellipsoid, and are taken as above sea level'] : [];
  // Lidar often pairs the code of a datum in metres with a unit key in feet, and means the feet.
  if (unit && LENGTH_UNITS_M[unit]) return { unitM: LENGTH_UNITS_M[unit], assumptions };
  if (ellipsoidal || METRIC_HEIGHTS.includes(code ?? 0)) return { unitM: 1, assumptions };
  if ((!code || code === USER_DEFINED) && !unit) return { assumptions };
  const { toProj4 } = await import('./epsg.ts');
  const { conversionParameters, errors } = toProj4(
    unit ? { VerticalUnitsGeoKey: unit } : { VerticalCSTypeGeoKey: code },
  );
  return { unitM: Object.keys(errors).length > 0 ? undefined : conversionParameters.z, assumptions };
}
