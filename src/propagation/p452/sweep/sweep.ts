import { combine, DEEP_SHADOW_SLOPE, PathLosses } from '../formulas/combine.ts';
import {
  DuctingPowers,
  ductingFixedDb,
  ductingTimeDb,
  ductingTimeFloorDb,
  siteShieldingDb,
  siteShieldingFloorDb,
} from '../formulas/ducting.ts';
import { focusingDbPerDecade, freeSpaceWithGasesDb } from '../formulas/line-of-sight.ts';
import type { Int } from '../formulas/portable.ts';
import type { Radio } from '../formulas/radio.ts';
import type { PathTerms } from '../formulas/terms.ts';
import { annualPercent, LOG_50, Time, timeBlend } from '../formulas/time.ts';
import { apertureCouplingDb, scatterSpreadingDb, troposcatterLossDb } from '../formulas/troposcatter.ts';
import { RadialClimate } from './radial-climate.ts';
import { RadialGeometry } from './radial-geometry.ts';

/** Beyond this length F_k is below 1e-7. */
const LONG_PATH_KM = 128;
/** A loss this far above that of troposcatter changes (64) by 0.0002 dB. */
const DROWNED_DB = 20;

/**
 * P.452-18 from every point of a radial to the radar at its origin, in time proportional to its length. It gives what
 * `p452Loss` gives for each of those paths without ground cover. For each radial call `start`; then, moving outward
 * from the third step, `aim` and `loss`.
 */
export class P452Sweep {
  /** γ by (9a) on a path all over land, and all over sea. */
  landGasDbPerKm = Number.NaN;
  seaGasDbPerKm = Number.NaN;
  readonly geometry: RadialGeometry;

  private readonly terms: PathTerms;
  /** Only `lossDb` and `mechanism` are complete: a mechanism that cannot count is left out. */
  private readonly losses: PathLosses = new PathLosses();
  private readonly radio: Radio;
  /** 0 where the percentage is of an average year. */
  private worstMonthPercent: number = 0;
  private readonly time: Time = new Time();
  private readonly climate: RadialClimate;
  private steps: Int = 0;
  private gainSumDbi = Number.NaN;
  private couplingDb = Number.NaN;
  private rxHorizonMrad = Number.NaN;
  private rxHorizonKm = Number.NaN;
  private rxShieldingDb = Number.NaN;
  /** By the number of steps, for all radials. */
  private readonly logDistances: Float64Array;
  private readonly spreadingDb: Float64Array;
  private readonly focusingDb: Float64Array;
  private readonly powers: DuctingPowers[];

  constructor(radio: Radio, stepKm: number, maxSteps: Int) {
    const geometry = new RadialGeometry(radio, stepKm, maxSteps);
    this.radio = radio;
    this.geometry = geometry;
    this.terms = geometry.terms;
    this.climate = new RadialClimate(stepKm, maxSteps);
    this.spreadingDb = new Float64Array(maxSteps + 1);
    this.powers = new Array<DuctingPowers>(maxSteps + 1);
    // Rounding on a grazing path can make the two horizons overlap.
    this.logDistances = new Float64Array(2 * maxSteps);
    this.focusingDb = new Float64Array(2 * maxSteps);
    for (let i = 0; i <= maxSteps; i++) {
      this.spreadingDb[i] = scatterSpreadingDb(radio, i * stepKm);
      this.powers[i] = new DuctingPowers(i * stepKm);
    }
    for (let i = 0; i < 2 * maxSteps; i++) {
      this.logDistances[i] = Math.log10(i * stepKm);
      this.focusingDb[i] = focusingDbPerDecade(i * stepKm);
    }
  }

  setTime(percent: number, worstMonth: boolean): void {
    this.time.set(percent);
    this.worstMonthPercent = worstMonth ? percent : 0;
  }

  start(heightM: Float64Array, zone: Uint8Array, radarAltitudeM: number): void {
    this.geometry.start(heightM, radarAltitudeM);
    this.climate.start(zone);
  }

  aim(steps: Int, txAltitudeM: number, centreLatDeg: number): void {
    const { terms } = this;
    this.steps = steps;
    terms.logDistance = this.logDistances[steps];
    this.geometry.aim(steps, txAltitudeM);
    this.climate.fill(terms, steps, centreLatDeg);
    // In L-band, γ departs from a straight line in ω by less than 1e-7 dB/km.
    terms.gasDbPerKm = this.landGasDbPerKm + (this.seaGasDbPerKm - this.landGasDbPerKm) * terms.seaFraction;
    if (this.worstMonthPercent > 0)
      this.time.set(annualPercent(this.worstMonthPercent, centreLatDeg, terms.seaFraction));
  }

