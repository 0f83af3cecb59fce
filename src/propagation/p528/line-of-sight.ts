/** Paths within the horizon: P.528-5, Annex 2, sections 6, 8 and 13. */
import type { DiffractionLine } from './diffraction.ts';
import { kForFadingDb } from './nakagami-rice.ts';
import type { PathTerms } from './path.ts';
import { raysBetween } from './rays.ts';
import { type Ends, freeSpaceDb } from './terminal.ts';
import { reflectionOf, type TwoRays, twoRaysDiffering, twoRaysOver } from './two-ray.ts';
import { longTermOf } from './variability.ts';

export const clip = (x: number) => Math.max(0, Math.min(1, x));

export interface LineOfSight {
  /** At the peak of the lobe nearest the horizon. Nearer lobes are left out. */
  lastLobe: TwoRays;
  /** d₀ and G₀, where the blend into diffraction starts. */
  blendKm: number;
  blendGainDb: number;
  at(distanceKm: number): PathTerms;
}

/** (8-2), (8-3), then moved out to a distance that the solver does reach. */
function blendStart(ends: Ends, { zeroKm }: DiffractionLine): TwoRays {
  const { horizonKm } = ends;
  const lowHorizonKm = ends.low.ray.groundKm;
  const sixthKm = twoRaysDiffering(ends, 1 / 6).groundKm;
  let startKm: number;
  if (lowHorizonKm < zeroKm && zeroKm < horizonKm) startKm = zeroKm < sixthKm && sixthKm < horizonKm ? sixthKm : zeroKm;
  else startKm = lowHorizonKm <= sixthKm && sixthKm <= horizonKm ? sixthKm : lowHorizonKm;
  for (let tryKm = startKm; ; tryKm += 0.001) {
    const rays = twoRaysOver(ends, tryKm);
    if (!(rays.groundKm < startKm && tryKm + 0.001 < horizonKm)) return rays;
  }
}

/** f_θ, (13-1) */
function weightAt(elevation: number): number {
  if (elevation <= 0) return 1;
  return elevation >= 1 ? 0 : Math.max(0, 0.5 - Math.atan(20 * Math.log10(32 * elevation)) / Math.PI);
}

export function lineOfSightOf(ends: Ends, diffraction: DiffractionLine): LineOfSight {
  const { wave, horizonKm } = ends;
  const lastLobe = twoRaysDiffering(ends, 1 / 2);
  const twoRayGainDb = (rays: TwoRays) => {
    if (rays.psi > lastLobe.psi) return 0;
    const { magnitude: r, phase } = reflectionOf(wave, rays);
    const lag = (2 * Math.PI * rays.differenceKm) / wave.wavelengthKm + phase;
    return 10 * Math.log10(Math.min(1, 1 + r * r + 2 * r * Math.cos(lag))); // (8-8) to (8-12)
  };
  const blend = blendStart(ends, diffraction);
  const blendKm = blend.groundKm;
  const blendGainDb = twoRayGainDb(blend);
  const rayAt = raysBetween(ends.low.heightKm, ends.high.heightKm, wave.absorption);

  const at = (distanceKm: number): PathTerms => {
    const rays = twoRaysOver(ends, distanceKm);
    const intoBlend = (rays.groundKm - blendKm) / (horizonKm - blendKm);
    const gainDb =
      rays.groundKm > blendKm ? blendGainDb - (diffraction.atHorizonDb + blendGainDb) * intoBlend : twoRayGainDb(rays); // (8-1)
    const { lengthKm, absorptionDb } = rayAt(rays.elevation);
    const longTerm = longTermOf(ends, distanceKm, gainDb, weightAt(rays.elevation));

    const limitFactor = 0.55 + 0.45 * Math.cos(Math.PI * clip(longTerm.limitDb / 9)); // (13-2)
    const lagFactor = 0.55 - 0.45 * Math.cos(Math.PI * clip((3 * rays.differenceKm) / wave.wavelengthKm - 0.5));
    const reflected = reflectionOf(wave, rays).magnitude * lagFactor * limitFactor; // (13-4)
    const airDb = lengthKm > 0 ? kForFadingDb(10 * Math.log10(wave.frequencyMHz * lengthKm ** 3) - 84.26) : -40; // (13-5)
    return {
      mode: 'line-of-sight',
      freeSpaceDb: freeSpaceDb(wave, rays.directKm), // (6-4)
      absorptionDb,
      longTerm,
      kDb: Math.max(-40, 10 * Math.log10(reflected ** 2 + 0.01 ** 2 + 10 ** (airDb / 10))), // (13-6) to (13-9)
      elevationRad: rays.elevation,
    };
  };
  return { lastLobe, blendKm, blendGainDb, at };
}
