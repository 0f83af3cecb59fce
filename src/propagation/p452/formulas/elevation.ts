/** Eqs (152) and (157) take the arctangent of a slope in m/km. */
export function elevationMrad(slope: number): number {
  const x2 = slope * slope * 1e-6;
  // Within 3° of level, the series is good to 1e-9 mrad.
  if (x2 < 0.003) return slope * (1 - x2 / 3 + x2 * x2 * (0.2 - x2 / 7));
  return 1000 * Math.atan(slope / 1000);
}
