/** The polar loss field, resampled onto rows and columns. */
import { RADIANS_PER_DEGREE } from '../geo/geodesy.ts';
import { normalOf, type Vector } from '../geo/sphere.ts';
import { isLandOnly } from '../study/plan.ts';
import { candidateLossDb } from '../zones/failing.ts';
import { type LossField, rangeKmOf } from '../zones/field.ts';
import type { ZoneRun } from '../zones/result.ts';
import { type Bounds, boundsOf } from './plane/bounds.ts';
import { Equidistant, meshOf, middleOf } from './plane/equidistant.ts';
import { rimOf } from './plane/extent.ts';

const KM_PER_DEGREE = 111.7;

export interface Raster {
  width: number;
  height: number;
  /** The outer edges: degrees, or metres in `projection` if there is one. */
  bounds: Bounds;
  projection?: Equidistant;
  /** No point of a pixel is farther than this from its centre. */
  reachKm: number;
  normalAt(column: number, row: number): Vector;
}

/** Pixels are as fine as the field's samples, until a side would have more than `maxSide`. */
export function degreeRaster(bounds: Bounds, stepKm: number, maxSide: number): Raster {
  const [west, south, east, north] = bounds;
  const widestLat = south * north < 0 ? 0 : Math.min(Math.abs(south), Math.abs(north));
  const widthKm = (east - west) * KM_PER_DEGREE * Math.cos(widestLat * RADIANS_PER_DEGREE);
  const heightKm = (north - south) * KM_PER_DEGREE;
  const pixelKm = Math.max(stepKm, widthKm / maxSide, heightKm / maxSide);
  const [width, height] = [Math.ceil(widthKm / pixelKm), Math.ceil(heightKm / pixelKm)];
  const columns = Array.from({ length: width }, (_, i) =>
    normalOf({ lat: 0, lon: west + ((i + 0.5) * (east - west)) / width }),
  );
  const rows = Array.from({ length: height }, (_, i) =>
    normalOf({ lat: north - ((i + 0.5) * (north - south)) / height, lon: 0 }),
  );
  const normalAt = (column: number, row: number): Vector => [
    rows[row][0] * columns[column][0],
    rows[row][0] * columns[column][1],
    rows[row][2],
  ];
  return { width, height, bounds, reachKm: pixelKm * Math.SQRT1_2, normalAt };
}

export function equidistantRaster(fields: LossField[], stepKm: number, maxSide: number): Raster {
  const projection = new Equidistant(middleOf(fields.map(({ centre }) => centre)));
  const [left, bottom, right, top] = boundsOf(
    fields.map((field) => rimOf(field.centre, rangeKmOf(field)).map((place) => projection.forward(place))),
  );
  const pixelKm = Math.max(stepKm, (right - left) / maxSide, (top - bottom) / maxSide);
  const [width, height] = [Math.ceil((right - left) / pixelKm), Math.ceil((top - bottom) / pixelKm)];
  const normalAt = meshOf(width, height, (column, row) =>
    projection.inverse([left + (column + 0.5) * pixelKm, top - (row + 0.5) * pixelKm]),
  );
  const bounds = [left, top - height * pixelKm, left + width * pixelKm, top].map((km) => 1000 * km) as Bounds;
  return { width, height, bounds, projection, reachKm: pixelKm * Math.SQRT1_2, normalAt };
}

/** Of the samples within reach of a point, and the one nearest to it, that with the least loss; -1 if there is none. */
function worstSample(field: LossField, landOnly: boolean, [x, y]: [number, number], reachKm: number): number {
  const steps = (Math.sqrt(x * x + y * y) * 1000) / field.sampleStepM;
  const reach = Math.max(0.5, (reachKm * 1000) / field.sampleStepM);
  const nearest = Math.max(0, Math.ceil(steps - reach) - 1);
  const farthest = Math.min(field.samples - 1, Math.max(0, Math.floor(steps + reach) - 1));
  if (nearest > farthest) return -1;
  const perRadian = field.radials / (2 * Math.PI);
  const radial = Math.atan2(x, y) * perRadian + field.radials;
  const spread = Math.max(0.5, (reach < steps ? Math.asin(reach / steps) : Math.PI) * perRadian);
  let worst = -1;
  let leastDb = Number.POSITIVE_INFINITY;
  for (let r = Math.ceil(radial - spread); r <= radial + spread; r++) {
    const start = (r % field.radials) * field.samples;
    for (let index = start + nearest; index <= start + farthest; index++) {
      const lossDb = candidateLossDb(field, index, landOnly);
      if (lossDb < leastDb) {
        leastDb = lossDb;
        worst = index;
      }
    }
  }
  return worst;
}

/** Calls `visit` for each pixel in range, with its worst sample, so that no failing sample is hidden by its neighbours. */
export function resample(
  { result, field }: ZoneRun,
  raster: Raster,
  visit: (pixel: number, sample: number) => void,
): void {
  const projection = new Equidistant(field.centre);
  const landOnly = isLandOnly(result.study);
  const [cx, cy, cz] = normalOf(field.centre);
  const leastCosine = Math.cos((rangeKmOf(field) + raster.reachKm) / 6300);
  for (let row = 0, pixel = 0; row < raster.height; row++) {
    for (let column = 0; column < raster.width; column++, pixel++) {
      const normal = raster.normalAt(column, row);
      if (normal[0] * cx + normal[1] * cy + normal[2] * cz < leastCosine) continue;
      const sample = worstSample(field, landOnly, projection.fromNormal(normal), raster.reachKm);
      if (sample >= 0) visit(pixel, sample);
    }
  }
}