  loss(gainSumDbi: number): PathLosses {
    const { radio, time, terms, losses, geometry } = this;
    if (gainSumDbi !== this.gainSumDbi) {
      this.gainSumDbi = gainSumDbi;
      this.couplingDb = apertureCouplingDb(gainSumDbi);
    }
    losses.troposcatterDb = troposcatterLossDb(radio, time, terms, this.spreadingDb[this.steps] + this.couplingDb);

    const focusingDb = this.focusingDb[geometry.horizonSumSteps];
    losses.freeSpaceDb = freeSpaceWithGasesDb(radio, terms);
    losses.lineOfSightDb = losses.freeSpaceDb + focusingDb * time.logRatio;
    losses.lineOfSightBetaDb = losses.freeSpaceDb + focusingDb * (terms.logBeta0 - LOG_50);

    const edgeDb = geometry.betaBullingtonDb();
    losses.ductingDb = Number.POSITIVE_INFINITY;
    if (terms.distanceKm > LONG_PATH_KM && terms.obstructionSlope > DEEP_SHADOW_SLOPE) {
      this.fillLongPath(edgeDb);
    } else {
      this.fillDiffraction(edgeDb);
      // By (61) to (63), ducting counts only where diffraction adds a loss, on a path that is not well clear.
      if (losses.diffractionDb > 0 && terms.obstructionSlope > -DEEP_SHADOW_SLOPE) {
        this.fillDuctingBelow(losses.lineOfSightDb + losses.diffractionDb);
      }
    }
    combine(time, terms, losses);
    return losses;
  }

  /**
   * With F_j and F_k both nothing, the least of three losses rules. `edgeDb`, the Bullington loss for β0 %, is a lower
   * bound on L_dp. It stands in for it where even that much puts diffraction out of the running.
   */
  private fillLongPath(edgeDb: number): void {
    const { losses } = this;
    const drownedDb = losses.troposcatterDb + DROWNED_DB;
    this.fillDuctingBelow(drownedDb);
    const anomalousAtMostDb = Math.max(losses.ductingDb, losses.lineOfSightDb) + 2.5 * Math.LN2; // (61)
    if (losses.lineOfSightDb + edgeDb > Math.min(drownedDb, anomalousAtMostDb)) losses.diffractionDb = edgeDb;
    else this.fillDiffraction(edgeDb);
  }

  private fillDiffraction(betaEdgeDb: number): void {
    const { time, terms, losses, geometry } = this;
    geometry.prepareSpheres();
    losses.diffractionDb = geometry.betaDiffractionDb(betaEdgeDb);
    // Below β0 % the median drops out of both (42) and (60).
    if (time.logPercent < terms.logBeta0) return;
    const medianDb = geometry.medianDiffractionDb();
    losses.timeBlend = timeBlend(time, terms.logBeta0);
    losses.medianDiffractionDb = medianDb;
    losses.diffractionDb = medianDb + losses.timeBlend * (losses.diffractionDb - medianDb);
  }

  /** Leaves L_ba infinite where a bound shows it to be above `ceilingDb`. */
  private fillDuctingBelow(ceilingDb: number): void {
    const { radio, time, terms, losses, geometry } = this;
    geometry.fillHorizons();
    const { txHorizonMrad, txHorizonKm, rxHorizonMrad, rxHorizonKm } = terms;
    // The radar's horizon stays the same over long stretches of a radial.
    if (rxHorizonMrad !== this.rxHorizonMrad || rxHorizonKm !== this.rxHorizonKm) {
      this.rxHorizonMrad = rxHorizonMrad;
      this.rxHorizonKm = rxHorizonKm;
      this.rxShieldingDb = siteShieldingDb(radio, rxHorizonMrad, rxHorizonKm);
    }
    const fixedDb = ductingFixedDb(radio, terms, this.logDistances[geometry.horizonSumSteps]) + this.rxShieldingDb;
    const roomDb = ceilingDb - fixedDb - ductingTimeFloorDb(time, terms);
    if (siteShieldingFloorDb(radio, txHorizonMrad, txHorizonKm) > roomDb) return;
    const txShieldingDb = siteShieldingDb(radio, txHorizonMrad, txHorizonKm);
    if (txShieldingDb > roomDb) return;
    geometry.fillRoughness();
    losses.ductingDb = fixedDb + txShieldingDb + ductingTimeDb(radio, time, terms, this.powers[this.steps]);
  }
}
