/** P.452-18 for one path: the plain statement of the method, and the standard that the sweep is tested against. */
import type { LatLon } from '../../geo/geodesy.ts';
import { MECHANISMS } from '../../zones/field.ts';
import { checkPath } from './check-path.ts';
import { centreLatitudeDeg, coastDistancesKm, sectionLengths } from './climate.ts';
import { inlandFactor, logBeta0, logLandFactor } from './formulas/anomalous.ts';
import { combine, PathLosses } from './formulas/combine.ts';
import { DuctingPowers, ductingFixedDb, ductingTimeDb, siteShieldingDb } from './formulas/ducting.ts';
import { focusingDbPerDecade, freeSpaceWithGasesDb } from './formulas/line-of-sight.ts';
import { annualPercent, LOG_50, timeBlend } from './formulas/time.ts';
import {
  angularDistanceMrad,
  apertureCouplingDb,
  scatterSpreadingDb,
  troposcatterLossDb,
} from './formulas/troposcatter.ts';
import { profileDiffraction } from './profile-diffraction.ts';
import { profileTerms } from './profile-terms.ts';
import { pathGasDbPerKm, prepareRadio, prepareTime, type RadioSettings } from './settings.ts';

export interface P452Terminal extends LatLon {
  /** Above bare ground. */
  heightM: number;
  /** Toward the horizon; 0 if left out. It enters troposcatter only, and the loss is still between isotropic antennas. */
  gainDbi?: number;
  /** Over land along the path, to the coast. If left out, it is found from the profile's zones. */
  coastKm?: number;
}

export interface P452Path extends RadioSettings {
  /** The interferer. The loss is not quite reciprocal, so the order matters. */
  tx: P452Terminal;
  rx: P452Terminal;
  /** From the transmitter. `zone` holds COASTAL_LAND, INLAND or SEA, and `coverM` stands on the bare `heightM`. */
  profile: {
    distanceKm: ArrayLike<number>;
    heightM: ArrayLike<number>;
    coverM?: ArrayLike<number>;
    zone: ArrayLike<number>;
  };
  /** Time percentages are of the worst month, not of an average year. */
  worstMonth?: boolean;
}

/** The terrain with its cover, which is cleared within 50 m of each end. */
function coveredHeightsM({ distanceKm, heightM, coverM }: P452Path['profile']): ArrayLike<number> {
  if (!coverM) return heightM;
  const d = distanceKm[distanceKm.length - 1];
  // Not d - distance < 0.05: in binary, 5 - 4.95 is below 0.05, and the ITU's examples keep that point's cover.
  return Float64Array.from(heightM, (h, i) => (distanceKm[i] < 0.05 || distanceKm[i] > d - 0.05 ? h : h + coverM[i]));
}

/** All that does not depend on the time percentage or the antenna gains. */
export function analysePath(input: P452Path) {
  checkPath(input);
  const { tx, rx, profile } = input;
  const { distanceKm, heightM } = profile;
  const radio = prepareRadio(input);
  const bare = {
    distanceKm,
    heightM,
    txAltitudeM: heightM[0] + tx.heightM,
    rxAltitudeM: heightM[heightM.length - 1] + rx.heightM,
  };
  const terms = profileTerms(bare, radio);

  const sections = sectionLengths(distanceKm, profile.zone);
  const coastKm = coastDistancesKm(distanceKm, new Uint8Array(profile.zone));
  const centreLatDeg = centreLatitudeDeg(tx, rx, terms.distanceKm);
  terms.txCoastKm = tx.coastKm ?? coastKm.tx;
  terms.rxCoastKm = rx.coastKm ?? coastKm.rx;
  terms.seaFraction = sections.seaFraction;
  terms.inlandFactor = inlandFactor(sections.longestInlandKm);
  terms.logBeta0 = logBeta0(logLandFactor(sections.longestLandKm, terms.inlandFactor), centreLatDeg);
  terms.gasDbPerKm = pathGasDbPerKm(input, sections.seaFraction);

  const covered = { ...bare, heightM: coveredHeightsM(profile) };
  const median = profileDiffraction(covered, terms, radio, radio.medianRadiusKm);
  const beta = profileDiffraction(covered, terms, radio, radio.betaRadiusKm);
  return { radio, terms, sections, centreLatDeg, median, beta, worstMonth: input.worstMonth ?? false };
}

