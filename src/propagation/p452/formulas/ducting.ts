/** Ducting and layer reflection: L_ba of eq. (46) is `ductingFixedDb`, `ductingTimeDb` and each end's `siteShieldingDb`. */
import type { Radio } from './radio.ts';
import type { PathTerms } from './terms.ts';
import type { Time } from './time.ts';

// Even steps often make the sea exactly three quarters of a path, and rounding must not decide 6 dB.
const ROUNDING = 1e-9;

/** A_ct or A_cr, eq. (49): a gain of up to 6 dB for a low antenna by the sea. */
function seaCouplingDb(coastKm: number, horizonKm: number, altitudeM: number): number {
  if (coastKm > horizonKm || coastKm > 5 + ROUNDING) return 0;
  const nearness = coastKm === 0 ? 1 : Math.exp(-0.25 * coastKm * coastKm);
  return (-6 * nearness) / (1 + Math.exp(-0.14 * (50 - altitudeM))); // 1 + tanh x is 2 / (1 + exp(-2 x))
}

/** A_st or A_sr, eqs (48) and (48a). */
export function siteShieldingDb(radio: Radio, horizonMrad: number, horizonKm: number): number {
  const excessMrad = horizonMrad - 0.1 * horizonKm;
  if (excessMrad <= 0) return 0;
  const edgeDb = 20 * Math.log10(1 + 0.361 * excessMrad * Math.sqrt(radio.frequencyGHz * horizonKm));
  return edgeDb + siteShieldingFloorDb(radio, horizonMrad, horizonKm);
}

/** The second term of (48) alone. */
export function siteShieldingFloorDb(radio: Radio, horizonMrad: number, horizonKm: number): number {
  return 0.264 * Math.max(horizonMrad - 0.1 * horizonKm, 0) * radio.cbrtFrequency;
}

/** The rest of (47), with the loss along the duct and its gases. `logHorizonSum` is log10(d_lt + d_lr). */
export function ductingFixedDb(radio: Radio, path: PathTerms, logHorizonSum: number): number {
  const { frequencyGHz: f, medianRadiusKm } = radio;
  let lossDb = 102.45 + 20 * (radio.logFrequency + logHorizonSum);
  if (f < 0.5) lossDb += 45.375 - 137 * f + 92.5 * f * f; // (47a)
  if (path.seaFraction >= 0.75 - ROUNDING) {
    lossDb += seaCouplingDb(path.txCoastKm, path.txHorizonKm, path.txAltitudeM);
    lossDb += seaCouplingDb(path.rxCoastKm, path.rxHorizonKm, path.rxAltitudeM);
  }
  const horizonsMrad =
    Math.min(path.txHorizonMrad, 0.1 * path.txHorizonKm) + Math.min(path.rxHorizonMrad, 0.1 * path.rxHorizonKm); // (52a)
  const angleMrad = (1000 * path.distanceKm) / medianRadiusKm + horizonsMrad; // (52)
  return lossDb + 5e-5 * medianRadiusKm * radio.cbrtFrequency * angleMrad + path.gasDbPerKm * path.distanceKm; // (50), (51)
}

/** Terrain no rougher than this has no effect on ducting, eq. (56). */
export const SMOOTH_TERRAIN_M: number = 10;

/** The powers of the distance in (55a) and (53a). */
export class DuctingPowers {
  readonly geometry: number;
  readonly decay: number;

  constructor(distanceKm: number) {
    this.geometry = 3.5e-9 * distanceKm ** 3.1;
    this.decay = 1e-6 * distanceKm ** 1.13;
  }
}

/** log μ3, eq. (56). */
function logRoughnessFactor(path: PathTerms): number {
  const betweenHorizonsKm = Math.min(path.distanceKm - path.txHorizonKm - path.rxHorizonKm, 40); // (56a)
  return -4.6e-5 * Math.max(path.roughnessM - SMOOTH_TERRAIN_M, 0) * (43 + 6 * betweenHorizonsKm) * Math.LOG10E;
}

/** A(p), eqs (53) to (56). β is carried as its logarithm, as it underflows over high mountains. */
export function ductingTimeDb(radio: Radio, time: Time, path: PathTerms, powers: DuctingPowers): number {
  const d = path.distanceKm;
  const alpha = Math.max(-0.6 - powers.geometry * path.inlandFactor, -3.4); // (55a)
  const roots = Math.sqrt(path.txEffectiveM) + Math.sqrt(path.rxEffectiveM);
  const logMu2 = Math.min(alpha * Math.log10((500 * d * d) / (radio.medianRadiusKm * roots * roots)), 0); // (55)
  const logBeta = path.logBeta0 + logMu2 + logRoughnessFactor(path); // (54)

  const decay = (9.51 - 4.8 * logBeta + 0.198 * logBeta * logBeta) * powers.decay;
  const gamma = 1.076 * Math.exp(-1.012 * Math.log(2.0058 - logBeta) - decay); // (53a)
  const logRatio = time.logPercent - logBeta; // log(p / β)
  return -12 + (1.2 + 3.7e-3 * d) * logRatio + 12 * Math.exp(Math.LN10 * logRatio * gamma); // (53)
}

/**
 * A lower bound on A(p), which holds also if `path.roughnessM` is too small: μ2 is at most 1, and the last term of
 * (53) is positive.
 */
export function ductingTimeFloorDb(time: Time, path: PathTerms): number {
  return -12 + (1.2 + 3.7e-3 * path.distanceKm) * (time.logPercent - path.logBeta0 - logRoughnessFactor(path));
}
