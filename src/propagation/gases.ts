/** Attenuation by oxygen and water vapour, line by line: Rec. ITU-R P.676-11, Annex 1. */
import { OXYGEN_LINES, WATER_LINES } from './gas-lines.ts';

/** Eq. (5). */
function lineShape(f: number, centre: number, width: number, overlap: number): number {
  const below = (width - overlap * (centre - f)) / ((centre - f) ** 2 + width ** 2);
  const above = (width - overlap * (centre + f)) / ((centre + f) ** 2 + width ** 2);
  return (f / centre) * (below + above);
}

export function specificAttenuationDbPerKm(
  frequencyGHz: number,
  dryPressureHpa: number,
  vapourPressureHpa: number,
  temperatureK: number,
): number {
  const f = frequencyGHz;
  const p = dryPressureHpa;
  const e = vapourPressureHpa;
  const theta = 300 / temperatureK;
  const broadening = (p + e) * theta ** 0.8;

  const debyeWidth = 5.6e-4 * broadening; // (9)
  const debye = 6.14e-5 / (debyeWidth * (1 + (f / debyeWidth) ** 2));
  let sum = f * p * theta ** 2 * (debye + (1.4e-12 * p * theta ** 1.5) / (1 + 1.9e-5 * f ** 1.5)); // (8)

  for (const [centre, a1, a2, a3, a4, a5, a6] of OXYGEN_LINES) {
    const strength = a1 * 1e-7 * p * theta ** 3 * Math.exp(a2 * (1 - theta)); // (3)
    const width = a3 * 1e-4 * (p * theta ** (0.8 - a4) + 1.1 * e * theta); // (6a)
    const overlap = (a5 + a6 * theta) * 1e-4 * broadening; // (7)
    sum += strength * lineShape(f, centre, Math.sqrt(width ** 2 + 2.25e-6), overlap); // (6b)
  }
  for (const [centre, b1, b2, b3, b4, b5, b6] of WATER_LINES) {
    const strength = b1 * 0.1 * e * theta ** 3.5 * Math.exp(b2 * (1 - theta)); // (3)
    const width = b3 * 1e-4 * (p * theta ** b4 + b5 * e * theta ** b6); // (6a)
    const doppler = 0.535 * width + Math.sqrt(0.217 * width ** 2 + (2.1316e-12 * centre ** 2) / theta); // (6b)
    sum += strength * lineShape(f, centre, doppler, 0);
  }
  return 0.182 * f * sum; // (1), (2)
}
