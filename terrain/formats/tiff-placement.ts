/** Where a TIFF lies: its transform and its CRS, from its tags, its side files or the user. */
import type { ImageFileDirectory } from 'geotiff';
import { InputError } from '../../src/errors.ts';
import { type Crs, type GeoKeys, isPlainWgs84, namesCrs, UnknownCrsError, WGS84_DEGREES } from '../crs/crs.ts';
import { type Affine, applyAffine, centredAffine, type Stated } from '../dem-file.ts';
import { type AuxData, readSideText, readWorldFile, type SideFiles } from './side-files.ts';

export interface TiffFacts {
  path: string;
  directory: ImageFileDirectory;
  geoKeys: GeoKeys;
  sides: SideFiles;
  aux: AuxData;
  stated: Stated;
}

const PIXEL_IS_POINT = 2;

function affineFromTags({ directory, geoKeys }: TiffFacts, assumptions: string[]): Affine | undefined {
  const matrix = directory.getValue('ModelTransformation');
  const scale = directory.getValue('ModelPixelScale');
  const tie = directory.getValue('ModelTiepoint');
  let affine: Affine;
  if (scale?.[0] && scale[1] && tie && tie.length >= 6) {
    // By the standard such a grid runs south to north, but in practice the sign is a writer's slip.
    if (scale[1] < 0) assumptions.push('its pixel height is negative, and north is taken to be up, as GDAL takes it');
    const yPerRow = -Math.abs(scale[1]);
    affine = [tie[3] - tie[0] * scale[0], scale[0], 0, tie[4] - tie[1] * yPerRow, 0, yPerRow];
  } else if (matrix?.length === 16) {
    affine = [matrix[3], matrix[0], matrix[1], matrix[7], matrix[4], matrix[5]];
  } else {
    return undefined;
  }
  return geoKeys.GTRasterTypeGeoKey === PIXEL_IS_POINT ? affine : centredAffine(affine);
}

/** A local grid in metres may have small numbers too, but not with such small cells. */
function looksLikeDegrees(affine: Affine, width: number, height: number): boolean {
  const cell = Math.hypot(affine[1], affine[4]);
  const corners = [applyAffine(affine, 0, 0), applyAffine(affine, width - 1, height - 1)];
  const onGlobe = corners.every(([x, y]) => x >= -181 && x <= 361 && Math.abs(y) <= 90.001);
  return onGlobe && (cell < 0.1 || Math.abs(cell * width - 360) <= 2 * cell);
}

/** Null if the file names none. proj4 and the EPSG tables are loaded only for a CRS that needs them. */
async function ownCrs({ geoKeys, sides, aux }: TiffFacts, middle: [number, number]): Promise<Crs | null> {
  if (!aux.crs && isPlainWgs84(geoKeys)) return WGS84_DEGREES;
  const text = aux.crs ?? (!namesCrs(geoKeys) && sides.prj ? await readSideText(sides.prj) : '');
  if (!text && !namesCrs(geoKeys)) return null;
  const { crsFromGeoKeys, crsFromText } = await import('../crs/resolve.ts');
  return text ? crsFromText(text, middle) : crsFromGeoKeys(geoKeys, middle);
}

async function chooseCrs(facts: TiffFacts, affine: Affine, width: number, height: number): Promise<Crs> {
  const { path, stated } = facts;
  const middle = applyAffine(affine, (width - 1) / 2, (height - 1) / 2);
  const noting = (crs: Crs, note: string) => ({ ...crs, assumptions: [note, ...crs.assumptions] });
  let cause = 'it names no CRS and its coordinates are not degrees';
  try {
    const own = await ownCrs(facts, middle);
    if (own) return stated.crs ? noting(own, `its own CRS is used, ${own.label}, whatever is stated`) : own;
    if (!stated.crs && looksLikeDegrees(affine, width, height)) {
      return noting(WGS84_DEGREES, 'no CRS is named, so WGS84 degrees (EPSG:4326) are assumed');
    }
  } catch (error) {
    if (!(error instanceof UnknownCrsError)) throw error;
    cause = error.message;
  }
  if (!stated.crs) throw new InputError(`${path}: cannot be placed: ${cause}. State its CRS, such as EPSG:32632.`);
  try {
    const crs = (await import('../crs/resolve.ts')).crsFromText(stated.crs, middle);
    return noting(crs, `the CRS is ${crs.label}, as stated`);
  } catch (error) {
    if (!(error instanceof UnknownCrsError)) throw error;
    throw new InputError(`${path}: cannot be placed by the stated CRS: ${error.message}.`);
  }
}

export async function placeTiff(facts: TiffFacts, width: number, height: number) {
  const { path, sides, aux } = facts;
  const assumptions: string[] = [];
  const own = aux.affine ?? affineFromTags(facts, assumptions) ?? (sides.world && (await readWorldFile(sides.world)));
  if (!own) {
    const has = facts.directory.hasTag('ModelTiepoint') ? 'only control points' : 'no georeference and no world file';
    throw new InputError(`${path}: cannot be placed: it has ${has}.`);
  }
  if (!own.every(Number.isFinite) || own[1] * own[5] === own[2] * own[4]) {
    throw new InputError(`${path}: cannot be placed: its cells have no size.`);
  }
  const crs = await chooseCrs(facts, own, width, height);
  const affine = own.map((term) => term * crs.unit) as Affine;
  return { affine, crs, assumptions: [...assumptions, ...crs.assumptions] };
}
