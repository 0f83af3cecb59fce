/** One path of a study, computed on its own with the plain functions: what a sweep gives at that place. */
import { between, type LatLon } from '../geo/geodesy.ts';
import type { Profile } from '../geo/profile.ts';
import { type PathAngles, pathGainsOf } from '../link/path-gains.ts';
import type { LinkReport } from '../link/report.ts';
import {
  altitudeOver,
  type Elevation,
  fillSmoothElevations,
  heightOverSphere,
  mradToDeg,
  slantKm,
} from '../link/terminals.ts';
import { freeSpaceLossDb } from '../propagation/free-space.ts';
import { kFromDeltaN } from '../propagation/horizon.ts';
import { MIN_PROFILE_POINTS } from '../propagation/p452/check-path.ts';
import { analysePath, lossesOf, type P452Path, reportOf } from '../propagation/p452/path.ts';
import { p528Losses } from '../propagation/p528/index.ts';
import { followsProfile, modelOf, radioOf } from '../study/plan.ts';
import type { Study } from '../study/schema.ts';
import type { Mechanism } from './field.ts';
import { modelledInterferer } from './sweep/fill-radial.ts';

export interface SinglePath {
  /** With ΔN and N0 settled, and the radar where it stands for this path. */
  study: Study;
  at: LatLon;
  /** From the radar to the interferer, and no longer. */
  profile: Profile;
}

export interface PathLoss extends PathAngles {
  /** One for each time percentage. */
  lossDb: number[];
  /** At the first of them. */
  mechanism: Mechanism;
  terrainGap: boolean;
}

type Detail = Pick<LinkReport, 'mechanism' | 'mechanismLossDb' | 'intermediates'> & { lossDb: number[] };

/** The path as P.452 takes it: from the interferer. */
function asP452({ study, at, profile }: SinglePath, interferer: Elevation, distanceKm: number): P452Path {
  const steps = profile.heightM.length - 1;
  const mastM = (end: Elevation, groundM: number) => altitudeOver(end, groundM) - groundM;
  return {
    ...radioOf(study),
    worstMonth: study.propagation?.worstMonth,
    tx: { ...at, heightM: mastM(interferer, profile.heightM[steps]) },
    rx: { lat: study.radar.lat, lon: study.radar.lon, heightM: mastM(study.radar, profile.heightM[0]) },
    profile: {
      distanceKm: profile.heightM.map((_, i) => (distanceKm * i) / steps),
      heightM: profile.heightM.toReversed(),
      zone: profile.zone.toReversed(),
    },
  };
}

function analyse(path: P452Path, angles: PathAngles) {
  const analysis = analysePath(path);
  angles.radarElevationDeg = mradToDeg(analysis.terms.rxHorizonMrad);
  angles.interfererElevationDeg = mradToDeg(analysis.terms.txHorizonMrad);
  return analysis;
}

function byP452(input: SinglePath, interferer: Elevation, angles: PathAngles, percents: number[]): Detail {
  const analysis = analyse(asP452(input, interferer, angles.distanceKm), angles);
  const gain = { extraLossDb: 0, scatterGainDbi: 0 };
  pathGainsOf(input.study).at(angles, gain);
  const report = reportOf(analysis, percents[0], gain.scatterGainDbi);
  return {
    lossDb: percents.map((percent) => lossesOf(analysis, percent, gain.scatterGainDbi).lossDb),
    mechanism: report.mechanism,
    mechanismLossDb: {
      'free-space': report.freeSpaceDb,
      ...(report.pathType === 'line-of-sight' && { 'line-of-sight': report.lineOfSightDb }),
      diffraction: report.lineOfSightDb + report.diffractionDb,
      ducting: report.ductingDb,
      troposcatter: report.troposcatterDb,
    },
    intermediates: report,
  };
}

/** The delta-Bullington loss of the real profile, less that of the same path at sea level. */
function shieldingOf(input: SinglePath, interferer: Elevation, angles: PathAngles) {
  const path = asP452(input, interferer, angles.distanceKm);
  const { heightM } = input.profile;
  const real = analyse(path, angles);
  const level = analysePath({
    ...path,
    tx: { ...path.tx, heightM: heightOverSphere(interferer, heightM[heightM.length - 1]) },
    rx: { ...path.rx, heightM: heightOverSphere(input.study.radar, heightM[0]) },
    profile: { ...path.profile, heightM: new Float64Array(heightM.length) },
  });
  return { lossDb: Math.max(0, real.median.lossDb - level.median.lossDb), blocked: real.terms.obstructionSlope > 0 };
}

export function computePath(input: SinglePath, percents: number[]): PathLoss & Detail {
  const { study, at, profile } = input;
  const { id } = modelOf(study);
  const radio = radioOf(study);
  const interferer = modelledInterferer(study, pathGainsOf(study));
  const [radarGroundM, groundM] = [profile.heightM[0], profile.heightM[profile.heightM.length - 1]];
  const height1M = heightOverSphere(study.radar, radarGroundM);
  const height2M = heightOverSphere(interferer, groundM);
  const angles = { ...between(study.radar, at), radarElevationDeg: 0, interfererElevationDeg: 0 };
  fillSmoothElevations(angles, height1M, height2M, kFromDeltaN(radio.deltaN));
  const hasProfile = profile.heightM.length >= MIN_PROFILE_POINTS && followsProfile(study);

  let detail: Detail;
  if (id === 'p452' && hasProfile) {
    detail = byP452(input, interferer, angles, percents);
  } else if (id === 'p528') {
    const shielding = hasProfile ? shieldingOf(input, interferer, angles) : { lossDb: 0, blocked: false };
    const path = {
      ...radio,
      distanceKm: Math.max(angles.distanceKm, height1M === height2M ? 0.001 : 0),
      height1M,
      height2M,
    };
    const results = p528Losses(path, percents);
    const { mode, lossDb, freeSpaceDb } = results[0];
    const mechanism = mode === 'line-of-sight' && shielding.blocked ? 'diffraction' : mode;
    detail = {
      lossDb: results.map((result) => result.lossDb + shielding.lossDb),
      mechanism,
      mechanismLossDb: { 'free-space': freeSpaceDb, [mechanism]: lossDb + shielding.lossDb },
      intermediates: { ...results[0], ...(hasProfile && { terrainShieldingDb: shielding.lossDb }) },
    };
  } else {
    const rangeKm = slantKm(
      angles.distanceKm,
      altitudeOver(study.radar, radarGroundM),
      altitudeOver(interferer, groundM),
    );
    const lossDb = freeSpaceLossDb(rangeKm, radio.frequencyMHz);
    detail = {
      lossDb: percents.map(() => lossDb),
      mechanism: 'free-space',
      mechanismLossDb: { 'free-space': lossDb },
      intermediates: { slantDistanceKm: rangeKm },
    };
  }
  return { ...angles, ...detail, terrainGap: profile.gap.includes(1) };
}
