/** Omni and sector antennas: Rec. ITU-R F.1336. Angles are degrees, gains dBi, and downtilt is positive downward. */
import { RADIANS_PER_DEGREE } from '../geo/geodesy.ts';
import type { Envelope } from './m1851.ts';

/** Side-lobe factors of ordinary antennas, and for sectors those of Report ITU-R M.2292. */
const K = 0.7;
const K_H = 0.7;
const K_V = 0.3;

export function electricallyTiltedDeg(elevationDeg: number, downtiltDeg: number): number {
  const sumDeg = elevationDeg + downtiltDeg;
  return (90 * sumDeg) / (sumDeg >= 0 ? 90 + downtiltDeg : 90 - downtiltDeg);
}

export function omniPattern(peakDbi: number, envelope: Envelope): (elevationDeg: number) => number {
  const beamwidthDeg = 107.6 * 10 ** (-peakDbi / 10);
  const peak = envelope === 'peak';
  const mainLobe = peak ? Math.sqrt(1 - Math.log10(K + 1) / 1.2) : 1;
  const plateau = peak ? 1 : Math.sqrt(1.25 - Math.log10(K + 1) / 1.2);
  const lobesDbi = peakDbi - (peak ? 12 : 15);
  return (elevationDeg) => {
    const x = Math.abs(elevationDeg) / beamwidthDeg;
    if (x < mainLobe) return peakDbi - 12 * x * x;
    return lobesDbi + 10 * Math.log10((x < plateau ? 1 : x ** -1.5) + K);
  };
}

export type SectorPattern = (offAzimuthDeg: number, elevationDeg: number) => number;

/** For 0.4 to 6 GHz. `offAzimuthDeg` is within ±180. */
export function sectorPattern(peakDbi: number, azimuthWidthDeg: number, envelope: Envelope): SectorPattern {
  const elevationWidthDeg = (31_000 * 10 ** (-peakDbi / 10)) / azimuthWidthDeg;
  const lobesDb = envelope === 'peak' ? -12 : -15;
  const backDb = lobesDb + 10 * Math.log10(1 + 8 * K) - 15 * Math.log10(180 / elevationWidthDeg);
  const mainLobe = Math.sqrt(envelope === 'peak' ? 1 - 0.36 * K_V : 1.33 - 0.33 * K_V);
  const farLobes = 4 ** -1.5 + K_V;
  const slope =
    (10 * Math.log10(((180 / elevationWidthDeg) ** 1.5 * farLobes) / (1 + 8 * K))) /
    Math.log10(22.5 / elevationWidthDeg);

  const horizontalDb = (x: number) =>
    Math.max(backDb, x <= 0.5 ? -12 * x * x : -12 * x ** (2 - K_H) - 3 * (1 - 0.5 ** -K_H));
  const verticalDb = (x: number) => {
    if (x < mainLobe) return -12 * x * x;
    if (x < 4) return lobesDb + 10 * Math.log10(x ** -1.5 + K_V);
    return x < 90 / elevationWidthDeg ? lobesDb + 10 * Math.log10(farLobes) - slope * Math.log10(x / 4) : backDb;
  };
  const behindDb = horizontalDb(180 / azimuthWidthDeg);
  return (offAzimuthDeg, elevationDeg) => {
    const aroundDb = horizontalDb(Math.abs(offAzimuthDeg) / azimuthWidthDeg);
    return peakDbi + aroundDb + (1 - aroundDb / behindDb) * verticalDb(Math.abs(elevationDeg) / elevationWidthDeg);
  };
}

export function mechanicallyTilted(pattern: SectorPattern, downtiltDeg: number): SectorPattern {
  const sinTilt = Math.sin(downtiltDeg * RADIANS_PER_DEGREE);
  const cosTilt = Math.cos(downtiltDeg * RADIANS_PER_DEGREE);
  return (offAzimuthDeg, elevationDeg) => {
    const a = offAzimuthDeg * RADIANS_PER_DEGREE;
    const e = elevationDeg * RADIANS_PER_DEGREE;
    const ahead = Math.cos(e) * Math.cos(a);
    const forward = ahead * cosTilt - Math.sin(e) * sinTilt;
    const across = Math.cos(e) * Math.sin(a);
    const up = Math.sin(e) * cosTilt + ahead * sinTilt;
    const level = Math.sqrt(forward * forward + across * across);
    return pattern(Math.atan2(across, forward) / RADIANS_PER_DEGREE, Math.atan2(up, level) / RADIANS_PER_DEGREE);
  };
}
