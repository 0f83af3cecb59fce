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

function addScaled(sums: Float64Array, start: number, scale: number, factors: Float64Array): void {
  for (let i = 0; i < factors.length; i++) sums[start + i] += scale * factors[i];
}

export class Tally {
  readonly shape: TallyShape;
  /** What every pointing hears through the floor of the pattern, by limit and draw. */
  private readonly floors: Float64Array;
  /** What each hears above that, by limit, pointing and draw. */
  private readonly peaks: Float64Array;
  private readonly factors: Float64Array;
  private readonly sums: Float64Array;
  /** All the pointings, those that went over most lately first: they are the likeliest to do so next. */
  private readonly suspects: Int32Array;

  constructor(shape: TallyShape) {
    this.shape = shape;
    this.floors = new Float64Array(shape.limits * shape.draws);
    this.peaks = new Float64Array(shape.limits * shape.azimuthDeg.length * shape.draws);
    this.factors = new Float64Array(shape.draws);
    this.sums = new Float64Array(shape.draws);
    this.suspects = Int32Array.from(shape.azimuthDeg.keys());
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
      addScaled(floors, limit * draws, load * floor, factors);
      for (let i = 0; i < count; i++) {
        const pointing = (first + i) % count;
        const offDeg = separationDeg(azimuthDeg[pointing], source.azimuthDeg);
        if (offDeg > reachDeg + 1e-9) break;
        const above = load * (weight(offDeg) - floor);
        if (above === 0) continue;
        addScaled(peaks, (limit * count + pointing) * draws, above, factors);
      }
    }
  }

  /** In order of bearing, so that the pointings that each one touches are still in the processor's cache. */
  async addAll(sources: Source[], pace: Pace, scaleOf: (source: Source) => number = () => 1): Promise<void> {
    for (const [i, source] of sources.toSorted((a, b) => a.azimuthDeg - b.azimuthDeg).entries()) {
      this.add(source, scaleOf(source));
      await pace(i / sources.length);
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
    const { floors, peaks, factors } = this;
    const { azimuthDeg, limits, draws, judged } = this.shape;
    const weight = extra?.hearing.weight(separationDeg(azimuthDeg[pointing], extra.azimuthDeg)) ?? 0;
    for (let limit = 0; limit < limits; limit++) {
      const load = weight * (extra?.loads[limit] ?? 0);
      const start = (limit * azimuthDeg.length + pointing) * draws;
      let over = 0;
      for (let draw = 0; draw < draws; draw++) {
        if (floors[limit * draws + draw] + peaks[start + draw] + load * factors[draw] > 1) over++;
      }
      if (over >= draws - judged) return false;
    }
    return true;
  }

  /** Whether every limit is met at every pointing, with `extra` as well if it is given. */
  passes(extra?: Source): boolean {
    const { suspects } = this;
    extra?.draw(this.factors);
    if (extra && !this.holdsAt(this.pointingFrom(extra.azimuthDeg), extra)) return false;
    const place = suspects.findIndex((pointing) => !this.holdsAt(pointing, extra));
    if (place < 0) return true;
    const failing = suspects[place];
    suspects.copyWithin(1, 0, place)[0] = failing;
    return false;
  }
}
