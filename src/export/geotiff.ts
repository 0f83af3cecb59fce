/** The field as a GeoTIFF (OGC 19-008r4), with GDAL's tags for the names of bands and for no data. */
import { zlibSync } from 'fflate';
import { escapeXml } from '../text/xml.ts';
import { rangeKmOf, totalLossDb } from '../zones/field.ts';
import type { ZoneRun } from '../zones/result.ts';
import { attributesOf } from './attributes.ts';
import { boundsOf } from './plane/bounds.ts';
import { extentOf } from './plane/extent.ts';
import { degreeRaster, equidistantRaster, type Raster, resample } from './raster.ts';
import { type Field, tiffText, writeTiff } from './tiff.ts';
import { codesText, creditsOf, messagesText, nameOf, warningsOf } from './wording.ts';

const MAX_SIDE = 2048;
const TILE_SIDE = 256;
const NO_DATA = -9999;
/** Levels rounded to this fraction of a decibel take half the room. */
const STEPS_PER_DB = 64;

const BANDS = [
  { name: 'I/N', unit: 'dB' },
  { name: 'Basic transmission loss', unit: 'dB' },
  { name: 'Greatest allowed e.i.r.p.', unit: 'dBm' },
];

const roundedDown = (db: number) => Math.floor(db * STEPS_PER_DB) / STEPS_PER_DB;

/** Longitude and latitude, unless the field crosses 180° or holds a pole, where readers would misplace such a grid. */
function rasterOf(runs: ZoneRun[]): Raster {
  const fields = runs.map(({ field }) => field);
  const stepKm = Math.min(...fields.map(({ sampleStepM }) => sampleStepM)) / 1000;
  const bounds = boundsOf(
    fields
      .map((field) => extentOf(field.centre, rangeKmOf(field)))
      .map((extent) => [extent.slice(0, 2), extent.slice(2)]),
  );
  const [west, , east] = bounds;
  return west >= -180 && east <= 180 && east - west < 300
    ? degreeRaster(bounds, stepKm, MAX_SIDE)
    : equidistantRaster(fields, stepKm, MAX_SIDE);
}

/** Where sites overlap, each band has the worst of them. */
function bandsOf(runs: ZoneRun[], raster: Raster): Float32Array[] {
  const bands = BANDS.map(() => new Float32Array(raster.width * raster.height).fill(NO_DATA));
  const [iOverNDb, lossDb, maxEirpDbm] = bands;
  for (const run of runs) {
    const { limitIOverNDb, noiseLimitedLossDb, requiredLossDb, eirpDbm } = run.result.budget;
    resample(run, raster, (pixel, sample) => {
      const totalDb = totalLossDb(run.field, sample);
      const levelDb = -roundedDown(totalDb - noiseLimitedLossDb - limitIOverNDb);
      const pathDb = roundedDown(run.field.lossDb[sample]);
      const allowedDbm = roundedDown(eirpDbm + totalDb - requiredLossDb);
      const first = lossDb[pixel] === NO_DATA;
      if (first || levelDb > iOverNDb[pixel]) iOverNDb[pixel] = levelDb;
      if (first || pathDb < lossDb[pixel]) lossDb[pixel] = pathDb;
      if (first || allowedDbm < maxEirpDbm[pixel]) maxEirpDbm[pixel] = allowedDbm;
    });
  }
  return bands;
}

function* tilesOf(band: Float32Array, { width, height }: Raster): Generator<Uint8Array> {
  for (let top = 0; top < height; top += TILE_SIDE) {
    for (let left = 0; left < width; left += TILE_SIDE) {
      const tile = new Float32Array(TILE_SIDE ** 2);
      for (let row = 0; row < Math.min(TILE_SIDE, height - top); row++) {
        const start = (top + row) * width + left;
        tile.set(band.subarray(start, start + Math.min(TILE_SIDE, width - left)), row * TILE_SIDE);
      }
      yield zlibSync(new Uint8Array(tile.buffer), { level: 2 });
    }
  }
}

