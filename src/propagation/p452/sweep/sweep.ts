import type { Profile } from '../../../geo/profile.ts';
import { combine, DEEP_SHADOW_SLOPE, PathLosses } from '../combine.ts';
import {
  ductingFixedDb,
  ductingPowers,
  ductingTimeDb,
  ductingTimeFloorDb,
  siteShieldingDb,
  siteShieldingFloorDb,
} from '../ducting.ts';
import { focusingDbPerDecade, freeSpaceWithGasesDb } from '../line-of-sight.ts';
import { prepareRadio, type Radio, type RadioSettings } from '../radio.ts';
import type { PathTerms } from '../terms.ts';
import { annualPercent, LOG_50, prepareTime, type Time, timeBlend } from '../time.ts';
import { apertureCouplingDb, scatterSpreadingDb, troposcatterLossDb } from '../troposcatter.ts';
import { RadialClimate } from './radial-climate.ts';
import { RadialGeometry } from './radial-geometry.ts';

/** Beyond this length F_k is below 1e-7. */
const LONG_PATH_KM = 128;
/** A loss this far above that of troposcatter changes (64) by 0.0002 dB. */
const DROWNED_DB = 20;

export interface SweepSettings extends RadioSettings {
  timePercent: number;
  worstMonth: boolean;
  stepKm: number;
  maxSteps: number;
}

/**
 * P.452-18 from every point of a radial to the radar at its origin, in time proportional to its length. It gives what
 * `p452Loss` gives for each of those paths without ground cover. For each radial call `start`; then, moving outward
 * from the third step, `aim` and `loss`.
 */
export class P452Sweep {
  /** Those of the path last aimed at. After `aim`, the two horizon elevations can be read. */
  readonly terms: PathTerms;
  /** Only `lossDb` and `mechanism` are complete: a mechanism that cannot count is left out. */
  private readonly losses = new PathLosses();

  private readonly radio: Radio;
  private readonly worstMonthPercent: number | null;
  private time: Time;
  private readonly geometry: RadialGeometry;
  private readonly climate: RadialClimate;
  private steps = 0;
  private gainSumDbi = Number.NaN;
  private couplingDb = Number.NaN;
  private rxHorizonMrad = Number.NaN;
  private rxHorizonKm = Number.NaN;
  private rxShieldingDb = Number.NaN;
  /** By the number of steps, for all radials. */
  private readonly logDistances: Float64Array;
  private readonly spreadingDb: Float64Array;
  private readonly focusingDb: Float64Array;
  private readonly powers: ReturnType<typeof ductingPowers>[];

  constructor(settings: SweepSettings) {
    const { stepKm, maxSteps } = settings;
    const radio = prepareRadio(settings);
    this.radio = radio;
    this.time = prepareTime(settings.timePercent);
    this.worstMonthPercent = settings.worstMonth ? settings.timePercent : null;
    this.geometry = new RadialGeometry(radio, stepKm, maxSteps);
    this.climate = new RadialClimate(radio, stepKm, maxSteps);
    this.terms = this.geometry.terms;
    this.spreadingDb = Float64Array.from({ length: maxSteps + 1 }, (_, i) => scatterSpreadingDb(radio, i * stepKm));
    // Rounding on a grazing path can make the two horizons overlap.
    this.logDistances = Float64Array.from({ length: 2 * maxSteps }, (_, i) => Math.log10(i * stepKm));
    this.focusingDb = Float64Array.from({ length: 2 * maxSteps }, (_, i) => focusingDbPerDecade(i * stepKm));
    this.powers = Array.from({ length: maxSteps + 1 }, (_, i) => ductingPowers(i * stepKm));
  }

  start(profile: Profile, radarAltitudeM: number): void {
    this.geometry.start(profile.heightM, radarAltitudeM);
    this.climate.start(profile.zone);
  }

  aim(steps: number, txAltitudeM: number, centreLatDeg: number): void {
    this.steps = steps;
    this.terms.logDistance = this.logDistances[steps];
    this.geometry.aim(steps, txAltitudeM);
    this.climate.fill(this.terms, steps, centreLatDeg);
    if (this.worstMonthPercent !== null) {
      this.time = prepareTime(annualPercent(this.worstMonthPercent, centreLatDeg, this.terms.seaFraction));
    }
  }

  loss(gainSumDbi: number): Pick<PathLosses, 'lossDb' | 'mechanism'> {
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
