/** Radar sites, stations, range rings and the range limit. */
import type { ScreenedStation } from '../../aggregate/result.ts';
import { destination } from '../../geo/geodesy.ts';
import type { ZoneResult } from '../../zones/result.ts';
import { isAtRangeLimit } from '../azimuths.ts';
import { circle, INK, type Line, path, rectangle, type Shape, type Stroke } from '../drawing/shapes.ts';
import { grouped, nameOf } from '../wording.ts';
import { type Labels, type Spot, spotsAround, squareAt } from './labels.ts';
import { roundUpTo, type View } from './view.ts';

export const RING: Stroke = { colour: '#4d4d4d', width: 0.3 };
export const CUT_OFF: Stroke = { colour: '#b00020', width: 4, dash: [0.9, 2] };

const RING_SPACING = 55;
const MAX_SITES_WITH_RINGS = 4;

export function siteSymbol(x: number, y: number): Shape {
  return path([[x, y - 4.6, x + 4, y + 2.3, x - 4, y + 2.3, x, y - 4.6]], {
    fill: INK,
    stroke: { colour: '#fff', width: 0.7 },
  });
}

/** Those that must move are filled squares, and the rest open circles. */
export function stationSymbols(points: number[][], moves: boolean, radius = 1.7): Shape[] {
  const paint = moves
    ? { fill: '#0b3c8a', stroke: { colour: '#fff', width: radius / 5 } }
    : { fill: '#fff', stroke: { colour: '#0b3c8a', width: radius / 3 } };
  return points.map(([x, y]) => path([moves ? rectangle(squareAt(x, y, radius)) : circle(x, y, 0.8 * radius)], paint));
}

export function drawStations(view: View, stations: ScreenedStation[]): Shape[] {
  const radius = stations.length > 500 ? 0.9 : 1.7;
  return [false, true].flatMap((moves) => {
    const points = stations.filter((station) => station.moves === moves).map((station) => view.pointOf(station));
    return stationSymbols(points, moves, radius);
  });
}

/** Several sites are numbered, as in the panel. */
export function drawSites(view: View, results: ZoneResult[], labels: Labels): Shape[] {
  const style = { size: 7.5, face: 'bold' } as const;
  const points = results.map(({ centre }) => view.pointOf(centre));
  for (const [x, y] of points) labels.reserve(squareAt(x, y, 4.5));
  for (const [i, result] of results.entries()) {
    const spots = [6, 16].flatMap((distance) => spotsAround(...points[i], distance));
    const several = results.length > 1;
    const name = several
      ? `${i + 1} ${result.study.radar.name ?? nameOf(result)}`
      : (result.study.radar.name ?? 'Radar');
    if (!labels.place(labels.type.shortened(name, 110, style), spots, style) && several)
      labels.place(`${i + 1}`, spots, style);
  }
  return points.map(([x, y]) => siteSymbol(x, y));
}

const arcOf = (view: View, { centre }: ZoneResult, radiusKm: number, azimuthsDeg: number[]): Line =>
  azimuthsDeg.flatMap((azimuthDeg) => view.pointOf(destination(centre, azimuthDeg, radiusKm)));

const EVERY_DEGREE = Array.from({ length: 361 }, (_, i) => i % 360);
const LABEL_AZIMUTHS_DEG = [45, 225, 135, 315, 60, 240, 120, 300, 90, 270, 20, 200, 160, 340];

const spotsOn = (line: Line) => Array.from({ length: line.length / 2 }, (_, i): Spot => [line[2 * i], line[2 * i + 1]]);

/** Round one site they fill the frame. Round several they stop at each zone's reach. */
export function drawRings(view: View, results: ZoneResult[], labels: Labels): Line[] {
  if (results.length > MAX_SITES_WITH_RINGS) return [];
  const stepKm = roundUpTo([1, 2, 2.5, 5], RING_SPACING / view.pointsPerKm);
  return results.flatMap((result) => {
    const reachKm = results.length > 1 ? result.maxDistanceKm : view.radiusKm;
    return Array.from({ length: Math.floor(reachKm / stepKm) }, (_, i) => {
      const radiusKm = Number(((i + 1) * stepKm).toPrecision(6));
      const text = `${radiusKm < 100 ? radiusKm : grouped(radiusKm)} km`;
      const spots = spotsOn(arcOf(view, result, radiusKm, LABEL_AZIMUTHS_DEG));
      labels.place(text, spots, { size: 5.5, face: 'italic', colour: RING.colour });
      return arcOf(view, result, radiusKm, EVERY_DEGREE);
    });
  });
}

/** The arcs along which a zone is cut off by the range of the computation, the longest of them labelled. */
export function drawCutOffs(view: View, results: ZoneResult[], labels: Labels): Line[] {
  return results.flatMap((result) => {
    const { envelopeKm, grid } = result;
    const stepDeg = 360 / envelopeKm.length;
    // An arc shorter than a few dashes would not be seen.
    const spareDeg = Math.max(stepDeg, (3 * 57.3) / (grid.rangeKm * view.pointsPerKm));
    const spans: number[][] = [];
    for (const [i, distanceKm] of envelopeKm.entries()) {
      if (!isAtRangeLimit(result, distanceKm)) continue;
      const last = spans.at(-1);
      if (last && i * stepDeg - spareDeg <= last[1]) last[1] = i * stepDeg + spareDeg;
      else spans.push([i * stepDeg - spareDeg, i * stepDeg + spareDeg]);
    }
    const [longest] = spans.toSorted((a, b) => b[1] - b[0] - (a[1] - a[0]));
    const along = ([from, to]: number[], fractions: number[]) =>
      fractions.map((fraction) => from + (to - from) * fraction);
    if (longest) {
      const middles = spotsOn(arcOf(view, result, grid.rangeKm, along(longest, [0.5, 0.3, 0.7, 0.1, 0.9])));
      const spots = middles.flatMap(([x, y]) => spotsAround(x, y, 6));
      labels.place(`Cut off at ${grid.rangeKm} km`, spots, { size: 6.5, face: 'bold', colour: CUT_OFF.colour });
    }
    const fractions = Array.from({ length: 181 }, (_, i) => i / 180);
    return spans.map((span) => arcOf(view, result, grid.rangeKm + 2 / view.pointsPerKm, along(span, fractions)));
  });
}
