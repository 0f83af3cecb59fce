/** Sea, land, borders and their names. */
import type { MultiLineString, Polygon } from 'geojson';
import { type Basemap, type Piece, type Place, piecesWithin } from '../../basemap/basemap.ts';
import { insideTest } from '../../geo/antimeridian.ts';
import { wrapSignedDeg } from '../../geo/geodesy.ts';
import { circle, holds, INK, type Line, path, rectangle, type Shape, type Stroke } from '../drawing/shapes.ts';
import { pairsOf } from '../plane/lines.ts';
import { thinned } from '../plane/thin.ts';
import { type Labels, type Spot, spotsAround, squareAt } from './labels.ts';
import { LAND, type Relief } from './relief.ts';
import type { View } from './view.ts';

export const SEA = '#d9e8f1';
const SHORE = '#3c6f8f';
export const BORDER: Stroke = { colour: '#5f5566', width: 0.6, dash: [3.5, 1.2, 0.8, 1.2] };
export const STATE_BORDER: Stroke = { colour: '#8f8796', width: 0.4, dash: [2, 1.2] };

const MAX_PLACES = 45;
const PLACE_SPACING = 30;

/** Lakes and state borders, which come from the coarsest data, are then left out. */
export const isTooCloseForBasemap = ({ scale }: View) => scale < 250_000;

export interface Land {
  name: string;
  rings: Line[];
}

function projected(view: View, pieces: Piece[], type: 'Polygon' | 'MultiLineString'): Line[] {
  return piecesWithin(pieces, view.extent).flatMap(({ lines }) =>
    view.linesOf({ type, coordinates: lines() } as Polygon | MultiLineString),
  );
}

export function landsIn(view: View, { countries }: Basemap): Land[] {
  return countries
    .map(({ name, polygons }) => ({ name, rings: projected(view, polygons, 'Polygon') }))
    .filter(({ rings }) => rings.length > 0);
}

/** As in the computation, land is what either the coastline or the terrain calls land. */
export function drawGround(view: View, basemap: Basemap, lands: Land[], relief: Relief | null): Shape[] {
  const rings = lands.flatMap((land) => land.rings);
  const lakes = isTooCloseForBasemap(view) ? [] : projected(view, basemap.lakes, 'Polygon');
  return [
    path([rectangle(view.frame)], { fill: SEA }),
    // The land then covers all of these lines but the seaward half of the outermost.
    path([...rings.map((ring) => thinned(ring, 0.05)), ...(relief?.shore ?? [])], {
      stroke: { colour: SHORE, width: 0.9 },
    }),
    path(rings, { fill: LAND }),
    ...(relief ? [relief.picture] : []),
    path(lakes, { fill: SEA, stroke: { colour: SHORE, width: 0.3 } }),
  ];
}

export function bordersIn(view: View, basemap: Basemap): { national: Line[]; state: Line[] } {
  const states = isTooCloseForBasemap(view) ? [] : basemap.stateBorders;
  return {
    national: projected(view, basemap.borders, 'MultiLineString'),
    state: projected(view, states, 'MultiLineString'),
  };
}

/** Each name goes as near the middle of what shows of its country as it can, with both ends on that country. */
export function nameCountries({ frame }: View, lands: Land[], labels: Labels): void {
  const style = { size: 8, colour: '#5f5566', face: 'italic' } as const;
  const side = 36;
  const grid = Array.from(
    { length: side * side },
    (_, i): Spot => [
      frame.x + (((i % side) + 0.5) * frame.width) / side,
      frame.y + ((Math.floor(i / side) + 0.5) * frame.height) / side,
    ],
  );
  for (const { name, rings } of lands) {
    const tests = rings.filter((ring) => ring.length > 8).map((ring) => insideTest(pairsOf(ring)));
    const isInside = (x: number, y: number) => tests.filter((test) => test([x, y])).length % 2 === 1;
    const inside = grid.filter(([x, y]) => isInside(x, y));
    const [middleX, middleY] = ([0, 1] as const).map(
      (axis) => inside.reduce((sum, spot) => sum + spot[axis], 0) / inside.length,
    );
    const text = name.toUpperCase();
    const half = 0.45 * labels.type.width(text, style);
    const spots = inside
      .filter(([x, y]) => isInside(x - half, y) && isInside(x + half, y))
      .sort((a, b) => Math.hypot(a[0] - middleX, a[1] - middleY) - Math.hypot(b[0] - middleX, b[1] - middleY));
    labels.place(text, spots, style);
  }
}

const weightOf = ({ population, capital }: Place) => population * (capital ? 10 : 1);

/** The largest first, spread over the map. Returns their dots. */
export function namePlaces(view: View, { places }: Basemap, labels: Labels): Shape[] {
  const [west, south, east, north] = view.extent;
  const middle = (west + east) / 2;
  const near = places
    .filter(({ lat, lon }) => lat >= south && lat <= north && Math.abs(wrapSignedDeg(lon - middle)) <= east - middle)
    .sort((a, b) => weightOf(b) - weightOf(a));
  const shown: [number, number][] = [];
  const dots: Shape[] = [];
  for (const place of near) {
    if (shown.length === MAX_PLACES) break;
    const [x, y] = view.pointOf(place);
    if (!holds(view.frame, x, y) || shown.some(([px, py]) => Math.hypot(px - x, py - y) < PLACE_SPACING)) continue;
    const large = place.capital || place.population >= 500_000;
    const style = { size: large ? 7 : 6, face: place.capital ? 'bold' : 'regular' } as const;
    const dot = squareAt(x, y, 2);
    if (!labels.type.has(place.name, style.face) || !labels.isFree(dot)) continue;
    if (!labels.place(place.name, spotsAround(x, y, 3.5), style)) continue;
    labels.reserve(dot);
    shown.push([x, y]);
    dots.push(path([circle(x, y, large ? 1.8 : 1.2)], { fill: '#fff', stroke: { colour: INK, width: 0.5 } }));
  }
  return dots;
}
