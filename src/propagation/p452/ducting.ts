/** Ducting and layer reflection: L_ba of eq. (46) is `ductingFixedDb` plus `ductingTimeDb`. */
import type { Radio } from './radio.ts';
import type { PathTerms } from './terms.ts';
import type { Time } from './time.ts';

// Even steps often make the sea exactly three quarters of a path, and rounding must not decide 6 dB.
const ROUNDING = 1e-9;

/** A_ct or A_cr, eq. (49): a gain of up to 6 dB for a low antenna by the sea. */
function seaCouplingDb(coastKm: number, horizonKm: number, altitudeM: number): number {
  if (coastKm > horizonKm || coastKm > 5 + ROUNDING) return 0;
  return -3 * Math.exp(-0.25 * coastKm * coastKm) * (1 + Math.tanh(0.07 * (50 - altitudeM)));
}

/** All of L_ba but A(p). */
export function ductingFixedDb(radio: Radio, path: PathTerms): number {
  const { frequencyGHz: f, cbrtFrequency, medianRadiusKm } = radio;
  const { txHorizonKm, rxHorizonKm, txHorizonMrad, rxHorizonMrad } = path;
  const txShieldMrad = Math.max(txHorizonMrad - 0.1 * txHorizonKm, 0); // (48a)
  const rxShieldMrad = Math.max(rxHorizonMrad - 0.1 * rxHorizonKm, 0);
  // The logarithms of (47) and of (48) at both ends are taken as one.
  const product =
    (txHorizonKm + rxHorizonKm) *
    (1 + 0.361 * txShieldMrad * Math.sqrt(f * txHorizonKm)) *
    (1 + 0.361 * rxShieldMrad * Math.sqrt(f * rxHorizonKm));
  let lossDb = 102.45 + 20 * radio.logFrequency + 20 * Math.log10(product);
  lossDb += 0.264 * (txShieldMrad + rxShieldMrad) * cbrtFrequency;
  if (f < 0.5) lossDb += 45.375 - 137 * f + 92.5 * f * f; // (47a)
  if (path.seaFraction >= 0.75 - ROUNDING) {
    lossDb += seaCouplingDb(path.txCoastKm, txHorizonKm, path.txAltitudeM);
    lossDb += seaCouplingDb(path.rxCoastKm, rxHorizonKm, path.rxAltitudeM);
  }
  const horizonsMrad = txHorizonMrad - txShieldMrad + (rxHorizonMrad - rxShieldMrad); // (52a)
  const angleMrad = (1000 * path.distanceKm) / medianRadiusKm + horizonsMrad; // (52)
  return lossDb + 5e-5 * medianRadiusKm * cbrtFrequency * angleMrad + path.gasDbPerKm * path.distanceKm; // (50), (51)
}

/** Terrain no rougher than this has no effect on ducting, eq. (56). */
export const SMOOTH_TERRAIN_M = 10;

/** The powers of the distance in (55a) and (53a). */
export function ductingPowers(distanceKm: number): { geometry: number; decay: number } {
  return { geometry: 3.5e-9 * distanceKm ** 3.1, decay: 1e-6 * distanceKm ** 1.13 };
}

/** log μ3, eq. (56). */
function logRoughnessFactor(path: PathTerms): number {
  const betweenHorizonsKm = Math.min(path.distanceKm - path.txHorizonKm - path.rxHorizonKm, 40); // (56a)
  return -4.6e-5 * Math.max(path.roughnessM - SMOOTH_TERRAIN_M, 0) * (43 + 6 * betweenHorizonsKm) * Math.LOG10E;
}

/** A(p), eqs (53) to (56). β is carried as its logarithm, as it underflows over high mountains. */
export function ductingTimeDb(radio: Radio, time: Time, path: PathTerms, powers: ReturnType<typeof ductingPowers>) {
  const d = path.distanceKm;
  const alpha = Math.max(-0.6 - powers.geometry * path.inlandFactor, -3.4); // (55a)
  const roots = Math.sqrt(path.txEffectiveM) + Math.sqrt(path.rxEffectiveM);
  const logMu2 = Math.min(0, alpha * Math.log10((500 * d * d) / (radio.medianRadiusKm * roots * roots))); // (55)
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
