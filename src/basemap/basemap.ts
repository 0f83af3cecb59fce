/** The offline map under a zone. Its rings are spherical, as d3-geo reads them: clockwise, and not cut at 180°. */
import { geoArea } from 'd3-geo';
import type { FeatureCollection, MultiPolygon, Polygon, Position } from 'geojson';
import { feature, mesh } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import { type Bounds, boundsMeet, boundsOf } from '../export/plane/bounds.ts';
import type { LatLon } from '../geo/geodesy.ts';

/** A polygon's rings, or a single line. */
export interface Piece {
  lines: Position[][];
  bounds: Bounds;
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

const objectOf = (topology: Topology, name: string) => topology.objects[name] as GeometryCollection<{ gu?: string }>;

function piecesOf(geometry: Polygon | MultiPolygon | null): Piece[] {
  if (!geometry) return [];
  return (geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates).flatMap((rings) => {
    // Rounding has turned a few islets inside out, and each would cover the rest of the earth.
    const insideOut = rings[0].length < 20 && geoArea({ type: 'Polygon', coordinates: rings }) > 2 * Math.PI;
    const lines = insideOut ? [rings[0].toReversed()] : rings;
    const bounds = boundsOf(lines);
    // Antarctica's ring goes round the pole without reaching it.
    if (bounds[1] < -84) bounds[1] = -90;
    return { lines, bounds };
  });
}

export function countriesOf(topology: Topology, name: string): Country[] {
  const { features } = feature(topology, objectOf(topology, name)) as FeatureCollection<Polygon | MultiPolygon>;
  return features.map(({ properties, geometry }) => ({ name: properties?.name ?? '', polygons: piecesOf(geometry) }));
}

/** The lines that two areas share. States of different countries meet at a national border, which is left out. */
export function bordersOf(topology: Topology, name: string): Piece[] {
  const countryOf = (area: { properties?: unknown }) => (area.properties as { gu?: string } | undefined)?.gu;
  const { coordinates } = mesh(topology, objectOf(topology, name), (a, b) => a !== b && countryOf(a) === countryOf(b));
  return coordinates.map((line) => ({ lines: [line], bounds: boundsOf([line]) }));
}

/** `bounds` may run past ±180°. */
export function piecesWithin(pieces: Piece[], [west, south, east, north]: Bounds): Piece[] {
  return pieces.filter((piece) =>
    [-360, 0, 360].some((shift) => boundsMeet(piece.bounds, [west + shift, south, east + shift, north])),
  );
}
