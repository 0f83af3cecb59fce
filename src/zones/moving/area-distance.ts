/** The nearest point of an operating area. */
import type { LatLon } from '../../geo/geodesy.ts';
import {
  arcKm,
  blend,
  normalOf,
  placeOf,
  placeOfSurfacePoint,
  squaredGap,
  surfacePointKm,
  type Vector,
} from '../../geo/sphere.ts';
import type { Study } from '../../study/schema.ts';
import { cellDiagonalKm, type PolarGrid } from '../field.ts';
import { PolarMap } from '../polar-map.ts';
import { type AreaShape, shapeOf } from './area-shape.ts';

/** A run of a line's edges, all within `slackKm` of the chord from its first point to its last. */
interface Run {
  from: Vector;
  to: Vector;
  slackKm: number;
  halves: Run[];
}

function footOn({ from, to }: Pick<Run, 'from' | 'to'>, point: Vector): Vector {
  const length2 = squaredGap(from, to);
  const along = (squaredGap(point, from) - squaredGap(point, to) + length2) / (2 * length2);
  return along > 0 ? (along < 1 ? blend(from, to, along) : to) : from;
}

function runOf(points: Vector[]): Run {
  const chord = { from: points[0], to: points[points.length - 1] };
  const slack2 = points.reduce((most, point) => Math.max(most, squaredGap(point, footOn(chord, point))), 0);
  const middle = points.length >> 1;
  const halves = points.length > 2 ? [runOf(points.slice(0, middle + 1)), runOf(points.slice(middle))] : [];
  return { ...chord, slackKm: Math.sqrt(slack2), halves };
}

/** Returns a search that starts from its own last answer, which is nearly right for a neighbouring point. */
function nearestOnLines(shape: AreaShape): (point: Vector) => Vector {
  const runs = shape.lines.map((line) => runOf(line.map((place) => surfacePointKm(normalOf(place)))));
  let best = runs[0].from;
  let bestKm = 0;
  const search = (run: Run, point: Vector): void => {
    const foot = footOn(run, point);
    const gapKm = Math.sqrt(squaredGap(point, foot));
    if (gapKm - run.slackKm >= bestKm) return;
    for (const half of run.halves) search(half, point);
    if (run.halves.length > 0) return;
    best = foot;
    bestKm = gapKm;
  };
  return (point) => {
    bestKm = Math.sqrt(squaredGap(point, best));
    for (const run of runs) search(run, point);
    return best;
  };
}

export function nearestPlaceIn(shape: AreaShape, place: LatLon): LatLon {
  return shape.contains(place) ? place : placeOfSurfacePoint(nearestOnLines(shape)(surfacePointKm(normalOf(place))));
}

/**
 * Returns what fills a radial with each sample's distance from the area, up to `rangeKm`. A cell's diagonal is taken
 * off, so that all four samples around a failing place fail.
 */
export function distancesToArea(radar: Study['radar'], grid: PolarGrid, rangeKm: number) {
  const shape = shapeOf(radar);
  const map = new PolarMap(grid);
  const nearest = nearestOnLines(shape);
  return (radial: number, distanceKm: Float64Array): void => {
    for (let sample = 0; sample < grid.samples; sample++) {
      const normal = map.normalAt(radial, sample + 1);
      const point = surfacePointKm(normal);
      const inside = (sample * grid.sampleStepM) / 1000 < shape.extentKm && shape.contains(placeOf(normal));
      const gapKm = inside ? 0 : arcKm(Math.sqrt(squaredGap(point, nearest(point))));
      distanceKm[sample] = Math.min(rangeKm, Math.max(0.001, gapKm - cellDiagonalKm(grid, sample)));
    }
  };
}
