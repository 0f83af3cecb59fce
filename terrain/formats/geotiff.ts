/** What the samples of a GeoTIFF mean: whether they are heights at all, their unit, and which are voids. */
import { basename } from 'node:path';
import type { ImageFileDirectory } from 'geotiff';
import type { BlockLayout } from '../blocks/layout.ts';
import { copernicusCredits } from '../copernicus.ts';
import { type GeoKeys, isGeographic, verticalUnitOf } from '../crs/crs.ts';
import type { DemGrid, FileStamp, Stated } from '../dem-file.ts';
import { NotHeightsError, terrainError } from '../disk.ts';
import { heightUnitOf } from './height-unit.ts';
import { type AuxData, readAuxFile, type SideFiles, xmlLeaves } from './side-files.ts';
import { layoutOf, openTiff, type Tiff } from './tiff-directories.ts';
import { placeTiff } from './tiff-placement.ts';

/** Bits of NewSubfileType. */
const REDUCED = 1;
const MASK = 4;
const PALETTE = 3;
const ALPHA = [1, 2];

/** Quality layers that ship beside the heights of Copernicus, TanDEM-X, ASTER, ALOS and ArcticDEM tiles. */
const QUALITY_LAYER =
  /_(EDM|FLM|HEM|WBM|WAM|ACM|AMP|AM2|COM|COV|LSM|SRC|QL|num|MSK|STK|matchtag|bitmask|datamask|count|mad|m(in|ax)date|browse)\.tiff?$/i;
/** Common names of what people derive from a DEM and keep beside it. */
const DERIVED_LAYER = /(^|[^a-z])(hill_?shade|shaded_?relief|slope|aspect)(\d*|[_-](deg(rees)?|percent))\.tiff?$/i;

export function isQualityLayer(path: string): boolean {
  return QUALITY_LAYER.test(path);
}

const subfileType = (directory: ImageFileDirectory) => directory.getValue('NewSubfileType') ?? 0;

async function textTag(directory: ImageFileDirectory, tag: 'GDAL_METADATA' | 'ImageDescription' | 'Copyright') {
  return String((await directory.loadValue(tag)) ?? '')
    .replaceAll('\0', '')
    .trim();
}

/** GDAL's items for the file and its first band, by lower-case name. */
async function gdalItems(directory: ImageFileDirectory): Promise<Record<string, string | undefined>> {
  const xml = await textTag(directory, 'GDAL_METADATA');
  const leaves = xml ? await xmlLeaves(xml) : [];
  const own = leaves.filter(({ attributes }) => attributes.name && (attributes.sample ?? '0') === '0');
  return Object.fromEntries(own.map(({ attributes, text }) => [attributes.name.toLowerCase(), text.trim()]));
}

function refusePictures(path: string, directory: ImageFileDirectory): void {
  const photometric = directory.getValue('PhotometricInterpretation') ?? 1;
  const bytes = (directory.getValue('BitsPerSample')?.[0] ?? 1) <= 8;
  const bands = directory.getValue('SamplesPerPixel') ?? 1;
  if (photometric === PALETTE ? bytes : photometric > 1 || (bytes && bands >= 3)) {
    throw new NotHeightsError(`${path}: this is a colour picture, not a DEM.`);
  }
}

/** Grids of one band that are most likely not heights. Naming a height unit overrules this. */
function refuseOtherLayers(path: string, layout: BlockLayout, noData: number | null): void {
  // gdaldem writes a hillshade as bytes with 0 for no data.
  const shaded = layout.bits <= 8 && (noData === 0 || /shade|relief|ortho/i.test(basename(path)));
  const named = isQualityLayer(path) || DERIVED_LAYER.test(basename(path));
  if (!shaded && !named && layout.bits > 1) return;
  const what = named ? 'by its name this is a mask or a derived layer' : 'this looks like a grey picture';
  throw new NotHeightsError(
    `${path}: ${what}, not a DEM. If it does hold heights, name it alone and state their unit.`,
  );
}

function noDataOf(text: string | undefined, { sampleType, bits }: BlockLayout): number | null {
  const value = Number.parseFloat(text?.replace(',', '.') ?? '');
  if (!Number.isFinite(value)) return null;
  const stored = sampleType === 'float' && bits === 32 ? Math.fround(value) : value;
  return Number.isFinite(stored) ? stored : null;
}

