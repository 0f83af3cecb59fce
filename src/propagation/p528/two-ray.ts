/** The direct and the reflected ray, by the grazing angle ψ of the reflection: P.528-5, Annex 2, sections 7 to 9. */
import { EARTH_RADIUS_KM } from './rays.ts';
import { EFFECTIVE_RADIUS_KM, type Ends, GROUND_PERMITTIVITY, type Wave } from './terminal.ts';

export interface TwoRays {
  psi: number;
  radiusKm: number;
  /** D₁ and D₂, from the point of reflection to each end. */
  lowSideKm: number;
  highSideKm: number;
  groundKm: number;
  directKm: number;
  reflectedKm: number;
  differenceKm: number;
  /** At the lower end. */
  elevation: number;
}

function twoRaysAt({ low, high }: Ends, psi: number): TwoRays {
  const cos = Math.cos(psi);
  const radiusKm = EARTH_RADIUS_KM / (1 + (EARTH_RADIUS_KM / EFFECTIVE_RADIUS_KM - 1) * cos); // (7-1) to (7-3)
  const slide = (radiusKm - EARTH_RADIUS_KM) / (EFFECTIVE_RADIUS_KM - EARTH_RADIUS_KM);
  const height1 = low.heightKm - (low.heightKm - low.effectiveHeightKm) * slide; // (7-4), (7-5)
  const height2 = high.heightKm - (high.heightKm - high.effectiveHeightKm) * slide;
  const angle1 = Math.acos((radiusKm * cos) / (radiusKm + height1)) - psi; // (7-6), (7-7)
  const angle2 = Math.acos((radiusKm * cos) / (radiusKm + height2)) - psi;
  const lowSideKm = (radiusKm + height1) * Math.sin(angle1); // (7-8)
  const highSideKm = (radiusKm + height2) * Math.sin(angle2);
  const tan = Math.tan(psi);
  const above1 = psi > 1.56 ? height1 : lowSideKm * tan; // (7-9)
  const above2 = psi > 1.56 ? height2 : highSideKm * tan;
  const spanKm = lowSideKm + highSideKm;
  const alpha = Math.atan((above2 - above1) / spanKm); // (7-12)
  const directKm = Math.max(Math.abs(height2 - height1), spanKm / Math.cos(alpha)); // (7-10), (7-13)
  const reflectedKm = spanKm / cos; // (7-14)
  return {
    psi,
    radiusKm,
    lowSideKm,
    highSideKm,
    groundKm: Math.max(0, radiusKm * (angle1 + angle2)), // (7-11)
    directKm,
    reflectedKm,
    differenceKm: (4 * above1 * above2) / (directKm + reflectedKm), // (7-15)
    elevation: alpha - angle1, // (7-16)
  };
}

/** Halves the step until `miss`, positive when ψ is too small, is within the tolerance. Both are the method's own. */
function solve(ends: Ends, miss: (rays: TwoRays) => number, tolerance: number, mostSteps: number): TwoRays {
  let rays = twoRaysAt(ends, Math.PI / 4);
  for (let m = 1; m < mostSteps && Math.abs(miss(rays)) > tolerance; m++) {
    rays = twoRaysAt(ends, rays.psi + (Math.sign(miss(rays)) * Math.PI) / 2 ** (m + 2));
  }
  return rays;
}

export function twoRaysOver(ends: Ends, distanceKm: number): TwoRays {
  if (distanceKm > 0) return solve(ends, (rays) => rays.groundKm - distanceKm, 0.001, 40);
  // One end is straight above the other, where the formulas are 0/0. These values make both ray-length factors 1.
  const directKm = ends.high.heightKm - ends.low.heightKm;
  const upright = { psi: Math.PI / 2, elevation: Math.PI / 2, radiusKm: EARTH_RADIUS_KM, lowSideKm: 0, highSideKm: 0 };
  return { ...upright, groundKm: 0, directKm, reflectedKm: directKm, differenceKm: ends.wave.wavelengthKm };
}

export function twoRaysDiffering(ends: Ends, wavelengths: number): TwoRays {
  const { wavelengthKm } = ends.wave;
  return solve(ends, (rays) => wavelengths * wavelengthKm - rays.differenceKm, 1e-6 * wavelengthKm, 60);
}

/** The reflected ray relative to the direct one: the ground's coefficient, divergence and the longer way. */
export function reflectionOf(
  { groundLoss: x, polarization }: Wave,
  rays: TwoRays,
): { magnitude: number; phase: number } {
  const { psi, radiusKm, reflectedKm } = rays;
  const sin = Math.sin(psi);
  const cos2 = Math.cos(psi) ** 2;
  const y = GROUND_PERMITTIVITY - cos2; // (9-2)
  const p = Math.sqrt((Math.hypot(y, x) + y) / 2); // (9-3) to (9-5)
  const q = x / (2 * p);
  const vertical = polarization === 'vertical';
  const real = vertical ? GROUND_PERMITTIVITY * sin : sin;
  const imaginary = vertical ? x * sin : 0;
  const ground = Math.hypot(real - p, imaginary - q) / Math.hypot(real + p, imaginary + q); // (9-6) to (9-8)
  // Fresnel's formula has the imaginary part in the first ordinate. Both published implementations have the real one.
  const phase = Math.atan2((vertical ? real : 0) - q, real - p) - Math.atan2(imaginary + q, real + p); // (9-9) to (9-11)

  let divergence = 1;
  if (Math.tan(psi) < 0.1) {
    const spread = (2 * rays.lowSideKm * rays.highSideKm) / (reflectedKm * cos2 * radiusKm); // (8-3), (8-4)
    divergence = 1 / Math.sqrt(1 + (spread * (1 + sin * sin)) / sin + spread * spread); // (8-5)
  }
  return { magnitude: ground * divergence * Math.min(1, rays.directKm / reflectedKm), phase }; // (8-6), (8-7)
}
