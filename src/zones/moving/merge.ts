/** Joins the field of one radar position into the field of a whole operating area. */
import { RADIANS_PER_DEGREE } from '../../geo/geodesy.ts';
import { arcKm, normalOf, surfacePointKm } from '../../geo/sphere.ts';
import { cellDiagonalKm, FLAG_SEA, type LossField, MECHANISM_BITS, type PolarGrid, totalLossDb } from '../field.ts';
import { PolarMap } from '../polar-map.ts';

/** Shadows swing as the radar moves, so a position also stands for bearings this far to each side. */
const SWING_DEG = 10;

/** The earth-centred coordinates of every sample, three numbers each. */
export function samplePointsKm(grid: PolarGrid): Float64Array {
  const map = new PolarMap(grid);
  const points = new Float64Array(3 * grid.radials * grid.samples);
  for (let i = 0; i < points.length / 3; i++) {
    points.set(surfacePointKm(map.normalAt(Math.floor(i / grid.samples), (i % grid.samples) + 1)), 3 * i);
  }
  return points;
}

/** For each sample, the index of the least loss at that distance or beyond, within the swing of its bearing. */
function worstAround(field: LossField): Int32Array {
  const { radials, samples } = field;
  const lesser = (a: number, b: number) => (totalLossDb(field, b) < totalLossDb(field, a) ? b : a);
  let worst = new Int32Array(radials * samples);
  for (let i = worst.length - 1; i >= 0; i--) {
    if (Number.isNaN(totalLossDb(field, i))) throw new Error('The loss from a position in the area is not a number.');
    worst[i] = i % samples === samples - 1 ? i : lesser(i, worst[i + 1]);
  }
  // Each pass triples the width of the window.
  const swing = Math.ceil((SWING_DEG / 360) * radials);
  for (let reached = 0; reached < swing; ) {
    const shift = Math.min(2 * reached + 1, swing - reached);
    const last = worst;
    const at = (i: number) => last[(i + last.length) % last.length];
    worst = last.map((own, i) => lesser(lesser(own, at(i - shift * samples)), at(i + shift * samples)));
    reached += shift;
  }
  return worst;
}

export interface Allowance {
  /** How far the radar may be from the position. */
  coverKm: number;
  marginDb: number;
}

/** Lowers each loss of `area` to what the radar could meet near this position. Beyond its range, its rim stands. */
export function mergePosition(
  area: LossField,
  pointsKm: Float64Array,
  position: LossField,
  allowance: Allowance,
): void {
  const worst = worstAround(position);
  const [ux, uy, uz] = normalOf(position.centre);
  const [cx, cy, cz] = surfacePointKm([ux, uy, uz]);
  const ex = -Math.sin(position.centre.lon * RADIANS_PER_DEGREE);
  const ey = Math.cos(position.centre.lon * RADIANS_PER_DEGREE);
  for (let i = 0; i < area.lossDb.length; i++) {
    const x = pointsKm[3 * i] - cx;
    const y = pointsKm[3 * i + 1] - cy;
    const z = pointsKm[3 * i + 2] - cz;
    const turns = Math.atan2(x * ex + y * ey, uz * (y * ex - x * ey) + z * (ux * ey - uy * ex)) / (2 * Math.PI);
    const radial = Math.round((turns + 1) * position.radials) % position.radials;
    const slackKm = allowance.coverKm + cellDiagonalKm(area, i % area.samples);
    const steps = ((arcKm(Math.sqrt(x * x + y * y + z * z)) - slackKm) * 1000) / position.sampleStepM;
    const source = worst[radial * position.samples + Math.max(0, Math.min(position.samples, Math.floor(steps)) - 1)];
    const lossDb = totalLossDb(position, source) - allowance.marginDb;
    if (lossDb >= area.lossDb[i]) continue;
    area.lossDb[i] = lossDb;
    area.flags[i] = (area.flags[i] & ~MECHANISM_BITS) | (position.flags[source] & MECHANISM_BITS);
  }
}

/** The grid of an area is coarser than a position's own, so a sample beside land counts as land. */
export function widenLand({ flags, samples }: LossField): void {
  const before = flags.slice();
  for (let i = 0; i < flags.length; i++) {
    if (before[i] & FLAG_SEA) continue;
    for (const radial of [flags.length - samples, 0, samples]) {
      const beside = (i + radial) % flags.length;
      flags[beside] &= ~FLAG_SEA;
      if (i % samples > 0) flags[beside - 1] &= ~FLAG_SEA;
      if (i % samples < samples - 1) flags[beside + 1] &= ~FLAG_SEA;
    }
  }
}
