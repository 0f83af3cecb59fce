import type { Flow } from '../drawing/flow.ts';
import { circle, GREY, INK, type Line, path, RULE, rectangle, type Shape, type Stroke } from '../drawing/shapes.ts';
import { roundUpTo } from '../map/view.ts';
import { polar } from '../plane/equidistant.ts';
import { thinned } from '../plane/thin.ts';

export const PLOT_HEIGHT = 150;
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

/** `values` are on evenly spaced bearings from true north. The vertical axis always holds 0. */
export function azimuthPlot(flow: Flow, values: number[], title: string): void {
  const { type } = flow;
  const ticks = ticksOf(
    values.reduce((a, b) => Math.min(a, b), 0),
    values.reduce((a, b) => Math.max(a, b), 0),
  );
  flow.figure(PLOT_HEIGHT, (top) => {
    const box = { x: 38, y: top + 6, width: flow.width - 46, height: PLOT_HEIGHT - 32 };
    const bottom = box.y + box.height;
    const xOf = (azimuthDeg: number) => box.x + (azimuthDeg / 360) * box.width;
    const yOf = (value: number) => bottom - scaleOf(ticks)(value) * box.height;
    const azimuths = Array.from({ length: 13 }, (_, i) => 30 * i);
    const curve = thinned(
      [...values, values[0]].flatMap((value, i) => [xOf((360 * i) / values.length), yOf(value)]),
      0.05,
    );
    return [
      path([[xOf(0), yOf(0), ...curve, xOf(360), yOf(0)]], { fill: '#f8e3d2' }),
      path(
        [
          ...ticks.map((v) => [box.x, yOf(v), xOf(360), yOf(v)]),
          ...azimuths.map((a) => [xOf(a), box.y, xOf(a), bottom]),
        ],
        { stroke: { ...RULE, width: 0.25 } },
      ),
      path([rectangle(box)], { stroke: { colour: GREY, width: 0.5 } }),
      path([curve], { stroke: CURVE }),
      ...ticks.map((value) => type.text(String(value), box.x - 4, yOf(value) + 2.3, { ...TICK, anchor: 'end' })),
      ...azimuths.map((deg) => type.text(`${deg}°`, xOf(deg), bottom + 9, { ...TICK, anchor: 'middle' })),
      type.text('Azimuth from true north', xOf(180), bottom + 19, { size: 7, anchor: 'middle' }),
      type.text(title, 7, box.y + box.height / 2, { size: 7, anchor: 'middle', upward: true }),
    ];
  });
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
    const azimuths = Array.from({ length: 12 }, (_, i) => 30 * i);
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