const USER_DEFINED = 32767;
const GEO_DOUBLES = 34736;

function geoKeyFields({ projection }: Raster): Field[] {
  const code = (key: number, value: number) => [key, 0, 1, value];
  const double = (key: number, index: number) => [key, GEO_DOUBLES, 1, index];
  // Projected or geographic; pixel is area; WGS84.
  const keys = [code(1024, projection ? 1 : 2), code(1025, 1), code(2048, 4326)];
  if (projection) {
    // Azimuthal equidistant, in metres; then the false easting and northing, and the centre.
    keys.push(code(3072, USER_DEFINED), code(3074, USER_DEFINED), code(3075, 12), code(3076, 9001));
    keys.push(double(3082, 0), double(3083, 1), double(3088, 2), double(3089, 3));
  }
  const directory: Field = [34735, Uint16Array.of(1, 1, 0, keys.length, ...keys.flat())];
  if (!projection) return [directory];
  return [directory, [GEO_DOUBLES, Float64Array.of(0, 0, projection.centre.lon, projection.centre.lat)]];
}

/** GDAL escapes a value twice. TIFF's text is ASCII, so the outer layer also spells out every other character. */
function metadataOf(runs: ZoneRun[]): string {
  const results = runs.map(({ result }) => result);
  const warnings = warningsOf(results);
  const { kind: _, label: __, ...attributes } = attributesOf(results[0], { kind: 'site', label: '' });
  const items = {
    ...(results.length === 1 ? attributes : { study: results.map(nameOf).join('; ') }),
    warningCodes: codesText(warnings),
    warnings: messagesText(warnings),
    credits: creditsOf(results).join(' '),
  };
  const item = (settings: string, value: string) =>
    `<Item ${settings}>${escapeXml(escapeXml(value)).replace(/[^ -~]/gu, (c) => `&#${c.codePointAt(0)};`)}</Item>`;
  const lines = [
    ...Object.entries(items).flatMap(([name, value]) =>
      (value ?? '') === '' ? [] : item(`name="${name}"`, String(value)),
    ),
    ...BANDS.flatMap(({ name, unit }, i) => [
      item(`name="DESCRIPTION" sample="${i}" role="description"`, name),
      item(`name="UNITTYPE" sample="${i}" role="unittype"`, unit),
    ]),
  ];
  return `<GDALMetadata>\n${lines.join('\n')}\n</GDALMetadata>`;
}

export function writeGeoTiff(runs: ZoneRun[]): Uint8Array {
  const raster = rasterOf(runs);
  const { width, height } = raster;
  const [left, bottom, right, top] = raster.bounds;
  const eachBand = (value: number) => Uint16Array.from(BANDS, () => value);
  const fields: Field[] = [
    [256, Uint32Array.of(width)],
    [257, Uint32Array.of(height)],
    [258, eachBand(32)], // BitsPerSample
    [259, Uint16Array.of(8)], // Compression: deflate
    [262, Uint16Array.of(1)], // PhotometricInterpretation: black is zero
    [277, Uint16Array.of(BANDS.length)], // SamplesPerPixel
    [284, Uint16Array.of(2)], // PlanarConfiguration: band by band
    [322, Uint16Array.of(TILE_SIDE)],
    [323, Uint16Array.of(TILE_SIDE)],
    [338, eachBand(0).slice(1)], // ExtraSamples: not alpha
    [339, eachBand(3)], // SampleFormat: floating point
    [33550, Float64Array.of((right - left) / width, (top - bottom) / height, 0)], // ModelPixelScale
    [33922, Float64Array.of(0, 0, 0, left, top, 0)], // ModelTiepoint
    ...geoKeyFields(raster),
    [42112, tiffText(metadataOf(runs))], // GDAL_METADATA
    [42113, tiffText(String(NO_DATA))], // GDAL_NODATA
  ];
  const tiles = bandsOf(runs, raster).flatMap((band) => [...tilesOf(band, raster)]);
  return writeTiff(fields, tiles);
}
