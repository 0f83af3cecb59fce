/** Zones on the page. */
import type { Position } from 'geojson';
import { RADIANS_PER_DEGREE } from '../../geo/geodesy.ts';
import type { ZoneFeature, ZoneProperties } from '../../zones/result.ts';
import { type Box, group, holds, type Line, path, type Shape } from '../drawing/shapes.ts';
import { linesOf } from '../features.ts';
import { type FeatureKind, styleOf, type ZoneStyle } from '../palette.ts';
import { type Bounds, boundsOf } from '../plane/bounds.ts';
import type { Equidistant } from '../plane/equidistant.ts';
import { pairsOf } from '../plane/lines.ts';
import { thinned } from '../plane/thin.ts';
import type { Labels, Spot } from './labels.ts';
import type { View } from './view.ts';

export interface MapFeature {
  properties: Omit<ZoneProperties, 'kind'> & { kind: FeatureKind };
  geometry: ZoneFeature['geometry'];
}

/** A feature in the projection's kilometres. */
export interface Zone {
  properties: MapFeature['properties'];
  style: ZoneStyle;
  /** None for a track. */
  rings: Position[][];
  /** The rings without the seams along which they are cut at 180° and at a pole. */
  edges: Position[][];
}

/** Half the thinnest outline, less rounding, so that what is painted always covers the true zone. */
const THINNING = 0.12;
const HATCH_SPACING = 3.5;

const BOTTOM_FIRST: FeatureKind[] = [
  'terrain-gap',
  'line-of-sight',
  'exclusion',
  'overload',
  'operating-area',
  'horizon',
  'auxiliary',
  'time-percent',
  'aggregate',
  'coordination',
  'coordination-union',
];

const isSeam = (a: Position, b: Position) =>
  (Math.abs(a[0]) === 180 && a[0] === b[0]) || (Math.abs(a[1]) === 90 && a[1] === b[1]);

function zoneOf({ properties, geometry }: MapFeature, projection: Equidistant, style: ZoneStyle): Zone {
  const rings: Position[][] = [];
  const edges: Position[][] = [];
  for (const line of linesOf(geometry)) {
    const points = line.map(([lon, lat]) => projection.forward({ lat, lon }));
    let start = 0;
    for (let i = 1; i <= line.length; i++) {
      if (i < line.length && !isSeam(line[i - 1], line[i])) continue;
      if (i - start > 1) edges.push(i - start === line.length ? points : points.slice(start, i));
      start = i;
    }
    if (geometry.type === 'MultiPolygon') rings.push(points);
  }
  return { properties, style, rings, edges };
}

/** In the order given. Contours of one kind take their dashes by label, so that every site's match. */
export function projectZones(features: MapFeature[], projection: Equidistant): Zone[] {
  const drawn = features.filter(({ properties }) => BOTTOM_FIRST.includes(properties.kind));
  return drawn.map((feature) => {
    const { kind, label } = feature.properties;
    const labels = new Set(
      drawn.filter((other) => other.properties.kind === kind).map((other) => other.properties.label),
    );
    return zoneOf(feature, projection, styleOf(kind, [...labels].indexOf(label)));
  });
}

/** The horizon may be many times as far as a small zone, and is shown only if that costs the zone little. */
export function contentOf(zones: Zone[], sitesKm: Position[], leastKm: number): Bounds {
  const boundsWith = (kept: Zone[]) => {
    const around = sitesKm.map(([x, y]) => [
      [x - leastKm, y - leastKm],
      [x + leastKm, y + leastKm],
    ]);
    return boundsOf([...around, ...kept.flatMap(({ edges }) => edges)]);
  };
  const framed = zones.filter(({ properties }) => properties.kind !== 'terrain-gap');
  const wide = boundsWith(framed);
  const close = boundsWith(framed.filter(({ properties }) => properties.kind !== 'horizon'));
  const sizeOf = ([left, bottom, right, top]: Bounds) => Math.max(right - left, top - bottom);
  return sizeOf(wide) < 1.3 * sizeOf(close) ? wide : close;
}

function hatching({ x, y, width, height }: Box, angleDeg: number): Line[] {
  const reach = Math.hypot(width, height) / 2;
  const [dx, dy] = [Math.cos(angleDeg * RADIANS_PER_DEGREE), -Math.sin(angleDeg * RADIANS_PER_DEGREE)];
  return Array.from({ length: Math.ceil((2 * reach) / HATCH_SPACING) }, (_, i) => {
    const offset = i * HATCH_SPACING - reach;
    const [cx, cy] = [x + width / 2 - dy * offset, y + height / 2 + dx * offset];
    return [cx - dx * reach, cy - dy * reach, cx + dx * reach, cy + dy * reach];
  });
}

/** With `edges` the same array as `rings`, a large zone is written once. */
export function paint(style: ZoneStyle, rings: Line[], edges: Line[], within: Box): Shape[] {
  const { colour, width, dash, fillOpacity, hatchDeg } = style;
  const stroke = { colour, width, dash };
  const fill = fillOpacity === undefined ? null : { fill: colour, fillOpacity };
  if (fill && edges === rings) return [path(rings, { ...fill, stroke })];
  const hatch = hatchDeg !== undefined && rings.length > 0;
  return [
    ...(fill ? [path(rings, fill)] : []),
    ...(hatch ? [group([path(hatching(within, hatchDeg), { stroke: { colour, width: 0.3 } })], { clip: rings })] : []),
    path(edges, { stroke }),
  ];
}

function onPage(view: View, lines: Position[][]): Line[] {
  return lines.map((points) => {
    const line: Line = [];
    for (const point of points) line.push(...view.fromKm(point));
    return line;
  });
}

function lighter(line: Line): Line {
  const fewer = thinned(line, THINNING);
  // An islet that thinned to a point might not be painted at all.
  return fewer.length >= 8 ? fewer : line;
}

export function drawZones(view: View, zones: Zone[]): Shape[] {
  const order = ({ properties }: Zone) => BOTTOM_FIRST.indexOf(properties.kind);
  return zones
    .toSorted((a, b) => order(a) - order(b))
    .flatMap(({ style, rings, edges }) => {
      const whole = edges.length === rings.length && edges.every((edge, i) => edge === rings[i]);
      const outlines = onPage(view, edges).map(lighter);
      // No outline covers a seam, so thinning its two sides would open a crack.
      return paint(style, whole ? outlines : onPage(view, rings), outlines, view.frame);
    });
}

export const isInFrame = (view: View, { edges }: Zone) =>
  edges.some((edge) => edge.some((point) => holds(view.frame, ...view.fromKm(point))));

/** Writes its figure on each further contour. */
export function labelContours(view: View, zones: Zone[], labels: Labels): void {
  for (const { properties, style, edges } of zones) {
    const { kind, reliefDb, timePercent } = properties;
    if (kind !== 'auxiliary' && kind !== 'time-percent') continue;
    const spots = onPage(view, edges)
      .flatMap(pairsOf)
      .sort((a, b) => a[0] + a[1] - b[0] - b[1]);
    const text = kind === 'auxiliary' ? `−${reliefDb} dB` : `${timePercent} %`;
    labels.place(
      text,
      spots.map(([x, y]): Spot => [x, y]),
      { size: 6, face: 'bold', colour: style.colour },
    );
  }
}
