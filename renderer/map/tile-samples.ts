/** Reprojects the polar grid of a loss field onto Web Mercator tiles. */
import { between, RADIANS_PER_DEGREE } from '../../src/geo/geodesy.ts';
import { nearestSample, type PolarGrid } from '../../src/zones/field.ts';
import { TILE_PX, type Tile } from './shapes.ts';

/** Geodesics are solved this far apart. Between them, the azimuthal plane about the radar is as good as flat. */
const MESH_PX = 16;
const KNOTS = TILE_PX / MESH_PX + 1;
/** Near the antipode the plane tears, and no field reaches that far. */
const FARTHEST_KM = 10_000;

/** For each pixel, row by row, the sample of the field that it shows, or -1 beyond the range. */
export function tileSamples(grid: PolarGrid, { z, x, y }: Tile): Int32Array {
  const worldPx = TILE_PX * 2 ** z;
  const [eastKm, northKm] = [new Float64Array(KNOTS ** 2), new Float64Array(KNOTS ** 2)];
  for (let knot = 0; knot < KNOTS ** 2; knot++) {
    const fromTop = (y * TILE_PX + Math.floor(knot / KNOTS) * MESH_PX) / worldPx;
    const lat = Math.atan(Math.sinh(Math.PI * (1 - 2 * fromTop))) / RADIANS_PER_DEGREE;
    const lon = (360 * (x * TILE_PX + (knot % KNOTS) * MESH_PX)) / worldPx - 180;
    const { distanceKm, azimuthDeg } = between(grid.centre, { lat, lon });
    eastKm[knot] = distanceKm > FARTHEST_KM ? Number.NaN : distanceKm * Math.sin(azimuthDeg * RADIANS_PER_DEGREE);
    northKm[knot] = distanceKm * Math.cos(azimuthDeg * RADIANS_PER_DEGREE);
  }

  const blend = (values: Float64Array, knot: number, across: number, down: number) =>
    (values[knot] * (1 - across) + values[knot + 1] * across) * (1 - down) +
    (values[knot + KNOTS] * (1 - across) + values[knot + KNOTS + 1] * across) * down;
  const samples = new Int32Array(TILE_PX ** 2);
  for (let i = 0; i < samples.length; i++) {
    const column = ((i % TILE_PX) + 0.5) / MESH_PX;
    const row = (Math.floor(i / TILE_PX) + 0.5) / MESH_PX;
    const knot = Math.floor(row) * KNOTS + Math.floor(column);
    const across = column - Math.floor(column);
    const down = row - Math.floor(row);
    const east = blend(eastKm, knot, across, down);
    const north = blend(northKm, knot, across, down);
    samples[i] = Number.isNaN(east)
      ? -1
      : nearestSample(grid, Math.atan2(east, north) / RADIANS_PER_DEGREE, Math.sqrt(east * east + north * north));
  }
  return samples;
}
