/** Cutting a polygon at 180°, as RFC 7946 section 3.1.9 asks. It also closes a polygon that goes round a pole. */
import type { Position } from 'geojson';

const crosses = (a: Position, b: Position) => Math.abs(b[0] - a[0]) > 180;

export function cutLineAtAntimeridian(line: Position[]): Position[][] {
  const pieces = [[line[0]]];
  for (let i = 1; i < line.length; i++) {
    const from = line[i - 1];
    const to = line[i];
    if (crosses(from, to)) {
      const side = Math.sign(from[0]) * 180;
      const lat = from[1] + ((to[1] - from[1]) * (side - from[0])) / (to[0] + 2 * side - from[0]);
      pieces[pieces.length - 1].push([side, lat]);
      pieces.push([[-side, lat]]);
    }
    pieces[pieces.length - 1].push(to);
  }
  return pieces;
}

/** The open lines between a ring's crossings. Each starts and ends on the antimeridian. */
function piecesOf(ring: Position[]): Position[][] {
  const [first, ...rest] = cutLineAtAntimeridian(ring);
  rest[rest.length - 1] = rest[rest.length - 1].concat(first.slice(1));
  return rest;
}

/** How far a point on the edge of the world lies anticlockwise round it: up the east side, then down the west. */
const aroundWorld = ([lon, lat]: Position) => (lon > 0 ? 90 + lat : 270 - lat);

/** The interior is on the left, so each piece leads to the next start anticlockwise round the edge of the world. */
function rejoin(pieces: Position[][]): Position[][] {
  const sorted = pieces.toSorted((a, b) => aroundWorld(a[0]) - aroundWorld(b[0]));
  const unused = new Set(sorted);
  const shells: Position[][] = [];
  for (const first of unused) {
    const parts: Position[][] = [];
    for (let piece = first; unused.delete(piece); ) {
      const end = piece[piece.length - 1];
      const next = sorted.find((other) => aroundWorld(other[0]) >= aroundWorld(end)) ?? sorted[0];
      parts.push(piece);
      if (next[0][0] !== end[0]) parts.push(overPole(end[0]));
      piece = next;
    }
    shells.push([...parts.flat(), first[0]]);
  }
  return shells;
}

/** Along the pole from one side to the other, in short edges that no reader takes for a crossing. */
function overPole(side: number): Position[] {
  return [1, 0.5, 0, -0.5, -1].map((fraction) => [side * fraction + 0, side / 2]);
}

/** A test for "inside this ring" that looks only at the edges near the point's latitude. */
export function insideTest(ring: Position[]): (point: Position) => boolean {
  const south = ring.reduce((least, [, lat]) => Math.min(least, lat), 90);
  const north = ring.reduce((most, [, lat]) => Math.max(most, lat), -90);
  const count = Math.ceil(Math.sqrt(ring.length));
  const bandOf = (lat: number) => Math.floor(((lat - south) / (north - south || 1)) * count);
  const bands = Array.from({ length: count + 1 }, (): number[] => []);
  for (let i = 1; i < ring.length; i++) {
    const last = bandOf(Math.max(ring[i - 1][1], ring[i][1]));
    for (let band = bandOf(Math.min(ring[i - 1][1], ring[i][1])); band <= last; band++) bands[band].push(i);
  }
  return ([lon, lat]) => {
    let inside = false;
    for (const i of bands[bandOf(lat)] ?? []) {
      const [x0, y0] = ring[i - 1];
      const [x1, y1] = ring[i];
      if (y0 > lat !== y1 > lat && lon < x0 + ((x1 - x0) * (lat - y0)) / (y1 - y0)) inside = !inside;
    }
    return inside;
  };
}

/**
 * `rings` are the shell and then the holes of one polygon: closed, with the interior on their left, and with short
 * edges. No vertex may lie on ±180° exactly.
 */
export function cutAtAntimeridian(rings: Position[][]): Position[][][] {
  const isCut = rings.map((ring) => ring.some((point, i) => i > 0 && crosses(ring[i - 1], point)));
  if (!isCut.includes(true)) return [rings];
  const polygons = rejoin(rings.filter((_, i) => isCut[i]).flatMap(piecesOf)).map((shell) => [shell]);
  const tests = polygons.map(([shell]) => insideTest(shell));
  for (const hole of rings.filter((_, i) => !isCut[i])) {
    // A hole that rounding leaves in no shell is dropped, which can only enlarge the polygon.
    polygons[tests.findIndex((isInside) => isInside(hole[0]))]?.push(hole);
  }
  return polygons;
}
