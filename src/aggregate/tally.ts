/** Sums of power at every pointing and in every draw. A load of 1 is the limit. */
import { wrapAzimuthDeg } from '../geo/geodesy.ts';
import { type Hearing, separationDeg } from './scan.ts';

/** Called often during a long sum: it lets other work run, and rejects if the job was cancelled. */
export type Pace = (fraction: number) => Promise<void>;

export interface Source {
  name: string;
  azimuthDeg: number;
  hearing: Hearing;
  /** With the beam on it: against the I/N limit, and then against the overload limit if there is one. */
  loads: number[];
  /** The greater load in a typical draw. */
  strength: number;
  /** Fills in what multiplies the loads in each draw. The same every time. */
  draw(factors: Float64Array): void;
}

export interface TallyShape {
  /** Of the pointings, rising. */
  azimuthDeg: number[];
  limits: number;
  draws: number;
  /** Among the draws in rising order, the index of the one that is judged. */
  judged: number;
}

export class Tally {
  readonly shape: TallyShape;
  /** What every pointing hears through the floor of the pattern, by limit and draw. */
  private readonly floors: Float64Array;
  /** What each hears above that, by limit, pointing and draw. */
  private readonly peaks: Float64Array;
  private readonly factors: Float64Array;
  private readonly sums: Float64Array;
  /** The pointing that last went over, which is the likeliest to do so next. */
  private tightest = 0;

  constructor(shape: TallyShape) {
    this.shape = shape;
    this.floors = new Float64Array(shape.limits * shape.draws);
    this.peaks = new Float64Array(shape.limits * shape.azimuthDeg.length * shape.draws);
    this.factors = new Float64Array(shape.draws);
    this.sums = new Float64Array(shape.draws);
  }

  clear(): void {
    this.floors.fill(0);
    this.peaks.fill(0);
  }

  copyFrom(other: Tally): void {
    this.floors.set(other.floors);
    this.peaks.set(other.peaks);
  }

  /** The first pointing at or clockwise of a bearing. */
  private pointingFrom(bearingDeg: number): number {
    const { azimuthDeg } = this.shape;
    let low = 0;
    for (let high = azimuthDeg.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (azimuthDeg[middle] < bearingDeg) low = middle + 1;
      else high = middle;
    }
    return low % azimuthDeg.length;
  }

  add(source: Source, scale = 1): void {
    const { floors, peaks, factors } = this;
    const { azimuthDeg, limits, draws } = this.shape;
    const { reachDeg, floor, weight } = source.hearing;
    const count = azimuthDeg.length;
    const first = this.pointingFrom(wrapAzimuthDeg(source.azimuthDeg - reachDeg));
    source.draw(factors);
    for (let limit = 0; limit < limits; limit++) {
      const load = scale * source.loads[limit];
      for (let draw = 0; draw < draws; draw++) floors[limit * draws + draw] += load * floor * factors[draw];
      for (let i = 0; i < count; i++) {
        const pointing = (first + i) % count;
        const offDeg = separationDeg(azimuthDeg[pointing], source.azimuthDeg);
        if (offDeg > reachDeg + 1e-9) break;
        const above = load * (weight(offDeg) - floor);
        if (above === 0) continue;
        const start = (limit * count + pointing) * draws;
        for (let draw = 0; draw < draws; draw++) peaks[start + draw] += above * factors[draw];
      }
    }
  }

  /** The sum in each draw. The next call reuses the array. */
  sumsAt(limit: number, pointing: number): Float64Array {
    const { floors, peaks, sums } = this;
    const { azimuthDeg, draws } = this.shape;
    const start = (limit * azimuthDeg.length + pointing) * draws;
    for (let draw = 0; draw < draws; draw++) sums[draw] = floors[limit * draws + draw] + peaks[start + draw];
    return sums;
  }

  judgedAt(limit: number, pointing: number): number {
    return this.sumsAt(limit, pointing).sort()[this.shape.judged];
  }

  private holdsAt(pointing: number, extra?: Source): boolean {
    const { azimuthDeg, limits, draws, judged } = this.shape;
    const weight = extra?.hearing.weight(separationDeg(azimuthDeg[pointing], extra.azimuthDeg)) ?? 0;
    for (let limit = 0; limit < limits; limit++) {
      const sums = this.sumsAt(limit, pointing);
      const load = weight * (extra?.loads[limit] ?? 0);
      let within = 0;
      for (let draw = 0; draw < draws; draw++) if (sums[draw] + load * this.factors[draw] <= 1) within++;
      if (within <= judged) return false;
    }
    return true;
  }

  /** Whether every limit is met at every pointing, with `extra` as well if it is given. */
  passes(extra?: Source): boolean {
    const count = this.shape.azimuthDeg.length;
    extra?.draw(this.factors);
    if (!this.holdsAt(this.tightest, extra)) return false;
    const facing = this.pointingFrom(extra?.azimuthDeg ?? 0);
    // Outward from the newcomer, to each side in turn.
    for (let i = 0; i < count; i++) {
      const pointing = (facing + (i % 2 === 0 ? i / 2 : count - (i + 1) / 2)) % count;
      if (this.holdsAt(pointing, extra)) continue;
      if (i > 2) this.tightest = pointing;
      return false;
    }
    return true;
  }
}
