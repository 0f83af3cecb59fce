import type { Profile } from '../../geo/profile.ts';
import {
  altitudeOver,
  type Elevation,
  fillSmoothElevations,
  heightOverSphere,
  mradToDeg,
  slantKm,
} from '../../link/terminals.ts';
import { freeSpaceLossDb } from '../../propagation/free-space.ts';
import { kFromDeltaN } from '../../propagation/horizon.ts';
import { MIN_PROFILE_POINTS } from '../../propagation/p452/check-path.ts';
import { prepareRadio } from '../../propagation/p452/settings.ts';
import { RadialClimate } from '../../propagation/p452/sweep/radial-climate.ts';
import { RadialGeometry } from '../../propagation/p452/sweep/radial-geometry.ts';
import { createP528Table } from '../../propagation/p528/table.ts';
import { followsProfile, modelOf, radioOf } from '../../study/plan.ts';
import { MECHANISMS, rangeKmOf } from '../field.ts';
import { type SweepPlan, stepKmOf, stepsOf } from './plan.ts';
import type { RadialModel } from './radial-model.ts';

/** The delta-Bullington loss of the real profile, less that of the same path at sea level. */
class Shielding {
  readonly real: RadialGeometry;
  private readonly level: RadialGeometry;
  private readonly climate: RadialClimate;
  private readonly zeros: Float64Array;

  constructor(plan: SweepPlan) {
    const size = [prepareRadio(radioOf(plan.study)), stepKmOf(plan), stepsOf(plan)] as const;
    this.real = new RadialGeometry(...size);
    this.level = new RadialGeometry(...size);
    this.climate = new RadialClimate(stepKmOf(plan), stepsOf(plan));
    this.zeros = new Float64Array(stepsOf(plan) + 1);
  }

  start(profile: Profile, radar: Elevation): void {
    this.real.start(profile.heightM.subarray(0, this.zeros.length), altitudeOver(radar, profile.heightM[0]));
    this.level.start(this.zeros, heightOverSphere(radar, profile.heightM[0]));
    this.climate.start(profile.zone);
  }

  lossDb(steps: number, interferer: Elevation, groundM: number): number {
    const { real, level } = this;
    this.climate.fill(real.terms, steps, 0);
    real.aim(steps, altitudeOver(interferer, groundM));
    real.prepareSpheres();
    const realDb = real.medianDiffractionDb();
    if (realDb === 0) return 0;
    level.terms.seaFraction = real.terms.seaFraction;
    level.aim(steps, heightOverSphere(interferer, groundM));
    level.prepareSpheres();
    return Math.max(0, realDb - level.medianDiffractionDb());
  }
}

const DIFFRACTION = MECHANISMS.indexOf('diffraction');

/** P.528 or free space along a radial. Terrain sets the heights of the ends and, if the study asks, shields them. */
export class SmoothModel implements RadialModel {
  readonly radarElevationDeg: Float64Array;
  readonly interfererElevationDeg: Float64Array;
  readonly lossDb: Float64Array;
  readonly mechanism: Uint8Array;

  private readonly plan: SweepPlan;
  private readonly interferer: Elevation;
  private readonly needsAngles: boolean;
  private readonly k: number;
  private readonly radarM: number;
  private readonly table: ReturnType<typeof createP528Table> | null;
  private readonly shielding: Shielding | null;
  private readonly distanceKm: Float64Array;
  private readonly path = { distanceKm: 1, radarElevationDeg: 0, interfererElevationDeg: 0 };

  /** `distanceKm` is that of each sample, and may change from one radial to the next. */
  constructor(plan: SweepPlan, interferer: Elevation, needsAngles: boolean, distanceKm: Float64Array) {
    const { frequencyMHz, polarization, deltaN } = radioOf(plan.study);
    const { id, timePercent } = modelOf(plan.study);
    this.plan = plan;
    this.interferer = interferer;
    this.needsAngles = needsAngles;
    this.distanceKm = distanceKm;
    this.radarElevationDeg = new Float64Array(distanceKm.length);
    this.interfererElevationDeg = new Float64Array(distanceKm.length);
    this.lossDb = new Float64Array(distanceKm.length);
    this.mechanism = new Uint8Array(distanceKm.length);
    this.k = kFromDeltaN(deltaN);
    this.radarM = heightOverSphere(plan.study.radar, plan.groundM);
    this.shielding = followsProfile(plan.study) ? new Shielding(plan) : null;
    this.table =
      id === 'p528'
        ? createP528Table({
            frequencyMHz,
            polarization,
            timePercent,
            fixedHeightM: this.radarM,
            nominalHeightM: heightOverSphere(interferer, 0),
            maxDistanceKm: plan.job.kind === 'area-loss' ? plan.job.rangeKm : rangeKmOf(plan.grid),
          })
        : null;
  }

  start(profile: Profile): void {
    const { path, distanceKm } = this;
    this.shielding?.start(profile, this.plan.study.radar);
    for (let sample = 0; sample < distanceKm.length; sample++) {
      path.distanceKm = distanceKm[sample];
      this.fill(sample, profile.heightM);
      this.radarElevationDeg[sample] = path.radarElevationDeg;
      this.interfererElevationDeg[sample] = path.interfererElevationDeg;
    }
  }

  /** These losses do not depend on the gains, so `start` has found them. */
  finish(): void {}

  private fill(sample: number, heightM: Float64Array): void {
    const { table, shielding, path, plan, lossDb, mechanism } = this;
    const steps = (sample + 1) * plan.stride;
    const groundM = heightM[steps];
    const interfererM = heightOverSphere(this.interferer, groundM);
    if (this.needsAngles) fillSmoothElevations(path, this.radarM, interfererM, this.k);
    if (!table) {
      const radarM = altitudeOver(plan.study.radar, plan.groundM);
      const rangeKm = slantKm(path.distanceKm, radarM, altitudeOver(this.interferer, groundM));
      lossDb[sample] = freeSpaceLossDb(rangeKm, plan.study.radar.frequencyMHz);
      return;
    }
    lossDb[sample] = table.lossDb(path.distanceKm, interfererM);
    mechanism[sample] = MECHANISMS.indexOf(table.mechanism(path.distanceKm, interfererM));
    if (!shielding || steps + 1 < MIN_PROFILE_POINTS) return;
    lossDb[sample] += shielding.lossDb(steps, this.interferer, groundM);
    const { terms } = shielding.real;
    path.radarElevationDeg = mradToDeg(terms.rxHorizonMrad);
    path.interfererElevationDeg = mradToDeg(terms.txHorizonMrad);
    if (terms.obstructionSlope > 0) mechanism[sample] = Math.max(mechanism[sample], DIFFRACTION);
  }
}
