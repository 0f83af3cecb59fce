/** An operating area as lines on the ground and a test for being inside. */
import type { Position } from 'geojson';
import { insideTest } from '../../geo/antimeridian.ts';
import { between, type LatLon, wrapSignedDeg } from '../../geo/geodesy.ts';
import { areaParts } from '../../study/area-parts.ts';
import type { Study } from '../../study/schema.ts';

/** About 5 km, over which a line that is straight in longitude and latitude is straight on the ground too. */
const EDGE_DEG = 0.05;

/** Without repeated points. An edge of more than 180° goes the short way, so longitudes may pass ±180°. */
export function unwrapped(line: Position[]): Position[] {
  const points = [[line[0][0], line[0][1]]];
  let turnsDeg = 0;
  for (let i = 1; i < line.length; i++) {
    const spanDeg = line[i][0] - line[i - 1][0];
    // An edge from -180° to 180° is a whole parallel, as round a pole.
    if (Math.abs(spanDeg) > 180 && Math.abs(spanDeg) < 360) turnsDeg -= 360 * Math.sign(spanDeg);
    if (spanDeg !== 0 || line[i][1] !== line[i - 1][1]) points.push([line[i][0] + turnsDeg, line[i][1]]);
  }
  return points;
}

/** The same, with vertices added along long edges. */
export function densified(line: Position[]): Position[] {
  const [first, ...rest] = unwrapped(line);
  const dense = [first];
  for (const end of rest) {
    const [lon, lat] = dense[dense.length - 1];
    const [eastDeg, northDeg] = [end[0] - lon, end[1] - lat];
    const parts = Math.ceil(Math.hypot(eastDeg, northDeg) / EDGE_DEG);
    for (let part = 1; part < parts; part++)
      dense.push([lon + (eastDeg * part) / parts, lat + (northDeg * part) / parts]);
    dense.push(end);
  }
  return dense;
}

export interface AreaShape {
  /** Every ring and track, with short edges, and the radar's site as a line of one point. */
  lines: LatLon[][];
  contains(place: LatLon): boolean;
  /** How far it reaches from the site. */
  extentKm: number;
}

export function shapeOf(radar: Study['radar']): AreaShape {
  const parts = radar.operatingArea ? areaParts(radar.operatingArea) : { polygons: [], tracks: [] };
  const polygons = parts.polygons.map((rings) => rings.map(densified));
  const tests = polygons.map((rings) => rings.map(insideTest));
  const lines = [...polygons.flat(), ...parts.tracks.map(densified), [[radar.lon, radar.lat]]].map((line) =>
    line.map(([lon, lat]) => ({ lat: Math.max(-90, Math.min(90, lat)), lon: wrapSignedDeg(lon) })),
  );
  const inRing = (test: (point: Position) => boolean, { lat, lon }: LatLon) =>
    test([lon, lat]) || test([lon - 360, lat]) || test([lon + 360, lat]);
  return {
    lines,
    contains: (place) => tests.some((rings) => rings.every((test, i) => inRing(test, place) === (i === 0))),
    extentKm: lines.flat().reduce((farthest, place) => Math.max(farthest, between(radar, place).distanceKm), 0),
  };
}
