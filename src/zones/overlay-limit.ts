/**
 * Fewer vertices, moving the line outward only. Each ring is thinned to within a tolerance, and then widened by it.
 * GEOS's own outer hull will not do: it leaves a convex ring as it is, and never merges islands.
 */
import type { MultiPolygon, Position } from 'geojson';
import { type Bounds, boundsOf } from '../export/plane/bounds.ts';
import { pairsOf } from '../export/plane/lines.ts';
import { thinned } from '../export/plane/thin.ts';
import { withGeos } from './overlay-geos.ts';

type Polygon = Position[][];

/** A little more than the tolerance, since GEOS smooths what it widens by a hundredth of the width. */
const WIDENING = 1.03;
/** A millimetre or so. */
const GRID_DEG = 1e-8;
/** Widening merges parts, so it is worth trying a sketch that is over the limit by up to this many vertices. */
const MOST_MERGED = 6000;
const [SQUARE_CAP, MITRE_JOIN, MITRE_LIMIT, BY_STRUCTURE] = [3, 2, 3, 1];

interface Ring {
  line: number[];
  bounds: Bounds;
}

const countVertices = (polygons: Polygon[]) => polygons.flat().reduce((sum, ring) => sum + ring.length, 0);

const sizeOf = ([west, south, east, north]: Bounds) => Math.max(east - west, north - south);

const boxOf = ([west, south, east, north]: Bounds): Polygon => [
  [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
    [west, south],
  ],
];

/** Null for a ring that thins to a line. */
function thinnedRing({ line, bounds }: Ring, toleranceDeg: number): Position[] | null {
  const kept = sizeOf(bounds) > 3 * toleranceDeg ? thinned(line, toleranceDeg) : [];
  return kept.length < 8 ? null : pairsOf(kept);
}

/** Polygons, which may overlap, that come within the tolerance of every point of the zone. Small holes are filled. */
function sketch(polygons: Ring[][], toleranceDeg: number): Polygon[] {
  const parts: Polygon[] = [];
  const boxes = new Map<string, Bounds>();
  for (const [shell, ...holes] of polygons) {
    const outline = thinnedRing(shell, toleranceDeg);
    if (outline) {
      parts.push([outline, ...holes.map((hole) => thinnedRing(hole, toleranceDeg)).filter((hole) => hole !== null)]);
    } else if (sizeOf(shell.bounds) > 3 * toleranceDeg) {
      const kept = thinned(shell.line, toleranceDeg);
      parts.push([[0, 2, 2, 0].map((i) => kept.slice(i, i + 2))]);
    } else {
      // Islets that start in one cell of a grid share a box.
      const key = shell.bounds.slice(0, 2).map((deg) => Math.floor(deg / (3 * toleranceDeg)));
      const corners = [shell.bounds, boxes.get(key.join()) ?? shell.bounds].flatMap(boxOf);
      boxes.set(key.join(), boundsOf(corners));
    }
  }
  return [...parts, ...[...boxes.values()].map(boxOf)];
}

function widened(parts: Polygon[], toleranceDeg: number): Promise<MultiPolygon> {
  return withGeos(({ geos, own, read, write }) => {
    // Thinning may have made a ring cross itself, or collapse to a line.
    const mending = geos.GEOSMakeValidParams_create();
    geos.GEOSMakeValidParams_setMethod(mending, BY_STRUCTURE);
    geos.GEOSMakeValidParams_setKeepCollapsed(mending, 1);
    const moved = (ring: Position[], outward: 1 | -1) => {
      const mended = own(geos.GEOSMakeValidWithParams(read({ type: 'Polygon', coordinates: [ring] }), mending));
      return own(
        geos.GEOSBufferWithStyle(mended, outward * WIDENING * toleranceDeg, 1, SQUARE_CAP, MITRE_JOIN, MITRE_LIMIT),
      );
    };
    const united = (geometries: MultiPolygon[]) =>
      own(
        geos.GEOSUnaryUnion(
          read({ type: 'GeometryCollection', geometries: geometries.filter((each) => each.coordinates.length > 0) }),
        ),
      );
    // Each ring moves on its own. Thinned holes may overlap, and together would swallow the strip between them.
    const pieces = parts.map(([shell, ...holes]) => {
      if (holes.length === 0) return write(moved(shell, 1));
      return write(own(geos.GEOSDifference(moved(shell, 1), united(holes.map((hole) => write(moved(hole, -1)))))));
    });
    geos.GEOSMakeValidParams_destroy(mending);
    const world = own(geos.GEOSGeom_createRectangle(-180, -90, 180, 90));
    return write(own(geos.GEOSIntersectionPrec(united(pieces), world, GRID_DEG)));
  });
}

function covers(outer: MultiPolygon, inner: MultiPolygon): Promise<boolean> {
  return withGeos(({ geos, read }) => geos.GEOSCovers(read(outer), read(inner)) === 1);
}

/** The zone itself if it is within the limit. The count includes each ring's closing vertex. */
export async function limitVertices(zone: MultiPolygon, maxVertices: number): Promise<MultiPolygon> {
  if (countVertices(zone.coordinates) <= maxVertices) return zone;
  const polygons = zone.coordinates.map((rings) =>
    rings.map((ring) => ({ line: ring.flat(), bounds: boundsOf([ring]) })),
  );
  const [, south, , north] = boundsOf(zone.coordinates.map(([shell]) => shell));
  for (let toleranceDeg = Math.max(100 * GRID_DEG, (north - south) / maxVertices / 200); toleranceDeg < 1000; ) {
    const parts = sketch(polygons, toleranceDeg);
    const sketched = countVertices(parts);
    let excess = sketched / maxVertices;
    if (sketched < maxVertices + Math.min(3 * maxVertices, MOST_MERGED)) {
      const result = await widened(parts, toleranceDeg);
      excess = countVertices(result.coordinates) / maxVertices;
      if (excess <= 1 && (await covers(result, zone))) return result;
    }
    toleranceDeg *= Math.min(2, Math.max(1.1, Math.sqrt(excess)));
  }
  throw new Error(`The zone cannot be drawn with ${maxVertices} vertices.`);
}
