/** The offline map under a zone. Its rings are spherical, as d3-geo reads them: clockwise, and not cut at 180°. */
import { geoArea } from 'd3-geo';
import type { Polygon, Position } from 'geojson';
import { feature, mesh } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import { type Bounds, boundsMeet, boundsOf } from '../export/plane/bounds.ts';
import type { LatLon } from '../geo/geodesy.ts';

/** A polygon's rings, or a single line. */
export interface Piece {
  bounds: Bounds;
  /** Decoded when asked for, as a map needs few of them. */
  lines(): Position[][];
}

export interface Country {
  name: string;
  polygons: Piece[];
}

export interface Place extends LatLon {
  name: string;
  population: number;
  capital: boolean;
}

export interface Basemap {
  countries: Country[];
  borders: Piece[];
  /** Within Australia, Brazil, Canada and the United States. */
  stateBorders: Piece[];
  lakes: Piece[];
  /** Coarse, for a locator. */
  worldCountries: Piece[];
  places: Place[];
}

export const BASEMAP_CREDIT = 'Coasts, borders and lakes: Natural Earth. Place names: GeoNames (CC BY 4.0).';

const objectOf = (topology: Topology, name: string) => topology.objects[name] as GeometryCollection;

/** `gu` is a state's country. */
const propertiesOf = (area: { properties?: unknown }) => (area.properties ?? {}) as { name?: string; gu?: string };

/** The corners of each arc's bounds, in degrees. Arcs are stored as steps on a grid. */
function arcCorners({ arcs, transform }: Topology): Position[][] {
  const { scale = [1, 1], translate = [0, 0] } = transform ?? {};
  return arcs.map((steps) => {
    const [least, most, at] = [
      [Infinity, Infinity],
      [-Infinity, -Infinity],
      [0, 0],
    ];
    for (const step of steps) {
      for (let axis = 0; axis < 2; axis++) {
        at[axis] += step[axis];
        least[axis] = Math.min(least[axis], at[axis]);
        most[axis] = Math.max(most[axis], at[axis]);
      }
    }
    return [least, most].map((corner) => corner.map((value, axis) => value * scale[axis] + translate[axis]));
  });
}

function ringsOf(topology: Topology, arcs: number[][]): Position[][] {
  const polygon = feature(topology, { type: 'Polygon', arcs }).geometry as Polygon;
  const [shell] = polygon.coordinates;
  // Rounding has turned a few islets inside out, and each would cover the rest of the earth.
  return shell.length < 20 && geoArea(polygon) > 2 * Math.PI ? [shell.toReversed()] : polygon.coordinates;
}

export function areasOf(topology: Topology, name: string): Country[] {
  const corners = arcCorners(topology);
  return objectOf(topology, name).geometries.map((area) => {
    const all = area.type === 'MultiPolygon' ? area.arcs : area.type === 'Polygon' ? [area.arcs] : [];
    const polygons = all.map((arcs) => {
      const bounds = boundsOf(arcs.flat().map((arc) => corners[arc < 0 ? ~arc : arc]));
      // Antarctica's ring goes round the pole without reaching it.
      if (bounds[1] < -84) bounds[1] = -90;
      return { bounds, lines: () => ringsOf(topology, arcs) };
    });
    return { name: propertiesOf(area).name ?? '', polygons };
  });
}

/** The lines that two areas share. States of different countries meet at a national border, which is left out. */
export function bordersOf(topology: Topology, name: string): Piece[] {
  const shared = mesh(
    topology,
    objectOf(topology, name),
    (a, b) => a !== b && propertiesOf(a).gu === propertiesOf(b).gu,
  );
  return shared.coordinates.map((line) => ({ bounds: boundsOf([line]), lines: () => [line] }));
}

/** `bounds` may run past ±180°. */
export function piecesWithin(pieces: Piece[], [west, south, east, north]: Bounds): Piece[] {
  return pieces.filter((piece) =>
    [-360, 0, 360].some((shift) => boundsMeet(piece.bounds, [west + shift, south, east + shift, north])),
  );
}
