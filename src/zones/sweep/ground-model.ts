import { geodesicLine } from '../../geo/geodesy.ts';
import type { Profile } from '../../geo/profile.ts';
import { altitudeOver, type Elevation, mradToDeg, slantKm } from '../../link/terminals.ts';
import { freeSpaceLossDb } from '../../propagation/free-space.ts';
import { elevationDeg, kFromDeltaN } from '../../propagation/horizon.ts';
import { centreLatitudeDeg } from '../../propagation/p452/climate.ts';
import { CompiledSweep } from '../../propagation/p452/compiled-sweep.ts';
import type { RadioSettings } from '../../propagation/p452/settings.ts';
import { modelOf, radioOf } from '../../study/plan.ts';
import { type SweepPlan, stepKmOf } from './plan.ts';
import { fillSmoothly, type RadialModel } from './radial-model.ts';

/** P.452 along a radial. The first samples, with too few points for a profile, get free-space loss. */
export class GroundModel implements RadialModel {
  readonly radarElevationDeg: Float64Array;
  readonly interfererElevationDeg: Float64Array;
  readonly lossDb: Float64Array;
  readonly mechanism: Uint8Array;

  private readonly plan: SweepPlan;
  private readonly interferer: Elevation;
  private readonly needsAngles: boolean;
  private readonly radio: RadioSettings;
  private readonly sweep: CompiledSweep;
  private readonly radarAltitudeM: number;

  constructor(plan: SweepPlan, interferer: Elevation, needsAngles: boolean) {
    const { study, grid, stride } = plan;
    this.plan = plan;
    this.interferer = interferer;
    this.needsAngles = needsAngles;
    this.radio = radioOf(study);
    this.radarAltitudeM = altitudeOver(study.radar, plan.groundM);
    this.sweep = new CompiledSweep({
      ...this.radio,
      timePercent: modelOf(study).timePercent,
      worstMonth: study.propagation?.worstMonth ?? false,
      stepKm: stepKmOf(plan),
      samples: grid.samples,
      stride,
    });
    this.radarElevationDeg = new Float64Array(grid.samples);
    this.interfererElevationDeg = new Float64Array(grid.samples);
    this.lossDb = this.sweep.lossDb;
    this.mechanism = this.sweep.mechanism;
  }

  start(profile: Profile, azimuthDeg: number): void {
    const { sweep, interferer } = this;
    const { grid, stride } = this.plan;
    const placeAt = geodesicLine(grid.centre, azimuthDeg);
    const centreLatOf = (sample: number) => {
      const distanceKm = this.distanceKm(sample);
      return centreLatitudeDeg(placeAt(distanceKm), grid.centre, distanceKm);
    };
    // An error of 0.0005° in latitude moves a loss by less than 0.001 dB.
    fillSmoothly(sweep.centreLatDeg, centreLatOf, 5e-4);
    fillAltitudes(sweep.txAltitudeM, interferer, profile.heightM, stride);
    sweep.load(profile, this.radarAltitudeM);
    for (let sample = 0; sample < Math.min(sweep.firstSample, grid.samples); sample++) this.fillNear(sample);
    if (!this.needsAngles) return;
    sweep.findHorizons();
    for (let sample = sweep.firstSample; sample < grid.samples; sample++) {
      this.radarElevationDeg[sample] = mradToDeg(sweep.rxHorizonMrad[sample]);
      this.interfererElevationDeg[sample] = mradToDeg(sweep.txHorizonMrad[sample]);
    }
  }

  finish(scatterGainDbi: Float64Array): void {
    this.sweep.gainSumDbi.set(scatterGainDbi);
    this.sweep.findLosses();
  }

  private distanceKm(sample: number): number {
    return ((sample + 1) * this.plan.grid.sampleStepM) / 1000;
  }

  private fillNear(sample: number): void {
    const { radarAltitudeM, radio } = this;
    const altitudeM = this.sweep.txAltitudeM[sample];
    const distanceKm = this.distanceKm(sample);
    const k = kFromDeltaN(radio.deltaN);
    this.radarElevationDeg[sample] = elevationDeg(radarAltitudeM, altitudeM, distanceKm, k);
    this.interfererElevationDeg[sample] = elevationDeg(altitudeM, radarAltitudeM, distanceKm, k);
    this.lossDb[sample] = freeSpaceLossDb(slantKm(distanceKm, radarAltitudeM, altitudeM), radio.frequencyMHz);
  }
}

function fillAltitudes(altitudeM: Float64Array, end: Elevation, groundM: Float64Array, stride: number): void {
  for (let sample = 0; sample < altitudeM.length; sample++) {
    altitudeM[sample] = altitudeOver(end, groundM[(sample + 1) * stride]);
  }
}
