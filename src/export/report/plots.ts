import type { Flow } from '../drawing/flow.ts';
import { circle, GREY, INK, type Line, path, RULE, rectangle, type Shape, type Stroke } from '../drawing/shapes.ts';
import { roundUpTo } from '../map/view.ts';
import { boundsOf } from '../plane/bounds.ts';
import { polar } from '../plane/equidistant.ts';
import { thinned } from '../plane/thin.ts';

export const PLOT_HEIGHT = 122;
export const POLAR_HEIGHT = 250;
const TICK = { size: 6.5, colour: GREY };
export const CURVE: Stroke = { colour: '#6b1d00', width: 0.8 };
export const LIMIT: Stroke = { colour: INK, width: 0.8, dash: [4, 2] };

/** Round values that span from `least` to `most`. */
function ticksOf(least: number, most: number): number[] {
  const step = roundUpTo([1, 2, 2.5, 5], Math.max(most - least, 0.05) / 6);
  const first = Math.floor(least / step);
  const count = Math.max(1, Math.ceil(most / step) - first);
  return Array.from({ length: count + 1 }, (_, i) => Number(((first + i) * step).toPrecision(6)));
}

const scaleOf = (ticks: number[]) => (value: number) => (value - ticks[0]) / (ticks[ticks.length - 1] - ticks[0]);

interface Axis {
  title: string;
  ticks: number[];
}

function linePlot(flow: Flow, across: Axis & { unit: string }, up: Axis, points: number[][], limit?: number): void {
  const { type } = flow;
  flow.figure(PLOT_HEIGHT, (top) => {
    const box = { x: 38, y: top + 6, width: flow.width - 48, height: PLOT_HEIGHT - 30 };
    const [right, bottom] = [box.x + box.width, box.y + box.height];
    const xOf = (value: number) => box.x + scaleOf(across.ticks)(value) * box.width;
    const yOf = (value: number) => bottom - scaleOf(up.ticks)(value) * box.height;
    const level = (value: number) => [box.x, yOf(value), right, yOf(value)];
    const curve = thinned(
      points.flatMap(([x, y]) => [xOf(x), yOf(y)]),
      0.05,
    );
    const grid = [...up.ticks.map(level), ...across.ticks.map((value) => [xOf(value), box.y, xOf(value), bottom])];
    return [
      path([[curve[0], bottom, ...curve, curve[curve.length - 2], bottom]], { fill: '#f8e3d2' }),
      path(grid, { stroke: { ...RULE, width: 0.25 } }),
      path([rectangle(box)], { stroke: { colour: GREY, width: 0.5 } }),
      path([curve], { stroke: CURVE }),
      path(limit === undefined ? [] : [level(limit)], { stroke: LIMIT }),
      ...up.ticks.map((value) => type.text(String(value), box.x - 4, yOf(value) + 2.3, { ...TICK, anchor: 'end' })),
      ...across.ticks.map((value) =>
        type.text(value + across.unit, xOf(value), bottom + 9, { ...TICK, anchor: 'middle' }),
      ),
      type.text(across.title, box.x + box.width / 2, bottom + 19, { size: 7, anchor: 'middle' }),
      type.text(up.title, 7, box.y + box.height / 2, { size: 7, anchor: 'middle', upward: true }),
    ];
  });
}

const multiples = (step: number, last: number) => Array.from({ length: last / step + 1 }, (_, i) => step * i);

/** `values` are on evenly spaced bearings from true north. The vertical axis always holds 0. */
export function azimuthPlot(flow: Flow, values: number[], title: string): void {
  const points = [...values, values[0]].map((value, i) => [(360 * i) / values.length, value]);
  const [, least, , most] = boundsOf([points, [[0, 0]]]);
  const across = { title: 'Azimuth from true north', unit: '°', ticks: multiples(30, 360) };
  linePlot(flow, across, { title, ticks: ticksOf(least, most) }, points);
}

/** Each point is a percentage and a level. Levels far under the limit are drawn at the foot. */
export function distributionPlot(flow: Flow, points: number[][], limitDb: number): void {
  const shown = points.map(([percent, db]) => [percent, Math.max(db, limitDb - 60)]);
  const [, least, , most] = boundsOf([
    shown,
    [
      [0, limitDb - 1],
      [0, limitDb + 1],
    ],
  ]);
  const across = {
    title: 'Share of the draws that stay within the level. The dashed line is the limit.',
    unit: ' %',
    ticks: multiples(10, 100),
  };
  linePlot(flow, across, { title: 'I/N, dB', ticks: ticksOf(least, most) }, shown, limitDb);
}

export interface PolarCurve {
  label: string;
  stroke: Stroke;
  /** Each run of azimuths and levels is one line. */
  runs: [azimuthDeg: number, db: number][][];
}

/** Levels under `floorDb` are drawn at the centre. */
export function polarPlot(flow: Flow, curves: PolarCurve[], floorDb: number, topDb: number): void {
  const { type } = flow;
  const ticks = ticksOf(floorDb, topDb);
  const radius = POLAR_HEIGHT / 2 - 20;
  flow.figure(POLAR_HEIGHT, (top) => {
    const [cx, cy] = [radius + 50, top + POLAR_HEIGHT / 2];
    const at = (azimuthDeg: number, distance: number): Line => {
      const [east, north] = polar(azimuthDeg, distance);
      return [cx + east, cy - north];
    };
    const distanceOf = (db: number) => radius * Math.max(0, scaleOf(ticks)(db));
    const azimuths = multiples(30, 330);
    const keyX = cx + radius + 50;
    return [
      path(
        [
          ...ticks.slice(1).map((db) => circle(cx, cy, distanceOf(db))),
          ...azimuths.map((deg) => [cx, cy, ...at(deg, radius)]),
        ],
        { stroke: RULE },
      ),
      ...curves.flatMap(({ label, stroke, runs }, i): Shape[] => [
        path(
          runs.map((run) => run.flatMap(([deg, db]) => at(deg, distanceOf(db)))),
          { stroke },
        ),
        path([[keyX, cy + 13 * (i - 1), keyX + 22, cy + 13 * (i - 1)]], { stroke }),
        type.text(label, keyX + 28, cy + 13 * (i - 1) + 2.5, { size: 7.5 }),
      ]),
      ...azimuths.map((deg) => {
        const [x, y] = at(deg, radius + 11);
        return type.text(`${deg}°`, x, y + 2.3, { ...TICK, anchor: 'middle' });
      }),
      ...ticks.slice(1).map((db) => type.text(`${db} dB`, cx + 2, cy - distanceOf(db) + 7, { ...TICK, halo: true })),
    ];
  });
}
