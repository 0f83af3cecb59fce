/** Smooth-earth diffraction, as a straight line in distance: P.528-5, Annex 2, section 10 and section 3 step 3. */
import { EFFECTIVE_RADIUS_KM, type Ends, GROUND_PERMITTIVITY } from './terminal.ts';

export interface DiffractionLine {
  /** M_d */
  slopeDbPerKm: number;
  /** A_ML */
  atHorizonDb: number;
  /** d_d, where the line gives no loss. */
  zeroKm: number;
}

const distanceTermDb = (x: number) => 0.05751 * x - 10 * Math.log10(x);

function heightTermDb(x: number, ground: number): number {
  const lowDb = 40 * Math.log10(x) - 117;
  if (x > 2000) return distanceTermDb(x);
  if (x > 200) {
    const weight = 0.0134 * x * Math.exp(-0.005 * x);
    return weight * lowDb + (1 - weight) * distanceTermDb(x);
  }
  if (x >= -450 / Math.log10(ground) ** 3) return Math.max(lowDb, -117);
  return 20 * Math.log10(ground) - 15 + (2.5e-5 * x * x) / ground;
}

export function diffractionLine({ wave, low, high, horizonKm }: Ends): DiffractionLine {
  const { frequencyMHz, groundLoss } = wave;
  const horizontal = 0.01778 / Math.cbrt(frequencyMHz) / Math.sqrt(Math.hypot(GROUND_PERMITTIVITY - 1, groundLoss));
  const ground =
    wave.polarization === 'horizontal' ? horizontal : horizontal * Math.hypot(GROUND_PERMITTIVITY, groundLoss);
  const perKm = (1.607 - ground) * Math.cbrt(frequencyMHz);
  const endsDb = heightTermDb(perKm * low.ray.groundKm, ground) + heightTermDb(perKm * high.ray.groundKm, ground) + 20;

  const scaleKm = Math.cbrt(EFFECTIVE_RADIUS_KM ** 2 / frequencyMHz);
  const nearDb = distanceTermDb(perKm * (horizonKm + 0.5 * scaleKm)) - endsDb; // (3-2)
  const farDb = distanceTermDb(perKm * (horizonKm + 1.5 * scaleKm)) - endsDb; // (3-3)
  const slopeDbPerKm = (farDb - nearDb) / scaleKm; // (3-4)
  const atHorizonDb = farDb - slopeDbPerKm * 1.5 * scaleKm; // (3-5), (3-6)
  return { slopeDbPerKm, atHorizonDb, zeroKm: horizonKm - atHorizonDb / slopeDbPerKm }; // (3-7)
}
