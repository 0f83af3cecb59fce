/** The places in an operating area from which the radar's zone is computed, where the path's terrain matters. */
import { InputError } from '../../errors.ts';
import { between, destination, type LatLon, RADIANS_PER_DEGREE } from '../../geo/geodesy.ts';
import type { AreaShape } from './area-shape.ts';

const DEFAULT_POSITIONS = 60;
const MAX_POSITIONS = 2000;

/** The nodes of a square lattice about the site that lie inside the area. */
function latticeIn(shape: AreaShape, site: LatLon, stepKm: number): LatLon[] {
  const count = Math.floor(shape.extentKm / stepKm);
  const nodes: LatLon[] = [];
  for (let east = -count; east <= count; east++) {
    for (let north = -count; north <= count; north++) {
      if (east === 0 && north === 0) continue;
      const node = destination(site, Math.atan2(east, north) / RADIANS_PER_DEGREE, Math.hypot(east, north) * stepKm);
      if (shape.contains(node)) nodes.push(node);
    }
  }
  return nodes;
}

/** A line's ends, and points at most `stepKm` apart along it. */
function along(line: LatLon[], stepKm: number): LatLon[] {
  const edges = line.slice(1).map((to, i) => ({ from: line[i], ...between(line[i], to) }));
  const lengthKm = edges.reduce((sum, edge) => sum + edge.distanceKm, 0);
  const spacingKm = lengthKm / Math.ceil(lengthKm / stepKm);
  const points: LatLon[] = [];
  let aheadKm = 0;
  for (const edge of edges) {
    for (; aheadKm < edge.distanceKm - 1e-6; aheadKm += spacingKm)
      points.push(destination(edge.from, edge.azimuthDeg, aheadKm));
    aheadKm -= edge.distanceKm;
  }
  const last = line[line.length - 1];
  return points.length > 0 && between(line[0], last).distanceKm < 1e-6 ? points : [...points, last];
}

/** Every point of the area lies within 1.21 steps of one of them: half a lattice diagonal, and half a step of a line. */
export const COVER_STEPS = 1.21;

export function positionsIn(shape: AreaShape, site: LatLon, stepKm: number): LatLon[] {
  return [...shape.lines.flatMap((line) => along(line, stepKm)), ...latticeIn(shape, site, stepKm)];
}

/** The given step, or the finest that needs no more than about sixty positions. */
export function positionStepKm(shape: AreaShape, site: LatLon, givenKm: number | undefined): number {
  if (givenKm !== undefined) {
    if (shape.extentKm / givenKm > 500 || positionsIn(shape, site, givenKm).length > MAX_POSITIONS) {
      throw new InputError(
        `grid.areaStepKm: ${givenKm} km is too fine for this area. The limit is ${MAX_POSITIONS} positions.`,
      );
    }
    return givenKm;
  }
  let stepKm = Math.max(0.05, Number((shape.extentKm / 40).toPrecision(2)));
  while (stepKm < shape.extentKm && positionsIn(shape, site, stepKm).length > DEFAULT_POSITIONS) {
    stepKm = Number((stepKm * 1.2).toPrecision(2));
  }
  return stepKm;
}

/** Closely spaced places in the area, among which the summits are sought. */
export function summitCandidates(shape: AreaShape, site: LatLon, stepKm: number): LatLon[] {
  return positionsIn(shape, site, Math.max(stepKm / 24, shape.extentKm / 150, 0.03));
}