export type PathAnalysis = ReturnType<typeof analysePath>;

export function lossesOf(analysis: PathAnalysis, timePercent: number, gainSumDbi: number) {
  const { radio, terms, median, beta, centreLatDeg } = analysis;
  const d = terms.distanceKm;
  const time = prepareTime(
    analysis.worstMonth ? annualPercent(timePercent, centreLatDeg, terms.seaFraction) : timePercent,
  );
  const losses = new PathLosses();

  const focusingDb = focusingDbPerDecade(terms.txHorizonKm + terms.rxHorizonKm);
  losses.freeSpaceDb = freeSpaceWithGasesDb(radio, terms);
  losses.lineOfSightDb = losses.freeSpaceDb + focusingDb * time.logRatio; // (11)
  losses.lineOfSightBetaDb = losses.freeSpaceDb + focusingDb * (terms.logBeta0 - LOG_50); // (12)

  losses.timeBlend = timeBlend(time, terms.logBeta0);
  losses.medianDiffractionDb = median.lossDb;
  losses.diffractionDb = median.lossDb + (time.percent < 50 ? losses.timeBlend * (beta.lossDb - median.lossDb) : 0); // (42)

  const scatterFixedDb = scatterSpreadingDb(radio, d) + apertureCouplingDb(gainSumDbi);
  losses.troposcatterDb = troposcatterLossDb(radio, time, terms, scatterFixedDb);
  losses.ductingDb =
    ductingFixedDb(radio, terms, Math.log10(terms.txHorizonKm + terms.rxHorizonKm)) +
    siteShieldingDb(radio, terms.txHorizonMrad, terms.txHorizonKm) +
    siteShieldingDb(radio, terms.rxHorizonMrad, terms.rxHorizonKm) +
    ductingTimeDb(radio, time, terms, new DuctingPowers(d));
  combine(time, terms, losses);
  return { ...losses, mechanism: MECHANISMS[losses.mechanism], annualPercent: time.percent };
}

/** The losses with every intermediate value, as one flat record. */
export function reportOf(analysis: PathAnalysis, timePercent: number, gainSumDbi: number) {
  const { radio, terms, sections, median, beta, centreLatDeg } = analysis;
  const { logBeta0: logBeta, logDistance: _logDistance, ...plainTerms } = terms;
  const { lossDb, ...losses } = lossesOf(analysis, timePercent, gainSumDbi);
  return {
    lossDb,
    ...losses,
    pathType: terms.obstructionSlope > 0 ? ('trans-horizon' as const) : ('line-of-sight' as const),
    ...plainTerms,
    beta0Percent: 10 ** logBeta,
    ...sections,
    centreLatDeg,
    effectiveRadiusKm: radio.medianRadiusKm,
    angularDistanceMrad: angularDistanceMrad(radio, terms),
    txSmoothSurfaceM: terms.txAltitudeM - terms.txAboveSmoothM,
    rxSmoothSurfaceM: terms.rxAltitudeM - terms.rxAboveSmoothM,
    terrainBullingtonDb: median.terrainDb,
    smoothBullingtonDb: median.smoothDb,
    sphericalEarthDb: median.sphereDb,
    betaDiffractionDb: beta.lossDb,
  };
}

export type P452Result = ReturnType<typeof reportOf>;

/** The basic transmission loss that is not exceeded for `timePercent` of the time. */
export function p452Loss(input: P452Path & { timePercent: number }): P452Result {
  return reportOf(analysePath(input), input.timePercent, (input.tx.gainDbi ?? 0) + (input.rx.gainDbi ?? 0));
}
