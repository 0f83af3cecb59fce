import { INLAND, SEA } from '../../../geo/climate-zones.ts';
import { inlandFactor, logBeta0, logLandFactor } from '../formulas/anomalous.ts';
import type { Byte, Int } from '../formulas/portable.ts';
import { NO_COAST_KM, type PathTerms } from '../formulas/terms.ts';

/** The climate terms of every path along a radial, as running sums. Lengths are counted in half steps. */
export class RadialClimate {
  private readonly halfStepKm: number;
  /** τ by the length of the longest inland run. */
  private readonly inlandFactors: Float64Array;
  /** For each path length, log μ1 and the two runs that gave it on an earlier radial. Most often they are the same. */
  private readonly logMu1s: Float64Array;
  private readonly runKeys: Float64Array;
  private logMu1 = Number.NaN;
  private runKey = Number.NaN;

  private zone: Uint8Array = new Uint8Array(0);
  /** Points before this one have been counted. */
  private counted: Int = 0;
  private land: Int = 0;
  private inland: Int = 0;
  private longestLand: Int = 0;
  private longestInland: Int = 0;
  private sea: Int = 0;
  private firstSea: Int = -1;

  constructor(stepKm: number, maxSteps: Int) {
    this.halfStepKm = stepKm / 2;
    this.inlandFactors = new Float64Array(2 * maxSteps + 1);
    this.logMu1s = new Float64Array(maxSteps + 1);
    this.runKeys = new Float64Array(maxSteps + 1).fill(-1);
    for (let i = 0; i <= 2 * maxSteps; i++) this.inlandFactors[i] = inlandFactor(i * this.halfStepKm);
  }

  start(zone: Uint8Array): void {
    this.zone = zone;
    this.counted = this.land = this.inland = this.longestLand = this.longestInland = this.sea = 0;
    this.firstSea = zone.indexOf(SEA as Byte);
  }

  fill(terms: PathTerms, steps: Int, centreLatDeg: number): void {
    const { zone, halfStepKm, firstSea } = this;
    for (let i = this.counted; i < steps; i++) {
      const cell = i === 0 ? 1 : 2;
      if (zone[i] === SEA) this.sea += cell;
      this.land = zone[i] === SEA ? 0 : this.land + cell;
      this.inland = zone[i] === INLAND ? this.inland + cell : 0;
      if (this.land > this.longestLand) this.longestLand = this.land;
      if (this.inland > this.longestInland) this.longestInland = this.inland;
    }
    this.counted = steps;

    // The transmitter's own point adds half a step.
    const atSea = zone[steps] === SEA;
    const longestLand = atSea ? this.longestLand : Math.max(this.longestLand, this.land + 1);
    const longestInland = zone[steps] === INLAND ? Math.max(this.longestInland, this.inland + 1) : this.longestInland;
    const hasSea = firstSea >= 0 && firstSea <= steps;
    terms.seaFraction = (0.5 * (this.sea + (atSea ? 1 : 0))) / steps;
    terms.txCoastKm = atSea ? 0 : hasSea ? (this.land + 1) * halfStepKm : NO_COAST_KM;
    terms.rxCoastKm = hasSea ? halfStepKm * Math.max(2 * firstSea - 1, 0) : NO_COAST_KM;
    terms.inlandFactor = this.inlandFactors[longestInland];

    const runKey = (longestLand as number) * this.inlandFactors.length + longestInland;
    if (runKey !== this.runKey) {
      if (runKey !== this.runKeys[steps]) {
        this.runKeys[steps] = runKey;
        this.logMu1s[steps] = logLandFactor(longestLand * halfStepKm, terms.inlandFactor);
      }
      this.runKey = runKey;
      this.logMu1 = this.logMu1s[steps];
    }
    terms.logBeta0 = logBeta0(this.logMu1, centreLatDeg);
  }
}
