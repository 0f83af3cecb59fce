/** How often refraction on a path is anomalous. */

/** τ, eq. (3a). */
export function inlandFactor(longestInlandKm: number): number {
  return 1 - Math.exp(-4.12e-4 * longestInlandKm ** 2.41);
}

/** log10 μ1, eq. (3). */
export function logLandFactor(longestLandKm: number, tau: number): number {
  const byLength = Math.exp((-Math.LN10 * longestLandKm) / (16 - 6.6 * tau));
  const byInland = Math.exp(-Math.LN10 * 5 * (0.496 + 0.354 * tau));
  return Math.min(0.2 * Math.log10(byLength + byInland), 0);
}

/** log10 β0, eqs (2) and (4), with μ1 μ4 as one power of μ1. */
export function logBeta0(logMu1: number, centreLatDeg: number): number {
  const lat = Math.abs(centreLatDeg);
  return lat > 70 ? Math.log10(4.17) + logMu1 * (1 + 0.3) : 1.67 - 0.015 * lat + logMu1 * (1 - 0.935 + 0.0176 * lat);
}
