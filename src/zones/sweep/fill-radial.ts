import { SEA } from '../../geo/climate-zones.ts';
import { between, geodesicLine } from '../../geo/geodesy.ts';
import type { Profile } from '../../geo/profile.ts';
import { type PathAngles, type PathGains, pathGainsOf } from '../../link/path-gains.ts';
import { altitudeOver, type Elevation, mradToDeg } from '../../link/terminals.ts';
import { elevationMrad } from '../../propagation/p452/formulas/elevation.ts';
import { EARTH_RADIUS_KM } from '../../propagation/p452/formulas/radio.ts';
import { horizonK, modelOf } from '../../study/plan.ts';
import type { Study } from '../../study/schema.ts';
import { FLAG_GAP, FLAG_SEA, FLAG_VISIBLE, type LossField } from '../field.ts';
import { distancesToArea } from '../moving/area-distance.ts';
import { fillHighestGround } from '../moving/highest-ground.ts';
import { GroundModel } from './ground-model.ts';
import { type SweepPlan, stepKmOf, stepsOf } from './plan.ts';
import { fillSmoothly, type RadialModel } from './radial-model.ts';
import { SmoothModel } from './smooth-model.ts';

/** The interferer as the propagation model sees it. Under P.2108's height-gain model it stands at the clutter's top. */
export function modelledInterferer(study: Study, gains: PathGains): Elevation {
  const { antennaHeightM, altitudeM } = study.interferer;
  return { antennaHeightM: gains.modelHeightM ?? antennaHeightM, altitudeM };
}

/** Adds the flags of land, sea, gaps and sight, and sets the radar's horizon. */
function fillGround(plan: SweepPlan, { heightM, zone, gap }: Profile, radial: number, field: LossField): void {
  const { stride, grid, job } = plan;
  const stepKm = stepKmOf(plan);
  const radarM = altitudeOver(plan.study.radar, heightM[0]);
  const dipPerKm = 500 / (horizonK(plan.study) * EARTH_RADIUS_KM);
  const target = job.kind === 'sight' ? job.target : null;
  let horizonSlope = Number.NEGATIVE_INFINITY;
  for (let sample = 0, i = 0; sample < grid.samples; sample++) {
    let flags = 0;
    for (const end = i + stride; i < end; ) {
      const distanceKm = ++i * stepKm;
      const riseM = heightM[i] - radarM - dipPerKm * distanceKm * distanceKm;
      if (riseM > horizonSlope * distanceKm) horizonSlope = riseM / distanceKm;
      if (gap[i]) flags |= FLAG_GAP;
    }
    if (zone[i] === SEA) flags |= FLAG_SEA;
    if (target) {
      const distanceKm = i * stepKm;
      const riseM = altitudeOver(target, heightM[i]) - radarM - dipPerKm * distanceKm * distanceKm;
      if (riseM / distanceKm >= horizonSlope) flags |= FLAG_VISIBLE;
    }
    field.flags[radial * grid.samples + sample] |= flags;
  }
  field.horizonElevationDeg[radial] = mradToDeg(elevationMrad(horizonSlope));
}

/** A loop, because `set` is slow to write to shared memory. */
function copyResults(model: RadialModel, lossDb: Float32Array, flags: Uint8Array, first: number): void {
  for (let sample = 0; sample < model.lossDb.length; sample++) {
    lossDb[first + sample] = model.lossDb[sample];
    flags[first + sample] = model.mechanism[sample];
  }
}

type FillRadial = (profile: Profile, radial: number, field: LossField) => void;

function lossFiller(plan: SweepPlan): FillRadial {
  const { study, grid, job } = plan;
  const gains = pathGainsOf(study);
  const interferer = modelledInterferer(study, gains);
  const distanceKm = Float64Array.from({ length: grid.samples }, (_, s) => ((s + 1) * grid.sampleStepM) / 1000);
  const model: RadialModel =
    modelOf(study).id === 'p452'
      ? new GroundModel(plan, interferer, !gains.uniform)
      : new SmoothModel(plan, interferer, !gains.uniform, distanceKm);
  const fillAreaDistances = job.kind === 'area-loss' ? distancesToArea(study.radar, grid, job.rangeKm) : null;
  // In free space, higher ground is no nearer to a low radar.
  const raised = fillAreaDistances && modelOf(study).id === 'p528' ? new Float64Array(stepsOf(plan) + 1) : null;
  const backAzimuthDeg = new Float64Array(grid.samples);
  const path: PathAngles = {
    distanceKm: 1,
    azimuthDeg: 0,
    backAzimuthDeg: 0,
    radarElevationDeg: 0,
    interfererElevationDeg: 0,
  };
  const gain = { extraLossDb: 0, scatterGainDbi: 0 };
  gains.at(path, gain);
  const scatterGainDbi = new Float64Array(grid.samples).fill(gain.scatterGainDbi);

  function fillGains(extraLossDb: Float32Array): void {
    const placeAt = geodesicLine(grid.centre, path.azimuthDeg);
    fillSmoothly(backAzimuthDeg, (sample) => between(placeAt(distanceKm[sample]), grid.centre).azimuthDeg, 0.002);
    for (let sample = 0; sample < grid.samples; sample++) {
      path.distanceKm = distanceKm[sample];
      path.backAzimuthDeg = backAzimuthDeg[sample];
      path.radarElevationDeg = model.radarElevationDeg[sample];
      path.interfererElevationDeg = model.interfererElevationDeg[sample];
      gains.at(path, gain);
      extraLossDb[sample] = gain.extraLossDb;
      scatterGainDbi[sample] = gain.scatterGainDbi;
    }
  }

  return (profile, radial, { lossDb, extraLossDb, flags }) => {
    const first = radial * grid.samples;
    path.azimuthDeg = (360 * radial) / grid.radials;
    fillAreaDistances?.(radial, distanceKm);
    if (raised) fillHighestGround(plan, profile.heightM, raised);
    model.start(raised ? { ...profile, heightM: raised } : profile, path.azimuthDeg);
    if (extraLossDb) fillGains(extraLossDb.subarray(first));
    model.finish(scatterGainDbi);
    copyResults(model, lossDb, flags, first);
  };
}

/** Sets a sweep up once, and returns what fills one radial of its field from that radial's profile. */
export function radialFiller(plan: SweepPlan): FillRadial {
  const { samples } = plan.grid;
  const fillLoss = plan.job.kind === 'loss' || plan.job.kind === 'area-loss' ? lossFiller(plan) : null;
  return (profile, radial, field) => {
    if (fillLoss) fillLoss(profile, radial, field);
    else field.lossDb.fill(Number.POSITIVE_INFINITY, radial * samples, (radial + 1) * samples);
    fillGround(plan, profile, radial, field);
  };
}
