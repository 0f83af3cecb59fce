/** Radar sites, stations, range rings and the range limit. */
import type { ScreenedStation } from '../../aggregate/result.ts';
import { destination, RADIANS_PER_DEGREE } from '../../geo/geodesy.ts';
import type { ZoneResult } from '../../zones/result.ts';
import { isAtRangeLimit } from '../azimuths.ts';
import { INK, type Line, path, rectangle, type Shape, type Stroke } from '../drawing/shapes.ts';
import { polar } from '../plane/equidistant.ts';
import { nameOf } from '../wording.ts';
import { type Labels, type Spot, spotsAround, squareAt } from './labels.ts';
import { roundUpTo, type View } from './view.ts';

export const RING: Stroke = { colour: '#666666', width: 0.25 };
export const CUT_OFF: Stroke = { colour: '#b00020', width: 4, dash: [0.9, 2] };

const RING_SPACING = 46;
const MAX_STATIONS_KEPT_CLEAR = 300;
const MAX_SITES_WITH_RINGS = 4;

export function siteSymbol(x: number, y: number): Shape {
  return path([[x, y - 4.6, x + 4, y + 2.3, x - 4, y + 2.3, x, y - 4.6]], {
    fill: INK,
    stroke: { colour: '#fff', width: 0.7 },
  });
}

const diamond = (x: number, y: number, r: number) => [x, y - r, x + r, y, x, y + r, x - r, y, x, y - r];

/** Those that must move are filled squares, and the rest open diamonds. */
export function stationSymbols(points: number[][], moves: boolean, radius = 2): Shape[] {
  const paint = moves
    ? { fill: '#0b3c8a', stroke: { colour: '#fff', width: radius / 5 } }
    : { fill: '#fff', stroke: { colour: '#0b3c8a', width: radius / 3 } };
  return points.map(([x, y]) => path([moves ? rectangle(squareAt(x, y, radius)) : diamond(x, y, 1.2 * radius)], paint));
}

export function drawStations(view: View, stations: ScreenedStation[], labels: Labels): Shape[] {
  const crowded = stations.length > MAX_STATIONS_KEPT_CLEAR;
  return [false, true].flatMap((moves) => {
    const points = stations.filter((station) => station.moves === moves).map((station) => view.pointOf(station));
    if (crowded) return stationSymbols(points, moves, 0.9);
    for (const [x, y] of points) labels.reserve(squareAt(x, y, 2.5));
    return stationSymbols(points, moves);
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
      const text = stepKm < 0.5 ? `${Math.round(1000 * radiusKm)} m` : `${radiusKm} km`;
      const spots = spotsOn(arcOf(view, result, radiusKm, LABEL_AZIMUTHS_DEG));
      labels.place(text, spots, { size: 5.5, face: 'italic', colour: '#444444' });
      return arcOf(view, result, radiusKm, EVERY_DEGREE);
    });
  });
}

/** Outside the range limit, or with a `side` of -1 inside it, and reading away from the line. */
function spotBeside(view: View, result: ZoneResult, azimuthDeg: number, side: number): Spot {
  const [x, y] = arcOf(view, result, result.grid.rangeKm + (10 * side) / view.pointsPerKm, [azimuthDeg]);
  const [east] = polar(azimuthDeg, side);
  return [x, y, Math.abs(east) < 0.2 ? 'middle' : east > 0 ? 'start' : 'end'];
}

/** The arcs along which a zone is cut off by the range of the computation, the longest of them labelled. */
export function drawCutOffs(view: View, results: ZoneResult[], labels: Labels): Line[] {
  return results.flatMap((result) => {
    const { envelopeKm, grid } = result;
    const stepDeg = 360 / envelopeKm.length;
    // An arc shorter than a few dashes would not be seen.
    const spareDeg = Math.max(stepDeg, 2 / (grid.rangeKm * view.pointsPerKm) / RADIANS_PER_DEGREE);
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
      const azimuthsDeg = along(longest, [0.5, 0.3, 0.7, 0.1, 0.9]);
      const spots = [1, -1].flatMap((side) => azimuthsDeg.map((deg) => spotBeside(view, result, deg, side)));
      labels.place(`Cut off at ${grid.rangeKm} km`, spots, { size: 6.5, face: 'bold', colour: CUT_OFF.colour });
    }
    const fractions = Array.from({ length: 181 }, (_, i) => i / 180);
    return spans.map((span) => arcOf(view, result, grid.rangeKm + 2 / view.pointsPerKm, along(span, fractions)));
  });
}