/** With a vertical CRS, GeoTIFF keeps the scale and offset of heights in its third dimension. */
function scaling(directory: ImageFileDirectory, geoKeys: GeoKeys, scaleText?: string, offsetText?: string) {
  const zScale = (geoKeys.VerticalCSTypeGeoKey && directory.getValue('ModelPixelScale')?.[2]) || 0;
  const tie = directory.getValue('ModelTiepoint');
  const scale = Number(scaleText ?? (zScale || 1));
  const offset = Number(offsetText ?? (zScale && tie ? tie[5] - tie[2] * zScale : 0));
  if (!Number.isFinite(scale + offset) || scale === 0) throw new Error('its scale or offset is not a usable number');
  return { scale, offset };
}

async function maskOf(tiff: Tiff, layout: BlockLayout, maskFile?: FileStamp): Promise<DemGrid['mask']> {
  const [main] = tiff.directories;
  const inner = tiff.directories.find((directory) => subfileType(directory) === MASK);
  const extra = Array.from(main.getValue('ExtraSamples') ?? []);
  const alpha = extra.findIndex((use) => ALPHA.includes(use));
  let mask: DemGrid['mask'];
  if (inner) mask = { layout: layoutOf(tiff, inner) };
  else if (maskFile) {
    try {
      const beside = await openTiff(maskFile);
      mask = { layout: layoutOf(beside, beside.directories[0]), file: maskFile };
    } catch (error) {
      throw terrainError(maskFile.path, error);
    }
  } else if (alpha >= 0) mask = { layout: layoutOf(tiff, main, 1 + alpha) };
  if (mask && (mask.layout.width !== layout.width || mask.layout.height !== layout.height)) {
    throw new Error('its mask is of another size');
  }
  return mask;
}

export async function describeGeoTiff(file: FileStamp, sides: SideFiles, stated: Stated): Promise<DemGrid> {
  const { path } = file;
  const tiff = await openTiff(file);
  const [directory, ...others] = tiff.directories;
  refusePictures(path, directory);
  const layout = layoutOf(tiff, directory);
  const aux: AuxData = sides.aux ? await readAuxFile(sides.aux) : {};
  const items = await gdalItems(directory);
  const noData = noDataOf(aux.noData ?? directory.getValue('GDAL_NODATA'), layout);
  const bandUnit = aux.unit ?? items.unittype ?? items.units;
  const vouched = (stated.heightUnit && !stated.inFolder) || (bandUnit && layout.bits <= 8);
  if (!vouched) refuseOtherLayers(path, layout, noData);

  const geoKeys = (directory.parseGeoKeyDirectory() ?? {}) as GeoKeys;
  const placed = await placeTiff({ path, directory, geoKeys, sides, aux, stated }, layout.width, layout.height);
  const vertical = await verticalUnitOf(geoKeys);
  const credits = copernicusCredits(basename(path));
  const declared = {
    bandUnit: bandUnit ?? (credits.length > 0 ? 'm' : undefined),
    crsUnitM: placed.crs.heightUnitM ?? vertical.unitM,
    horizontalUnitM: isGeographic(placed.crs.proj) ? 1 : Math.abs(placed.crs.unit),
  };
  const unit = heightUnitOf(path, declared, stated);
  const { scale, offset } = scaling(directory, geoKeys, aux.scale ?? items.scale, aux.offset ?? items.offset);
  const mask = await maskOf(tiff, layout, sides.mask);

  const assumptions = [...placed.assumptions, ...vertical.assumptions, ...unit.assumptions];
  const bands = directory.getValue('SamplesPerPixel') ?? 1;
  if (bands > (mask ? 2 : 1)) assumptions.push(`the first of its ${bands} bands is taken as the heights`);
  if (others.some((other) => !(subfileType(other) & (REDUCED | MASK))))
    assumptions.push('only its first image is read');
  if (layout.bits <= 8 && !bandUnit) assumptions.push('its 8-bit samples are taken as heights, not as a grey picture');
  const copyright = await textTag(directory, 'Copyright');
  return {
    format: 'GeoTIFF',
    layout,
    overviews: mask ? [] : others.filter((other) => subfileType(other) === REDUCED).map((each) => layoutOf(tiff, each)),
    mask,
    affine: placed.affine,
    proj: placed.crs.proj,
    crs: placed.crs.label,
    scale: scale * unit.unitM,
    offsetM: offset * unit.unitM,
    noData,
    assumptions,
    credits: credits.length === 0 && copyright ? [copyright] : credits,
    synthetic: /^synthetic\b/i.test(await textTag(directory, 'ImageDescription')),
  };
}
