/** Radar antenna patterns after Rec. ITU-R M.1851. Angles are degrees, and levels are dB relative to the peak. */
import { RADIANS_PER_DEGREE } from '../geo/geodesy.ts';

export type Envelope = 'peak' | 'average';

/** An aperture lit by cosⁿ. */
export interface Taper {
  n: number;
  /** Chosen when the first side lobe is at least this far down. */
  sideLobeDb: number;
  k: number;
  a: number;
  b: number;
  breakDb: Record<Envelope, number>;
  averageOffsetDb: number;
  floorDb: number;
}

// biome-ignore format: a table
export const TAPERS: Taper[] = [
  { n: 0, sideLobeDb: 13.2, k: 50.8, a: 8.584, b: 2.876, breakDb: { peak: -5.75, average: -12.16 }, averageOffsetDb: -3.72, floorDb: -30 },
  { n: 1, sideLobeDb: 20, k: 68.8, a: 17.51, b: 2.33, breakDb: { peak: -14.4, average: -20.6 }, averageOffsetDb: -4.32, floorDb: -50 },
  { n: 2, sideLobeDb: 30, k: 83.2, a: 26.882, b: 1.962, breakDb: { peak: -22.3, average: -29 }, averageOffsetDb: -4.6, floorDb: -60 },
  { n: 3, sideLobeDb: 39, k: 95, a: 35.84, b: 1.756, breakDb: { peak: -31.5, average: -37.6 }, averageOffsetDb: -4.2, floorDb: -70 },
  { n: 4, sideLobeDb: 45, k: 106, a: 45.88, b: 1.56, breakDb: { peak: -39.4, average: -42.5 }, averageOffsetDb: -2.61, floorDb: -80 },
];

export function taperFor(sideLobeDb: number): Taper {
  return TAPERS.findLast((taper) => sideLobeDb >= taper.sideLobeDb) ?? TAPERS[0];
}

/** The far field of the aperture, with all its lobes and nulls. */
export function apertureDb({ n, k }: Taper, beamwidthDeg: number, offDeg: number): number {
  let u = Math.abs((k * Math.sin(offDeg * RADIANS_PER_DEGREE)) / beamwidthDeg);
  if (u < 1e-9) return 0;
  // The formulas are 0/0 at whole and half values of u inside the main lobe.
  if (Math.abs(2 * u - Math.round(2 * u)) < 1e-8) u += 1e-7;
  let field = n % 2 === 0 ? Math.sin(Math.PI * u) / (Math.PI * u) : Math.cos(Math.PI * u);
  for (let m = n; m > 0; m -= 2) field /= 1 - ((2 * u) / m) ** 2;
  return 20 * Math.log10(Math.abs(field));
}

/** The main lobe down to the break level, then a line over the side lobes, then the floor. */
export function envelopeDb(taper: Taper, envelope: Envelope, beamwidthDeg: number, offDeg: number): number {
  const angleDeg = Math.abs(offDeg);
  const beforeFirstNull =
    angleDeg < 90 && (taper.k * Math.sin(angleDeg * RADIANS_PER_DEGREE)) / beamwidthDeg < 1 + taper.n / 2;
  if (beforeFirstNull) {
    const levelDb = apertureDb(taper, beamwidthDeg, angleDeg);
    if (levelDb >= taper.breakDb[envelope]) return levelDb;
  }
  const lobesDb = -taper.a * Math.log((taper.b * angleDeg) / beamwidthDeg);
  return Math.max(taper.floorDb, envelope === 'average' ? lobesDb + taper.averageOffsetDb : lobesDb);
}

const COSECANT_FLOOR_DB = -55;

/** The beam peaks at `tiltDeg`. The shaping starts half a beamwidth above that, which must be above the horizontal. */
export function cosecantSquaredDb(
  beamwidthDeg: number,
  tiltDeg: number,
  shapedToDeg: number,
  elevationDeg: number,
): number {
  const startDeg = tiltDeg + beamwidthDeg / 2;
  if (elevationDeg < tiltDeg - beamwidthDeg / 0.88) return COSECANT_FLOOR_DB;
  if (elevationDeg <= startDeg)
    return Math.max(COSECANT_FLOOR_DB, apertureDb(TAPERS[0], beamwidthDeg, elevationDeg - tiltDeg));
  if (elevationDeg > shapedToDeg) return COSECANT_FLOOR_DB;
  const shape = Math.sin(startDeg * RADIANS_PER_DEGREE) / Math.sin(elevationDeg * RADIANS_PER_DEGREE);
  return Math.max(COSECANT_FLOOR_DB, apertureDb(TAPERS[0], beamwidthDeg, beamwidthDeg / 2) + 20 * Math.log10(shape));
}
