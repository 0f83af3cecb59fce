/** Geometry in Web Mercator, as fractions of the world's width, ready to be drawn at any zoom. */
import type { Geometry, Position } from 'geojson';
import type { Box } from '../../main/api/types.ts';
import { RADIANS_PER_DEGREE, wrapSignedDeg } from '../../src/geo/geodesy.ts';

/** Mercator has no pole. This lies beyond the edge of the map. */
const LAST_LAT = 86;

export const EQUATOR_KM = 40_075.017;
export const TILE_PX = 256;

export interface Tile {
  z: number;
  x: number;
  y: number;
}

export const worldX = (lon: number) => lon / 360 + 0.5;

export function worldY(lat: number): number {
  const limited = Math.max(-LAST_LAT, Math.min(LAST_LAT, lat));
  return 0.5 - Math.asinh(Math.tan(limited * RADIANS_PER_DEGREE)) / (2 * Math.PI);
}

export interface Line {
  /** Pairs of x and y. */
  points: Float64Array;
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export interface Shape {
  rings: Line[];
  tracks: Line[];
  points: Position[];
}

/** An edge of more than 180° goes the short way, unless it spans the whole world, as one along a pole does. */
function unwrapped(positions: Position[]): Position[] {
  let shift = 0;
  return positions.map((position, i) => {
    const spanDeg = i > 0 ? position[0] - positions[i - 1][0] : 0;
    const alongPole = Math.abs(spanDeg) === 360 && Math.abs(position[1]) === 90;
    if (Math.abs(spanDeg) > 180 && !alongPole) shift += wrapSignedDeg(spanDeg) - spanDeg;
    return shift === 0 ? position : [position[0] + shift, position[1]];
  });
}

function lineOf(positions: Position[]): Line {
  const line = {
    points: new Float64Array(2 * positions.length),
    left: Infinity,
    top: Infinity,
    right: -Infinity,
    bottom: -Infinity,
  };
  for (let i = 0; i < positions.length; i++) {
    const x = worldX(positions[i][0]);
    const y = worldY(positions[i][1]);
    line.points[2 * i] = x;
    line.points[2 * i + 1] = y;
    if (x < line.left) line.left = x;
    if (x > line.right) line.right = x;
    if (y < line.top) line.top = y;
    if (y > line.bottom) line.bottom = y;
  }
  return line;
}

/** A ring that goes round the world, as the coast of Antarctica does, is closed over its pole. */
function ringOf(positions: Position[]): Line {
  const ring = unwrapped(positions);
  const [first, last] = [ring[0], ring.at(-1)];
  if (!last || Math.abs(last[0] - first[0]) < 180) return lineOf(ring);
  const poleLat = 90 * Math.sign(first[1]);
  return lineOf([...ring, [last[0], poleLat], [first[0], poleLat], first]);
}

/** Straight edges in longitude and latitude curve in Mercator, so long ones are cut up. */
function withShortEdges(positions: Position[]): Position[] {
  const isLong = (i: number) => i > 0 && Math.abs(positions[i][1] - positions[i - 1][1]) > 0.2;
  if (!positions.some((_, i) => isLong(i))) return positions;
  return unwrapped(positions).flatMap(([lon, lat], i, line) => {
    if (!isLong(i)) return [[lon, lat]];
    const [lastLon, lastLat] = line[i - 1];
    const parts = Math.ceil(Math.abs(lat - lastLat) / 0.2);
    return Array.from({ length: parts }, (_, n) => [
      lastLon + ((lon - lastLon) * (n + 1)) / parts,
      lastLat + ((lat - lastLat) * (n + 1)) / parts,
    ]);
  });
}

function add(shape: Shape, geometry: Geometry): void {
  switch (geometry.type) {
    case 'Point':
    case 'MultiPoint':
      for (const point of geometry.type === 'Point' ? [geometry.coordinates] : geometry.coordinates)
        shape.points.push(point);
      break;
    case 'LineString':
    case 'MultiLineString':
      for (const line of geometry.type === 'LineString' ? [geometry.coordinates] : geometry.coordinates)
        shape.tracks.push(lineOf(unwrapped(withShortEdges(line))));
      break;
    case 'Polygon':
    case 'MultiPolygon':
      for (const ring of geometry.type === 'Polygon' ? geometry.coordinates : geometry.coordinates.flat())
        shape.rings.push(ringOf(withShortEdges(ring)));
      break;
    case 'GeometryCollection':
      for (const part of geometry.geometries) add(shape, part);
  }
}

const known = new WeakMap<Geometry, Shape>();

export function shapeOf(geometry: Geometry): Shape {
  let shape = known.get(geometry);
  if (!shape) {
    shape = { rings: [], tracks: [], points: [] };
    add(shape, geometry);
    known.set(geometry, shape);
  }
  return shape;
}

export function shapeOfBoxes(boxes: Box[]): Shape {
  const rings = boxes.map(({ west, south, east, north }) =>
    lineOf([
      [west, south],
      [east, south],
      [east, north],
      [west, north],
      [west, south],
    ]),
  );
  return { rings, tracks: [], points: [] };
}
