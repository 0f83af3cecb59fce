/** Where on the globe a grid lies, and how fine it is there. */
import { InputError } from '../src/errors.ts';
import { between, type LatLon, RADIANS_PER_DEGREE, wrapSignedDeg } from '../src/geo/geodesy.ts';
import { METRES_PER_DEGREE } from './box.ts';
import { loadProjection } from './crs/projection.ts';
import { applyAffine, type Box, type DemFile, type DemGrid } from './dem-file.ts';

type Extent = Pick<DemFile, 'footprint' | 'outline' | 'resolutionM'>;

const POINTS_PER_SIDE = 16;
const WHOLE_GLOBE: Box = { west: -180, south: -90, east: 180, north: 90 };

const rounded = (resolutionM: number) => Number(resolutionM.toPrecision(3));

/** Columns and rows around the outer edge of the cells, back to the start. */
function edgeOf({ layout: { width, height } }: DemGrid, pointsPerSide: number): [number, number][] {
  const along = (sides: number) => Math.min(1, Math.max(0, sides)) - Math.min(1, Math.max(0, sides - 2));
  return Array.from({ length: 4 * pointsPerSide + 1 }, (_, i) => [
    along(i / pointsPerSide - 1) * width - 0.5,
    along(i / pointsPerSide) * height - 0.5,
  ]);
}

/** Moves a ring of unbroken longitudes by whole turns, so that its west lies from -180 up to 180. */
function boxed(ring: LatLon[]): { footprint: Box; outline: number[][] } {
  const [lats, lons] = [ring.map(({ lat }) => lat), ring.map(({ lon }) => lon)];
  const west = Math.min(...lons);
  const shift = 360 * Math.round((wrapSignedDeg(west) - west) / 360);
  const [south, north] = [Math.max(-90, Math.min(...lats)), Math.min(90, Math.max(...lats))];
  const spanDeg = Math.max(...lons) - west;
  const across = spanDeg >= 360 ? WHOLE_GLOBE : { west: west + shift, east: west + shift + spanDeg };
  return {
    footprint: { west: across.west, south, east: across.east, north },
    outline: ring.map(({ lat, lon }) => [Number((lon + shift).toFixed(6)), Number(lat.toFixed(6))]),
  };
}

function geographicExtent(path: string, grid: DemGrid): Extent {
  const { affine, layout } = grid;
  const ring = edgeOf(grid, 1).map(([column, row]) => {
    const [lon, lat] = applyAffine(affine, column, row);
    return { lat, lon };
  });
  const cellDeg = Math.max(Math.hypot(affine[1], affine[4]), Math.hypot(affine[2], affine[5]));
  if (cellDeg > 30 || ring.some(({ lat, lon }) => Math.abs(lat) > 90 + 2 * cellDeg || Math.abs(lon) > 540)) {
    throw new InputError(`${path}: cannot be placed: its CRS is in degrees, but its coordinates are off the globe.`);
  }
  const middleLat = applyAffine(affine, layout.width / 2, layout.height / 2)[1];
  const narrowing = Math.cos(middleLat * RADIANS_PER_DEGREE);
  const stepDeg = Math.max(Math.hypot(affine[1] * narrowing, affine[4]), Math.hypot(affine[2] * narrowing, affine[5]));
  const { footprint, outline } = boxed(ring);
  const rotated = affine[2] !== 0 || affine[4] !== 0;
  return { footprint, outline: rotated ? outline : undefined, resolutionM: rounded(stepDeg * METRES_PER_DEGREE) };
}

async function projectedExtent(path: string, grid: DemGrid, proj: string): Promise<Extent> {
  const projection = await loadProjection(proj);
  const placeOf = (column: number, row: number) => projection.unproject(...applyAffine(grid.affine, column, row));
  const [column, row] = [grid.layout.width / 2, grid.layout.height / 2];
  const middle = placeOf(column, row);
  const stepsKm = [placeOf(column + 1, row), placeOf(column, row + 1)].map((next) => between(middle, next).distanceKm);
  const resolutionM = rounded(1000 * Math.max(...stepsKm));
  if (!(resolutionM > 0)) throw new InputError(`${path}: cannot be placed: its coordinates lie outside ${grid.crs}.`);

  const ring = edgeOf(grid, POINTS_PER_SIDE).map((point) => placeOf(...point));
  // The corners of a map of the world may be off the globe.
  if (!ring.every(({ lat, lon }) => Number.isFinite(lat + lon))) return { footprint: WHOLE_GLOBE, resolutionM };
  for (let i = 1; i < ring.length; i++) ring[i].lon = ring[i - 1].lon + wrapSignedDeg(ring[i].lon - ring[i - 1].lon);
  const { footprint, outline } = boxed(ring);
  const aroundPole = Math.abs(ring[ring.length - 1].lon - ring[0].lon) > 180;
  if (!aroundPole) return { footprint, outline, resolutionM };
  const cap = middle.lat > 0 ? { south: footprint.south } : { north: footprint.north };
  return { footprint: { ...WHOLE_GLOBE, ...cap }, resolutionM };
}

export async function extentOf(path: string, grid: DemGrid): Promise<Extent> {
  return grid.proj ? projectedExtent(path, grid, grid.proj) : geographicExtent(path, grid);
}

/** How far beyond its footprint a file can bear on a height: into a seam, and where its edge bulges between points. */
export function reachM({ proj, layout, resolutionM }: DemFile): number {
  return resolutionM * (1 + (proj ? Math.max(layout.width, layout.height) / POINTS_PER_SIDE / 2 : 0));
}
