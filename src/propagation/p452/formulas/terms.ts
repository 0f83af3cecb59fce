/**
 * Rec. ITU-R P.452-18, clear air. A profile is first reduced to the terms below, path by path (../profile-terms.ts) or
 * along a whole radial (../sweep/), and one set of formulas turns them into losses. The transmitter is the interferer.
 * Numbers in brackets are equations of the Recommendation; from (150) on they follow editions 16 and 17.
 */

/** Distances to the coast count only up to 5 km, so this stands for "no coast". */
export const NO_COAST_KM: number = 500;

/** One object is filled again for each path of a sweep, so that the loop allocates nothing. */
export class PathTerms {
  /** d */
  distanceKm = Number.NaN;
  /** log10 d */
  logDistance = Number.NaN;
  /** h_ts and h_rs: the antennas above sea level. */
  txAltitudeM = Number.NaN;
  rxAltitudeM = Number.NaN;
  /** θ_t and θ_r: the horizon elevations. */
  txHorizonMrad = Number.NaN;
  rxHorizonMrad = Number.NaN;
  /** d_lt and d_lr: the horizon distances, each from its own end. */
  txHorizonKm = Number.NaN;
  rxHorizonKm = Number.NaN;
  /** S_tim - S_tr over bare terrain, in m/km. Positive on a trans-horizon path. */
  obstructionSlope = Number.NaN;
  /** The antennas above the smooth surface for diffraction, (38) and (39). */
  txAboveSmoothM = Number.NaN;
  rxAboveSmoothM = Number.NaN;
  /** h_te and h_re: the effective heights for ducting, (170). */
  txEffectiveM = Number.NaN;
  rxEffectiveM = Number.NaN;
  /** h_m */
  roughnessM = Number.NaN;
  /** d_ct and d_cr: over land along the path, from each end to the coast. */
  txCoastKm = Number.NaN;
  rxCoastKm = Number.NaN;
  /** ω */
  seaFraction = Number.NaN;
  /** τ */
  inlandFactor = Number.NaN;
  /** log10 of β0 in per cent. Every formula takes it so. */
  logBeta0 = Number.NaN;
  /** γ at the path's own water-vapour density, (9a). */
  gasDbPerKm = Number.NaN;
}
