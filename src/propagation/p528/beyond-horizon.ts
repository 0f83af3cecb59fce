/** Diffraction, and then troposcatter: P.528-5, Annex 2, section 3, from step 6. */
import type { DiffractionLine } from './diffraction.ts';
import { clip } from './line-of-sight.ts';
import type { PathTerms } from './path.ts';
import { risingRay, shellsBetween } from './rays.ts';
import { type Ends, freeSpaceDb } from './terminal.ts';
import { scatterAt } from './troposcatter.ts';
import { longTermOf } from './variability.ts';

export interface Crossover {
  /** d_x less d_ML: a whole number. */
  beyondHorizonKm: number;
  /** Of the loss before the crossover. */
  slopeDbPerKm: number;
  /** Case 2: scatter was the smaller loss there, so the diffraction line was turned to meet it. */
  turned: boolean;
  /** False where the search found no crossover, and the two mechanisms do not join. */
  joined: boolean;
}

/** The first kilometre at which the scatter loss is valid and has stopped rising faster than diffraction: (3-8) on. */
export function crossoverOf(ends: Ends, { slopeDbPerKm, atHorizonDb }: DiffractionLine): Crossover {
  let validBefore = false;
  let lastDb = 0;
  for (let km = 3; km <= 102; km++) {
    const { lossDb } = scatterAt(ends, ends.horizonKm + km);
    if (lossDb >= 20 && validBefore && lossDb - lastDb <= slopeDbPerKm) {
      const turned = lastDb < atHorizonDb + slopeDbPerKm * (km - 1); // (3-11)
      return {
        beyondHorizonKm: km,
        slopeDbPerKm: turned ? (lastDb - atHorizonDb) / (km - 1) : slopeDbPerKm,
        turned,
        joined: true,
      };
    }
    validBefore ||= lossDb >= 20;
    lastDb = lossDb;
  }
  return { beyondHorizonKm: 102, slopeDbPerKm, turned: false, joined: false };
}

/** By this scattering angle, 1.5°, the fading is all but Rayleigh. */
const RAYLEIGH_ANGLE_RAD = 0.02617993878;

export interface Shadow {
  diffraction: DiffractionLine;
  crossover: Crossover;
  /** K_h, of the line-of-sight path that ends 1 km short of the horizon. */
  horizonKDb: number;
}

export function beyondHorizonAt(
  ends: Ends,
  { diffraction, crossover, horizonKDb }: Shadow,
  distanceKm: number,
): PathTerms {
  const { wave, low, high } = ends;
  const beyondKm = distanceKm - ends.horizonKm;
  const scatter = scatterAt(ends, distanceKm);
  const lineDb = diffraction.atHorizonDb + crossover.slopeDbPerKm * beyondKm;
  const scatters = beyondKm >= crossover.beyondHorizonKm && (crossover.turned || scatter.lossDb <= lineDb); // (3-12) to (3-14)
  const climb = risingRay(shellsBetween(0, scatter.volumeHeightKm, wave.absorption), 0);
  return {
    mode: scatters ? 'troposcatter' : 'diffraction',
    freeSpaceDb: freeSpaceDb(wave, low.ray.lengthKm + high.ray.lengthKm + 2 * climb.lengthKm), // (3-18), (3-19)
    absorptionDb: low.ray.absorptionDb + high.ray.absorptionDb + 2 * climb.absorptionDb, // (3-17)
    longTerm: longTermOf(ends, distanceKm, -(scatters ? scatter.lossDb : lineDb), 1),
    kDb: horizonKDb + (20 - horizonKDb) * clip(scatter.angleRad / RAYLEIGH_ANGLE_RAD),
    elevationRad: -low.ray.arrivalElevation,
  };
}
