/** The scale bar, the north arrow, the locator and the band of warnings. */
import { geoGraticule, geoOrthographic } from 'd3-geo';
import type { Basemap } from '../../basemap/basemap.ts';
import type { Warning } from '../../warning.ts';
import { Flow } from '../drawing/flow.ts';
import { circle, group, INK, path, rectangle, type Shape } from '../drawing/shapes.ts';
import type { Typesetter } from '../drawing/type.ts';
import { boundsOf } from '../plane/bounds.ts';
import { pairsOf, projectedLines } from '../plane/lines.ts';
import { grouped } from '../wording.ts';
import { SEA } from './ground.ts';
import { type Labels, squareAt } from './labels.ts';
import { CUT_OFF } from './marks.ts';
import { roundUpTo, type View } from './view.ts';

export const SCALE_BAR_WIDTH = 215;
const MAX_WARNINGS = 8;
const OUTLINE = { colour: INK, width: 0.4 };

/** Its top left corner is the origin. */
export function scaleBar({ pointsPerKm }: View, type: Typesetter): Shape[] {
  const partKm = roundUpTo([1, 2, 2.5, 5], 22 / pointsPerKm);
  const parts = Math.min(5, Math.floor((SCALE_BAR_WIDTH - 35) / (partKm * pointsPerKm)));
  const width = partKm * pointsPerKm;
  const [unit, perKm] = partKm < 0.5 ? ['m', 1000] : ['km', 1];
  const style = { size: 6, anchor: 'middle' } as const;
  const figures = Array.from({ length: parts + 1 }, (_, i) => String(Number((i * partKm * perKm).toPrecision(6))));
  return [
    ...figures
      .slice(1)
      .map((_, i) =>
        path([rectangle({ x: i * width, y: 8, width, height: 3 })], { fill: i % 2 ? '#fff' : INK, stroke: OUTLINE }),
      ),
    ...figures.map((figure, i) => type.text(figure, i * width, 5.5, style)),
    type.text(unit, parts * width + type.width(figures[parts], style) / 2 + 3, 5.5, { size: 6 }),
  ];
}

export const scaleText = ({ scale }: View) => `1:${grouped(scale)}`;

/** In the top right corner. At a pole there is no north, and up is azimuth 0°. */
export function northArrow({ frame, projection }: View, labels: Labels): Shape[] {
  const [x, y] = [frame.x + frame.width - 18, frame.y + 25];
  labels.reserve({ x: x - 12, y: y - 20, width: 24, height: 42 });
  const atPole = Math.abs(projection.centre.lat) === 90;
  const half = (side: number) => [x, y - 9, x + 4.5 * side, y + 11, x, y + 7, x, y - 9];
  return [
    path([half(-1)], { fill: INK, stroke: OUTLINE }),
    path([half(1)], { fill: '#fff', stroke: OUTLINE }),
    labels.type.text(atPole ? '0°' : 'N', x, y - 11.5, { size: 8, face: 'bold', anchor: 'middle', halo: true }),
    ...(atPole ? [] : [labels.type.text('true', x, y + 18, { size: 5.5, anchor: 'middle', halo: true })]),
  ];
}

/** A globe turned to the map's centre, with the frame on it. Its top left corner is the origin. */
export function locator(view: View, { worldCountries }: Basemap, radius: number): Shape[] {
  const { lat, lon } = view.projection.centre;
  const globe = geoOrthographic().rotate([-lon, -lat]).scale(radius).translate([radius, radius]).precision(0.2);
  const land = projectedLines(globe, { type: 'MultiPolygon', coordinates: worldCountries.map(({ lines }) => lines()) });
  const corners = pairsOf(rectangle(view.frame)).map(([x, y]) => view.placeAt(x, y));
  const frame = projectedLines(globe, {
    type: 'LineString',
    coordinates: corners.map((place) => [place.lon, place.lat]),
  });
  const [left, , right] = boundsOf(frame.map(pairsOf));
  const mark = view.radiusKm < 5000 && right - left > 3 ? frame : [rectangle(squareAt(radius, radius, 1.5))];
  return [
    path([circle(radius, radius, radius)], { fill: SEA }),
    path(projectedLines(globe, geoGraticule().step([30, 30])()), { stroke: { colour: '#fff', width: 0.3 } }),
    path(land, { fill: '#b9b7ab', stroke: { colour: '#f4f2e9', width: 0.15 } }),
    path([circle(radius, radius, radius)], { stroke: OUTLINE }),
    path(mark, { stroke: { colour: CUT_OFF.colour, width: 0.9 } }),
  ];
}

/** One of each kind of warning, so that many sites cannot crowd out the map. */
function firstOfEachCode(warnings: Warning[]): string[] {
  return [...new Set(warnings.map(({ code }) => code))].map((code) => {
    const [first, ...more] = warnings.filter((warning) => warning.code === code);
    return more.length > 0 ? `${first.message} (And ${more.length} more like this.)` : first.message;
  });
}

export function warningBand(warnings: Warning[], type: Typesetter, width: number): { shapes: Shape[]; height: number } {
  if (warnings.length === 0) return { shapes: [], height: 0 };
  const flow = new Flow(type, width - 10);
  const messages = warnings.length > MAX_WARNINGS ? firstOfEachCode(warnings) : warnings.map(({ message }) => message);
  const rows = messages.map((message) => [{ text: 'WARNING', face: 'bold', colour: CUT_OFF.colour } as const, message]);
  flow.table({ columns: [{ share: 44 }, { share: width - 54 }], rows, size: 6.8, padding: 0.6 });
  const height = flow.y + 6;
  const box = path([rectangle({ x: 0, y: 0, width, height })], {
    fill: '#fff6e8',
    stroke: { colour: CUT_OFF.colour, width: 0.8 },
  });
  return { shapes: [box, group(flow.shapes, { x: 5, y: 3 })], height: height + 4 };
}
