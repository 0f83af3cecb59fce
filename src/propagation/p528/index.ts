/** Basic transmission loss on air-ground and air-air paths over a smooth earth: Rec. ITU-R P.528-5, Annex 2. */
import { checkRange, InputError } from '../../errors.ts';
import { lossAt, type P528Mode, preparePath } from './path.ts';
import { endsOf, type Polarization, terminalAt, type Wave, waveOf } from './terminal.ts';
import { variabilityDb } from './variability.ts';

export const P528_LABEL = 'Rec. ITU-R P.528-5';
export const P528_HEIGHT_M = { min: 1.5, max: 20_000 };
export const P528_TIME_PERCENT = { min: 1, max: 99 };

/** Farther beyond the horizon than this, the scattering volume lies above the reference atmosphere. */
const MOST_BEYOND_HORIZON_KM = 2200;

export interface P528Path {
  distanceKm: number;
  /** Above the smooth earth, in either order. */
  height1M: number;
  height2M: number;
  frequencyMHz: number;
  polarization: Polarization;
}

/** "Low" and "high" are the lower and the higher terminal. */
export type P528Result = {
  lossDb: number;
  mode: P528Mode;
  freeSpaceDb: number;
  absorptionDb: number;
  /** G: what reflection, diffraction or scatter gives relative to free space. */
  gainDb: number;
  /** Y_total, a gain. */
  variabilityDb: number;
  /** f_θ, A_Y and K */
  variabilityWeight: number;
  variabilityLimitDb: number;
  nakagamiRiceKDb: number;
  lowElevationRad: number;
  lowHorizonKm: number;
  highHorizonKm: number;
  /** d_ML, d₀ and d_x */
  horizonKm: number;
  blendStartKm: number;
  crossoverKm: number;
  /** False where diffraction and troposcatter do not join, which makes a loss beyond the horizon doubtful. */
  mechanismsJoin: boolean;
};

export const checkHeight = (heightM: number) =>
  checkRange('The height', heightM, P528_HEIGHT_M.min, P528_HEIGHT_M.max, 'm', P528_LABEL);

export const checkPercent = (percent: number) =>
  checkRange('The time percentage', percent, P528_TIME_PERCENT.min, P528_TIME_PERCENT.max, '%', P528_LABEL);

export function checkDistance(distanceKm: number, horizonKm: number): void {
  checkRange(
    'The distance',
    distanceKm,
    0,
    Math.floor(horizonKm) + MOST_BEYOND_HORIZON_KM,
    'km',
    `${P528_LABEL} at these heights`,
  );
}

let lastWave: Wave | undefined;

/** Paths mostly come in runs at one frequency, and these share its absorption table. */
export function checkedWave(frequencyMHz: number, polarization: Polarization): Wave {
  checkRange('The frequency', frequencyMHz, 100, 30_000, 'MHz', P528_LABEL);
  if (lastWave?.frequencyMHz !== frequencyMHz || lastWave.polarization !== polarization)
    lastWave = waveOf(frequencyMHz, polarization);
  return lastWave;
}

/** One result for each percentage. All but the first cost almost nothing. */
export function p528Losses(path: P528Path, timePercents: number[]): P528Result[] {
  const { distanceKm, height1M, height2M } = path;
  const wave = checkedWave(path.frequencyMHz, path.polarization);
  checkHeight(height1M);
  checkHeight(height2M);
  for (const percent of timePercents) checkPercent(percent);
  if (distanceKm === 0 && height1M === height2M)
    throw new InputError('Both terminals are at the same place, so there is no path.');
  const ends = endsOf(wave, terminalAt(height1M, wave), terminalAt(height2M, wave));
  checkDistance(distanceKm, ends.horizonKm);

  const { at, sight, crossover } = preparePath(ends);
  const terms = at(distanceKm);
  return timePercents.map((percent) => ({
    lossDb: lossAt(terms, percent),
    mode: terms.mode,
    freeSpaceDb: terms.freeSpaceDb,
    absorptionDb: terms.absorptionDb,
    gainDb: terms.longTerm.gainDb,
    variabilityDb: variabilityDb(terms.longTerm, terms.kDb, percent),
    variabilityWeight: terms.longTerm.weight,
    variabilityLimitDb: terms.longTerm.limitDb,
    nakagamiRiceKDb: terms.kDb,
    lowElevationRad: terms.elevationRad,
    lowHorizonKm: ends.low.ray.groundKm,
    highHorizonKm: ends.high.ray.groundKm,
    horizonKm: ends.horizonKm,
    blendStartKm: sight.blendKm,
    crossoverKm: ends.horizonKm + crossover.beyondHorizonKm,
    mechanismsJoin: crossover.joined,
  }));
}

export function p528Loss(request: P528Path & { timePercent: number }): P528Result {
  return p528Losses(request, [request.timePercent])[0];
}
