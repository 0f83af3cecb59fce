/** The least loss at or beyond each distance, for one pair of heights. */
import { HORIZON_TOLERANCE_KM, lossAt, type PreparedPath } from './path.ts';
import { EARTH_RADIUS_KM } from './rays.ts';
import type { Ends } from './terminal.ts';

/** Knots are added until the middle of each piece is this near its chord, or the piece is this short. */
const TOLERANCE_DB = 0.01;
const LONGEST_FALL_DB = 0.2;
const LONGEST_RISE_DB = 2;
const shortestPieceKm = (distanceKm: number) => Math.min(0.25, distanceKm / 200);

/** The search for the reflection point stops within a metre, so the method says little about paths much shorter. */
const NEAREST_KM = 0.01;

/** The fall of loss with distance has always ended by the crossover. Curves run on past it whatever is asked. */
const PAST_CROSSOVER_KM = 5;

/** The square of the straight line between two heights that are this far apart over the ground. */
export function slantSquared(distanceKm: number, heightKm: number, otherHeightKm: number): number {
  const riseKm = heightKm - otherHeightKm;
  return riseKm * riseKm + distanceKm * distanceKm * (1 + (heightKm + otherHeightKm) / EARTH_RADIUS_KM) + 1e-12;
}

const spreadingDb = ({ low, high }: Ends, distanceKm: number) =>
  10 * Math.log10(slantSquared(distanceKm, low.heightKm, high.heightKm));

/** Where the formulas change, each side of a step, and a ladder that is fine near the ends and near the horizon. */
function firstKnotsKm({ ends, sight, crossover }: PreparedPath, farKm: number): number[] {
  const { horizonKm } = ends;
  const crossoverKm = horizonKm + crossover.beyondHorizonKm;
  const edgeKm = horizonKm - HORIZON_TOLERANCE_KM;
  const knots = [
    sight.lastLobe.groundKm,
    sight.blendKm,
    edgeKm - 1e-6,
    edgeKm + 1e-6,
    crossoverKm - 1e-6,
    crossoverKm + 1e-6,
    farKm,
  ];
  const longestKm = horizonKm / 24;
  const startKm = Math.max(NEAREST_KM, Math.min(longestKm, (ends.high.heightKm - ends.low.heightKm) / 4));
  knots.push(NEAREST_KM);
  for (let km = startKm; km < edgeKm; km += Math.min(0.4 * km, longestKm)) knots.push(km);
  for (let beyondKm = 4; horizonKm + beyondKm < farKm; beyondKm += Math.min(beyondKm / 2, 50))
    knots.push(horizonKm + beyondKm);
  return [...new Set(knots)].filter((km) => km >= NEAREST_KM).sort((a, b) => a - b);
}

export class LossCurve {
  readonly horizonKm: number;
  /** How far beyond the horizon troposcatter takes over. */
  readonly scatterBeyondKm: number;
  private readonly distanceKm: Float64Array;
  private readonly excessDb: Float64Array;
  /** Queries run along a radial, so the last piece is usually the next one too. */
  private piece = 0;

  constructor(path: PreparedPath, timePercent: number, beyondHorizonKm: number) {
    const { ends, crossover } = path;
    this.horizonKm = ends.horizonKm;

    let scatterKm = Infinity;
    const excessAt = (km: number) => {
      const terms = path.at(km);
      if (terms.mode === 'troposcatter') scatterKm = Math.min(scatterKm, km);
      return lossAt(terms, timePercent) - spreadingDb(ends, km);
    };
    const first = firstKnotsKm(
      path,
      ends.horizonKm + Math.max(beyondHorizonKm, crossover.beyondHorizonKm) + PAST_CROSSOVER_KM,
    );
    const distances = [first[0]];
    const excesses = [excessAt(first[0])];
    const reach = (toKm: number, toDb: number) => {
      const fromKm = distances[distances.length - 1];
      const fromDb = excesses[excesses.length - 1];
      if (toKm - fromKm > shortestPieceKm(toKm)) {
        const middleKm = (fromKm + toKm) / 2;
        const middleDb = excessAt(middleKm);
        // An S-shaped piece can pass through the middle of its chord, so none may rise or fall far.
        const steep = Math.abs(toDb - fromDb) > (toDb < fromDb ? LONGEST_FALL_DB : LONGEST_RISE_DB);
        if (steep || Math.abs(middleDb - (fromDb + toDb) / 2) > TOLERANCE_DB) {
          reach(middleKm, middleDb);
          reach(toKm, toDb);
          return;
        }
        distances.push(middleKm);
        excesses.push(middleDb);
      }
      distances.push(toKm);
      excesses.push(toDb);
    };
    for (const km of first.slice(1)) reach(km, excessAt(km));
    this.scatterBeyondKm = scatterKm - ends.horizonKm;

    let leastDb = Infinity;
    for (let i = distances.length - 1; i >= 0; i--) {
      leastDb = Math.min(leastDb, excesses[i] + spreadingDb(ends, distances[i]));
      excesses[i] = leastDb - spreadingDb(ends, distances[i]);
    }
    this.distanceKm = Float64Array.from(distances);
    this.excessDb = Float64Array.from(excesses);
  }

  /** The loss less 20 log of the slant distance. That leaves little to interpolate, in distance or in height. */
  excessAt(distanceKm: number): number {
    const knots = this.distanceKm;
    if (distanceKm <= knots[0]) return this.excessDb[0];
    let i = this.piece;
    if (!(knots[i] <= distanceKm && distanceKm < knots[i + 1])) {
      i = 0;
      for (let high = knots.length - 1; high - i > 1; ) {
        const middle = (i + high) >> 1;
        if (knots[middle] <= distanceKm) i = middle;
        else high = middle;
      }
      this.piece = i;
    }
    return (
      this.excessDb[i] +
      ((distanceKm - knots[i]) / (knots[i + 1] - knots[i])) * (this.excessDb[i + 1] - this.excessDb[i])
    );
  }
}
