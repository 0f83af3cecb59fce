/** Forward scatter from the volume where the two horizon rays cross: P.528-5, Annex 2, section 11. */
import { EARTH_RADIUS_KM } from './rays.ts';
import { EFFECTIVE_RADIUS_KM, type Ends, type Terminal } from './terminal.ts';

const SURFACE_REFRACTIVITY = 341;
const BENDING = 1 / EARTH_RADIUS_KM - 1 / EFFECTIVE_RADIUS_KM;
const SCALE_HEIGHT_KM = (1e-6 * SURFACE_REFRACTIVITY) / BENDING;
const EPSILON_1 = 5.67e-6 * SURFACE_REFRACTIVITY ** 2 - 0.00232 * SURFACE_REFRACTIVITY + 0.031; // (11-20)
const EPSILON_2 = 0.0002 * SURFACE_REFRACTIVITY ** 2 - 0.06 * SURFACE_REFRACTIVITY + 6.6; // (11-21)

/** Of the earth, relative to a ray at this height: (11-7) to (11-9). */
const curvature = (heightKm: number) =>
  1 / EARTH_RADIUS_KM - BENDING * Math.exp(-Math.min(35, heightKm / SCALE_HEIGHT_KM));

export interface Scatter {
  /** A_s, relative to free space. */
  lossDb: number;
  /** h_v and θ_s */
  volumeHeightKm: number;
  angleRad: number;
}

function commonVolume(halfGapKm: number): Omit<Scatter, 'lossDb'> {
  const square = halfGapKm ** 2;
  const c0 = 1 / EFFECTIVE_RADIUS_KM; // (11-12)
  const roughMiddle = curvature((c0 * square) / 8); // (11-10), (11-11), (11-13)
  const roughEnd = curvature((c0 * square) / 2);
  const middle = curvature(((7 * c0 + 6 * roughMiddle - roughEnd) * square) / 96); // (11-14) to (11-16)
  const end = curvature(((c0 + 2 * roughMiddle) * square) / 6);
  return {
    volumeHeightKm: ((c0 + 2 * middle) * square) / 6, // (11-17)
    angleRad: ((c0 + 4 * middle + end) * halfGapKm) / 3, // (11-18), (11-19)
  };
}

/** (11-24) */
function horizonRayKm({ effectiveHeightKm: h, ray }: Terminal): number {
  const a = EFFECTIVE_RADIUS_KM;
  return Math.sqrt(h * h + 4 * a * (a + h) * Math.sin(ray.groundKm / (2 * a)) ** 2);
}

export function scatterAt({ wave, low, high, horizonKm }: Ends, distanceKm: number): Scatter {
  const halfGapKm = (distanceKm - horizonKm) / 2; // (11-2), (11-6)
  if (halfGapKm <= 0) return { lossDb: 0, volumeHeightKm: 0, angleRad: 0 };
  const { volumeHeightKm: h, angleRad: theta } = commonVolume(halfGapKm);

  const gamma = 0.1424 * (1 + EPSILON_1 * Math.exp(-Math.min(35, (h / 4) ** 6))); // (11-22)
  const efficiencyDb =
    83.1 - EPSILON_2 / (1 + 0.07716 * h * h) + 20 * Math.log10((0.1424 / gamma) ** 2 * Math.exp(gamma * h)); // (11-23)

  const length1 = halfGapKm + horizonRayKm(low); // (11-25)
  const length2 = halfGapKm + horizonRayKm(high);
  const length = length1 + length2; // (11-26) to (11-28)
  const xi = (length1 - length2) / length;
  const eta = (gamma * theta * length) / 2;
  const kappa = wave.frequencyMHz / 0.0477; // (11-29)
  const rho1 = 2 * kappa * theta * low.effectiveHeightKm; // (11-30)
  const rho2 = 2 * kappa * theta * high.effectiveHeightKm;
  const v1 = (1 + xi) ** 2 * eta; // (11-32) to (11-35)
  const v2 = (1 - xi) ** 2 * eta;
  const q1 = v1 ** 2 + rho1 ** 2;
  const q2 = v2 ** 2 + rho2 ** 2;
  const b =
    6 +
    8 * xi ** 2 +
    8 * (1 - xi) * ((v1 * rho1) / q1) ** 2 +
    8 * (1 + xi) * ((v2 * rho2) / q2) ** 2 +
    2 * (1 - xi ** 2) * (1 + (2 * v1 ** 2) / q1) * (1 + (2 * v2 ** 2) / q2); // (11-37)
  const c =
    (12 * (1 + Math.SQRT2 / rho1) ** 2 * (1 + Math.SQRT2 / rho2) ** 2 * (rho1 + rho2)) / (rho1 + rho2 + 2 * Math.SQRT2); // (11-38)
  const volumeDb = 10 * Math.log10((((1 - xi ** 2) ** 2 * eta ** 2 + b * eta) * q1 * q2) / (rho1 * rho2) ** 2 + c);

  return {
    lossDb: efficiencyDb + volumeDb + 10 * Math.log10((kappa * theta ** 3) / length),
    volumeHeightKm: h,
    angleRad: theta,
  };
}
