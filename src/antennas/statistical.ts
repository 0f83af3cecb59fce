import { RADIANS_PER_DEGREE } from '../geo/geodesy.ts';

/** The angle between a beam's axis and a direction that lies `offAzimuthDeg` round from it. */
export function offAxisDeg(offAzimuthDeg: number, elevationDeg: number, axisElevationDeg: number): number {
  const e = elevationDeg * RADIANS_PER_DEGREE;
  const axis = axisElevationDeg * RADIANS_PER_DEGREE;
  const cosine =
    Math.cos(e) * Math.cos(axis) * Math.cos(offAzimuthDeg * RADIANS_PER_DEGREE) + Math.sin(e) * Math.sin(axis);
  return Math.acos(Math.max(-1, Math.min(1, cosine))) / RADIANS_PER_DEGREE;
}

/** Gain in dBi by angle off the axis, for a round beam of 10 dBi or more whose pattern is unknown (NTIA TM-13-489). */
export function statisticalPattern(peakDbi: number): (angleDeg: number) => number {
  const veryHigh = peakDbi >= 48;
  const medium = peakDbi < 22;
  const mainLobeDeg = (50 * Math.sqrt(peakDbi / 4 + 7)) / 10 ** (peakDbi / 20);
  const plateauDeg = veryHigh ? 27.466 * 10 ** (-0.03 * peakDbi) : 250 / 10 ** (peakDbi / 20);
  const backDeg = medium ? 131.8257 * 10 ** (-peakDbi / 50) : 48;
  const backDbi = veryHigh ? -13 : medium ? 0 : 11 - peakDbi / 2;
  const curvature = 0.0004 * 10 ** (peakDbi / 10);
  return (angleDeg) => {
    if (angleDeg <= mainLobeDeg) return peakDbi - curvature * angleDeg ** 2;
    if (angleDeg <= plateauDeg) return 0.75 * peakDbi - 7;
    if (angleDeg <= backDeg) return (veryHigh ? 29 : 53 - peakDbi / 2) - 25 * Math.log10(angleDeg);
    return backDbi;
  };
}
