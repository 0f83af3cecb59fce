import { encode } from 'fast-png';
import { rangeKmOf, totalLossDb } from '../zones/field.ts';
import type { ZoneRun } from '../zones/result.ts';
import { utf8, zipOf } from './bytes.ts';
import type { GisContent } from './features.ts';
import { type Overlay, overlayFolder, writeKml } from './kml.ts';
import { EXCESS_CLASSES, rgbOf } from './palette.ts';
import type { Bounds } from './plane/bounds.ts';
import { extentOf } from './plane/extent.ts';
import { degreeRaster, resample } from './raster.ts';
import { nameOf } from './wording.ts';

/** Viewers refuse or shrink a larger texture. */
const MAX_SIDE = 2048;
const OPACITY = 170;

const KEY = [
  "I/N against the study's limit, at the worst sample in each pixel.",
  ...EXCESS_CLASSES.map(({ fromDb, name }) =>
    fromDb < 0 ? `${name}: within ${-fromDb} dB below the limit.` : `${name}: over it by ${fromDb} dB or more.`,
  ),
];

/** KML's schema holds a box within ±180°. */
function cutAtAntimeridian([west, south, east, north]: Bounds): Bounds[] {
  return [-360, 0, 360]
    .map((shift): Bounds => [Math.max(-180, west + shift), south, Math.min(180, east + shift), north])
    .filter(([left, , right]) => left < right);
}

function pictureOf(run: ZoneRun, bounds: Bounds): Uint8Array {
  const { field, result } = run;
  const stepKm = Math.max(field.sampleStepM / 1000, (2 * rangeKmOf(field)) / MAX_SIDE);
  const raster = degreeRaster(bounds, stepKm, MAX_SIDE);
  // Colour 0 is clear.
  const data = new Uint8Array(raster.width * raster.height);
  resample(run, raster, (pixel, sample) => {
    const excessDb = result.budget.noiseLimitedLossDb - totalLossDb(field, sample);
    data[pixel] = 1 + EXCESS_CLASSES.findIndex(({ fromDb }) => excessDb > fromDb);
  });
  const palette = [[0, 0, 0, 0], ...EXCESS_CLASSES.map(({ colour }) => [...rgbOf(colour), OPACITY])];
  return encode({ width: raster.width, height: raster.height, data, depth: 8, channels: 1, palette });
}

/** The styled zones, over a picture of I/N for each site. */
export function writeKmz(runs: ZoneRun[], content: GisContent): Uint8Array {
  const overlays: Overlay[] = [];
  const pictures: Record<string, Uint8Array> = {};
  for (const run of runs) {
    for (const bounds of cutAtAntimeridian(extentOf(run.field.centre, rangeKmOf(run.field)))) {
      const href = `files/i-over-n-${overlays.length + 1}.png`;
      overlays.push({ name: `I/N: ${nameOf(run.result)}`, href, bounds });
      pictures[href] = pictureOf(run, bounds);
    }
  }
  return zipOf({ 'doc.kml': utf8(writeKml(content, [overlayFolder(overlays, KEY)])), ...pictures });
}
