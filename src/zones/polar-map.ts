import type { Position } from 'geojson';
import { geodesicLine, RADIANS_PER_DEGREE } from '../geo/geodesy.ts';
import { blend, dot, MEAN_RADIUS_KM, normalOf, placeOf, squaredGap, type Vector } from '../geo/sphere.ts';
import type { PolarGrid } from './field.ts';

/** A cubic through exact points of a geodesic this far apart stays within a centimetre of it. */
const KNOT_SPACING_KM = 80;
const RADIUS_M = MEAN_RADIUS_KM * 1000;
const METRES_PER_DEGREE = RADIUS_M * RADIANS_PER_DEGREE;

/**
 * Contours never come nearer to a sample than 2 % of a cell, so neither bending nor rounding by this much of the cell's
 * shorter side can make two of them touch, or put a sample on the wrong side.
 */
const TOLERANCE = 0.004;

/** Every contour of one field shares them. */
const knotsOfGrids = new WeakMap<PolarGrid, Vector[][]>();

/** Turns rings in a polar grid into longitudes and latitudes. */
export class PolarMap {
  private readonly grid: PolarGrid;
  private readonly knotsPerStep: number;
  private readonly knots: Vector[][];
  private readonly centre: Vector;
  private readonly wedgeRad: number;

  constructor(grid: PolarGrid) {
    this.grid = grid;
    this.knotsPerStep = grid.sampleStepM / 1000 / KNOT_SPACING_KM;
    this.knots = knotsOfGrids.get(grid) ?? Array.from({ length: grid.radials }, () => []);
    knotsOfGrids.set(grid, this.knots);
    this.centre = normalOf(grid.centre);
    this.wedgeRad = (2 * Math.PI) / grid.radials;
  }

  /** `ring` holds pairs of radial and distance in steps, and is not closed. Either of a pair may have a fraction. */
  positions(ring: number[]): Position[] {
    const first = this.normalAt(ring[0], ring[1]);
    const positions = [this.rounded(first, this.toleranceM(first))];
    let from = first;
    for (let i = 2; i <= ring.length; i += 2) {
      const to = i < ring.length ? this.normalAt(ring[i], ring[i + 1]) : first;
      this.extend(positions, from, to, 0);
      from = to;
    }
    return positions;
  }

  /** A straight line in longitude and latitude bends on the ground, so a long edge or one near a pole is halved. */
  private extend(positions: Position[], from: Vector, to: Vector, depth: number): void {
    const toleranceM = this.toleranceM(to);
    const lengthM = Math.sqrt(squaredGap(from, to)) * RADIUS_M;
    const fromAxis = Math.sqrt(Math.min(from[0] ** 2 + from[1] ** 2, to[0] ** 2 + to[1] ** 2));
    const sinLat = Math.max(Math.abs(from[2]), Math.abs(to[2]));
    const bendM = (lengthM * lengthM * sinLat) / (7 * RADIUS_M * fromAxis);
    if (depth < 24 && bendM > toleranceM && bendM > this.toleranceM(from) / 2) {
      const middle = blend(from, to, 0.5);
      const scale = 1 / Math.sqrt(dot(middle, middle));
      const unit: Vector = [middle[0] * scale, middle[1] * scale, middle[2] * scale];
      this.extend(positions, from, unit, depth + 1);
      this.extend(positions, unit, to, depth + 1);
    } else {
      positions.push(this.rounded(to, toleranceM));
    }
  }

  private toleranceM(normal: Vector): number {
    const widthM = Math.sqrt(squaredGap(normal, this.centre)) * RADIUS_M * this.wedgeRad;
    return TOLERANCE * Math.min(widthM, this.grid.sampleStepM);
  }

  /** No more decimals than are needed, and never on the antimeridian itself. */
  private rounded(normal: Vector, toleranceM: number): Position {
    const { lat, lon } = placeOf(normal);
    let scale = 1e6;
    while (scale < 1e13 && METRES_PER_DEGREE / scale > toleranceM) scale *= 10;
    const limit = 180 * scale - 1;
    // Adding 0 turns -0, which JSON cannot hold, into 0.
    return [
      Math.max(-limit, Math.min(limit, Math.round(lon * scale))) / scale + 0,
      Math.round(lat * scale) / scale + 0,
    ];
  }

  normalAt(radial: number, steps: number): Vector {
    const before = Math.floor(radial);
    const onRadial = this.alongRadial(before, steps);
    return radial === before ? onRadial : blend(onRadial, this.alongRadial(before + 1, steps), radial - before);
  }

  private alongRadial(unwrapped: number, steps: number): Vector {
    const radial = (unwrapped + this.grid.radials) % this.grid.radials;
    const position = steps * this.knotsPerStep;
    const first = Math.floor(position);
    if (this.knots[radial].length < first + 4) this.addKnots(radial, first + 4);
    const knots = this.knots[radial];
    const a = knots[first];
    const b = knots[first + 1];
    const c = knots[first + 2];
    const d = knots[first + 3];
    // Lagrange's weights for knots at -1, 0, 1 and 2.
    const t = position - first;
    const wa = (-t * (t - 1) * (t - 2)) / 6;
    const wb = ((t + 1) * (t - 1) * (t - 2)) / 2;
    const wc = (-(t + 1) * t * (t - 2)) / 2;
    const wd = ((t + 1) * t * (t - 1)) / 6;
    return [
      wa * a[0] + wb * b[0] + wc * c[0] + wd * d[0],
      wa * a[1] + wb * b[1] + wc * c[1] + wd * d[1],
      wa * a[2] + wb * b[2] + wc * c[2] + wd * d[2],
    ];
  }

  /** Knot 0 lies one spacing behind the centre. */
  private addKnots(radial: number, count: number): void {
    const at = geodesicLine(this.grid.centre, (360 * radial) / this.grid.radials);
    const knots = this.knots[radial];
    while (knots.length < count) knots.push(normalOf(at((knots.length - 1) * KNOT_SPACING_KM)));
  }
}
