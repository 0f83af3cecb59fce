import { type GeoPermissibleObjects, type GeoProjection, geoPath } from 'd3-geo';
import type { Position } from 'geojson';

export const pairsOf = (line: number[]): Position[] =>
  Array.from({ length: line.length / 2 }, (_, i) => [line[2 * i], line[2 * i + 1]]);

/** Spherical geometry, clipped and projected by d3-geo, as lines of x, y pairs. */
export function projectedLines(projection: GeoProjection, geometry: GeoPermissibleObjects): number[][] {
  const lines: number[][] = [];
  let line: number[] = [];
  geoPath(projection, {
    moveTo(x, y) {
      line = [x, y];
      lines.push(line);
    },
    lineTo: (x, y) => line.push(x, y),
    closePath: () => line.push(line[0], line[1]),
    beginPath() {},
    arc() {},
  })(geometry);
  return lines;
}
