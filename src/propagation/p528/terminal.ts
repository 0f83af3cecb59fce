/** What P.528-5 derives from the frequency alone, and from one height (Annex 2, section 4). */
import { type Absorption, absorptionAt } from './absorption.ts';
import { type GrazingRay, grazingRay } from './rays.ts';

export const EFFECTIVE_RADIUS_KM = 9257;
export const GROUND_PERMITTIVITY = 15;
const GROUND_CONDUCTIVITY_S_PER_M = 0.005;

export type Polarization = 'horizontal' | 'vertical';

export interface Wave {
  frequencyMHz: number;
  polarization: Polarization;
  wavelengthKm: number;
  /** X, the imaginary part of the ground's permittivity. */
  groundLoss: number;
  absorption: Absorption;
}

export function waveOf(frequencyMHz: number, polarization: Polarization): Wave {
  return {
    frequencyMHz,
    polarization,
    wavelengthKm: 0.2997925 / frequencyMHz, // (6-1)
    groundLoss: (18_000 * GROUND_CONDUCTIVITY_S_PER_M) / frequencyMHz, // (9-1)
    absorption: absorptionAt(frequencyMHz),
  };
}

/** With the constant of (6-4), which is rounded. */
export function freeSpaceDb({ frequencyMHz }: Wave, lengthKm: number): number {
  return 32.45 + 20 * Math.log10(frequencyMHz * lengthKm);
}

export interface Terminal {
  heightKm: number;
  /** From the terminal to its horizon. */
  ray: GrazingRay;
  /** The height that has the same horizon over the effective earth. */
  effectiveHeightKm: number;
}

export function terminalAt(heightM: number, { absorption }: Wave): Terminal {
  const heightKm = heightM / 1000;
  const ray = grazingRay(heightKm, absorption);
  const effectiveHeightKm = EFFECTIVE_RADIUS_KM / Math.cos(ray.groundKm / EFFECTIVE_RADIUS_KM) - EFFECTIVE_RADIUS_KM; // (4-2)
  return { heightKm, ray, effectiveHeightKm };
}

export interface Ends {
  wave: Wave;
  low: Terminal;
  high: Terminal;
  /** d_ML, the sum of the two horizons. */
  horizonKm: number;
}

export function endsOf(wave: Wave, one: Terminal, other: Terminal): Ends {
  const [low, high] = one.heightKm <= other.heightKm ? [one, other] : [other, one];
  return { wave, low, high, horizonKm: low.ray.groundKm + high.ray.groundKm }; // (3-1)
}
