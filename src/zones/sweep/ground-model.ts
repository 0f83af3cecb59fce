import { geodesicLine } from '../../geo/geodesy.ts';
import type { Profile } from '../../geo/profile.ts';
import type { PathAngles } from '../../link/path-gains.ts';
import { altitudeOver, type Elevation, mradToDeg, slantKm } from '../../link/terminals.ts';
import { freeSpaceLossDb } from '../../propagation/free-space.ts';
import { elevationDeg, kFromDeltaN } from '../../propagation/horizon.ts';
import { MIN_PROFILE_POINTS } from '../../propagation/p452/check-path.ts';
import { centreLatitudeDeg } from '../../propagation/p452/climate.ts';
import type { RadioSettings } from '../../propagation/p452/radio.ts';
import { P452Sweep } from '../../propagation/p452/sweep/sweep.ts';
import { modelOf, radioOf } from '../../study/plan.ts';
import { type SweepPlan, stepKmOf, stepsOf } from './plan.ts';
import { fillSmoothly, type RadialModel } from './radial-model.ts';

/** P.452 along a radial. The first samples, with too few points for a profile, get free-space loss. */
export class GroundModel implements RadialModel {
  private readonly plan: SweepPlan;
  private readonly interferer: Elevation;
  private readonly radio: RadioSettings;
  private readonly sweep: P452Sweep;
  private readonly radarAltitudeM: number;
  private readonly centreLatDeg: Float64Array;
  private heightM: Float64Array = new Float64Array(0);
  private freeSpaceDb: number | null = null;

  constructor(plan: SweepPlan, interferer: Elevation) {
    const { study } = plan;
    this.plan = plan;
    this.interferer = interferer;
    this.radio = radioOf(study);
    this.radarAltitudeM = altitudeOver(study.radar, plan.groundM);
    this.centreLatDeg = new Float64Array(plan.grid.samples);
    this.sweep = new P452Sweep({
      ...this.radio,
      timePercent: modelOf(study).timePercent,
      worstMonth: study.propagation?.worstMonth ?? false,
      stepKm: stepKmOf(plan),
      maxSteps: stepsOf(plan),
    });
  }

  start(profile: Profile, azimuthDeg: number): void {
    const { centre, sampleStepM } = this.plan.grid;
    const placeAt = geodesicLine(centre, azimuthDeg);
    const centreLatOf = (sample: number) => {
      const distanceKm = ((sample + 1) * sampleStepM) / 1000;
      return centreLatitudeDeg(placeAt(distanceKm), centre, distanceKm);
    };
    // An error of 0.0005° in latitude moves a loss by less than 0.001 dB.
    fillSmoothly(this.centreLatDeg, centreLatOf, 5e-4);
    this.heightM = profile.heightM;
    this.sweep.start(profile, this.radarAltitudeM);
  }

  aim(sample: number, path: PathAngles): void {
    const steps = (sample + 1) * this.plan.stride;
    const altitudeM = altitudeOver(this.interferer, this.heightM[steps]);
    if (steps + 1 < MIN_PROFILE_POINTS) {
      this.aimNear(altitudeM, path);
      return;
    }
    this.freeSpaceDb = null;
    this.sweep.aim(steps, altitudeM, this.centreLatDeg[sample]);
    path.radarElevationDeg = mradToDeg(this.sweep.terms.rxHorizonMrad);
    path.interfererElevationDeg = mradToDeg(this.sweep.terms.txHorizonMrad);
  }

  private aimNear(altitudeM: number, path: PathAngles): void {
    const { radarAltitudeM, radio } = this;
    const k = kFromDeltaN(radio.deltaN);
    path.radarElevationDeg = elevationDeg(radarAltitudeM, altitudeM, path.distanceKm, k);
    path.interfererElevationDeg = elevationDeg(altitudeM, radarAltitudeM, path.distanceKm, k);
    this.freeSpaceDb = freeSpaceLossDb(slantKm(path.distanceKm, radarAltitudeM, altitudeM), radio.frequencyMHz);
  }

  loss(scatterGainDbi: number) {
    return this.freeSpaceDb === null ? this.sweep.loss(scatterGainDbi) : { lossDb: this.freeSpaceDb, mechanism: 0 };
  }
}
