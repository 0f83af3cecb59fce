/** Meridians and parallels, labelled in the margin where they leave the frame. */
import { wrapSignedDeg } from '../../geo/geodesy.ts';
import { type Box, GREY, holds, inset, type Line, path, type Shape } from '../drawing/shapes.ts';
import { pairsOf } from '../plane/lines.ts';
import { Labels, type Spot } from './labels.ts';
import type { View } from './view.ts';

/** The room that labels take outside the frame. */
export const GRATICULE_MARGIN = 10;

const SECONDS = [1, 2, 5, 10, 15, 30];
const STEPS_SECONDS = [...SECONDS, ...SECONDS.map((s) => 60 * s), ...SECONDS.map((s) => 3600 * s)];
const LEAST_SPACING = 75;
const KM_PER_DEGREE = 111.2;
const STYLE = { size: 6, colour: GREY, halo: false };

interface GridLine {
  text: string;
  meridian: boolean;
  lines: Line[];
}

function angleText(seconds: number, stepSeconds: number, letters: string): string {
  const size = Math.abs(seconds);
  const two = (value: number) => String(value).padStart(2, '0');
  const minutes = stepSeconds < 3600 ? `${two(Math.floor(size / 60) % 60)}′` : '';
  const rest = stepSeconds < 60 ? `${two(size % 60)}″` : '';
  const letter = size === 0 || size === 180 * 3600 ? '' : letters[seconds < 0 ? 1 : 0];
  return `${Math.floor(size / 3600)}°${minutes}${rest}${letter}`;
}

function multiples(fromDeg: number, toDeg: number, stepSeconds: number): number[] {
  const first = Math.ceil((fromDeg * 3600) / stepSeconds);
  return Array.from({ length: Math.ceil((toDeg * 3600) / stepSeconds) - first }, (_, i) => (first + i) * stepSeconds);
}

function gridLines(view: View): GridLine[] {
  const [west, south, east, north] = view.extent;
  const stepFor = (deg: number) => STEPS_SECONDS.find((step) => step >= deg * 3600) ?? 30 * 3600;
  const latDeg = LEAST_SPACING / view.pointsPerKm / KM_PER_DEGREE;
  const latStep = stepFor(latDeg);
  const lonStep = stepFor(latDeg * Math.max(1, (east - west) / (north - south)));
  const traced = (at: (fraction: number) => number[]) =>
    view.linesOf({ type: 'LineString', coordinates: Array.from({ length: 361 }, (_, i) => at(i / 360)) });
  return [
    ...multiples(west, east, lonStep).map((seconds) => ({
      text: angleText(Math.round(3600 * wrapSignedDeg(seconds / 3600)), lonStep, 'EW'),
      meridian: true,
      lines: traced((fraction) => [seconds / 3600, south + (north - south) * fraction]),
    })),
    ...multiples(Math.max(south, -89.9999), north, latStep).map((seconds) => ({
      text: angleText(seconds, latStep, 'NS'),
      meridian: false,
      lines: traced((fraction) => [west + (east - west) * fraction, seconds / 3600]),
    })),
  ];
}

/** Where a line crosses the top or bottom of the frame, or with `sides` the left or right: a spot just outside. */
function exitsOf(line: Line, frame: Box, sides: boolean): Spot[] {
  const [across, along] = sides ? [0, 1] : [1, 0];
  const edges = sides ? [frame.x, frame.x + frame.width] : [frame.y, frame.y + frame.height];
  const spots: Spot[] = [];
  for (let i = 2; i < line.length; i += 2) {
    for (const [k, edge] of edges.entries()) {
      const fraction = (edge - line[i - 2 + across]) / (line[i + across] - line[i - 2 + across]);
      if (!(fraction >= 0 && fraction < 1)) continue;
      const at = line[i - 2 + along] + fraction * (line[i + along] - line[i - 2 + along]);
      const outside = edge + ((k === 0 ? -1 : 1) * GRATICULE_MARGIN) / 2;
      spots.push(sides ? [outside, at] : [at, outside]);
    }
  }
  return spots;
}

/** Near a pole, meridians leave by every side, and a parallel may not leave at all. That one is labelled on the map. */
export function drawGraticule(view: View, onMap: Labels): { lines: Shape; marginLabels: Shape[] } {
  const { frame } = view;
  const all = gridLines(view);
  const margin = new Labels(onMap.type, inset(frame, -GRATICULE_MARGIN));
  const polar = view.extent[2] - view.extent[0] > 120;
  for (const { text, meridian, lines } of all) {
    let labelled = false;
    for (const sides of polar ? (meridian ? [false, true] : []) : [!meridian]) {
      for (const spot of lines.flatMap((line) => exitsOf(line, frame, sides))) {
        labelled = margin.place(text, [spot], { ...STYLE, upward: sides }) || labelled;
      }
    }
    if (labelled || meridian || !polar) continue;
    const spots = lines.flatMap(pairsOf).filter(([x, y]) => holds(frame, x, y));
    onMap.place(
      text,
      spots.sort((a, b) => b[0] + b[1] - a[0] - a[1]).map(([x, y]): Spot => [x, y]),
      { ...STYLE, halo: true },
    );
  }
  const lines = path(
    all.flatMap((each) => each.lines),
    { stroke: { colour: '#93a3ad', width: 0.25 } },
  );
  return { lines, marginLabels: margin.shapes };
}
