/** The grid of a sweep: what the study gives, with the rest chosen from the range and the terrain. */
import { InputError } from '../errors.ts';
import type { LatLon } from '../geo/geodesy.ts';
import type { Study } from '../study/schema.ts';
import { MIN_RADIALS } from './failing.ts';
import type { PolarGrid } from './field.ts';
import type { Grid } from './result.ts';

const MAX_PATHS = 150_000_000;
const MAX_PROFILE_STEPS = 400_000;
const MAX_PROFILE_POINTS = 3_000_000_000;

/** With no terrain there are only the coasts to follow, which are drawn at 1:10 million. */
const COAST_STEP_M = 250;

type Given = NonNullable<Study['grid']>;

/** The most that a chosen grid has. */
export interface Fineness {
  radials: number;
  profileSteps: number;
  samples: number;
}

export const FINE: Fineness = { radials: 3600, profileSteps: 8000, samples: 2800 };
/** For each of many positions in an operating area. */
export const PER_POSITION: Fineness = { radials: 360, profileSteps: 2400, samples: 800 };
/** For a draft, and for finding the range. */
export const COARSE: Fineness = { radials: MIN_RADIALS, profileSteps: 500, samples: 500 };

/** A profile step as fine as asked or finer, that fits a whole number of times into the sample step. */
function strideOf(sampleStepM: number, profileStepM: number): number {
  return Math.max(1, Math.ceil(sampleStepM / profileStepM - 1e-6));
}

export function chooseGrid(given: Given, rangeKm: number, resolutionM: number | null, most: Fineness): Grid {
  const rangeM = rangeKm * 1000;
  const naturalM = Math.min(resolutionM ?? COAST_STEP_M, rangeM / 400);
  const stepM = given.profileStepM ?? Number(Math.max(naturalM, rangeM / most.profileSteps).toPrecision(2));
  const stride = Math.max(1, Math.ceil(rangeM / stepM / most.samples - 0.1));
  const sampleStepM = given.sampleStepM ?? Number((stepM * stride).toPrecision(12));
  // At the rim, radials are about as far apart as two samples. Without terrain, little varies with the bearing.
  const natural = resolutionM === null ? 2 * MIN_RADIALS : 360 * Math.ceil((Math.PI * rangeM) / sampleStepM / 360);
  return {
    rangeKm,
    radials: given.radials ?? Math.min(most.radials, Math.max(MIN_RADIALS, natural)),
    profileStepM: sampleStepM / strideOf(sampleStepM, stepM),
    sampleStepM,
  };
}

/** The samples of a grid. The last lies at the range, or less than a step beyond it. */
export function layOut(
  { rangeKm, radials, profileStepM, sampleStepM }: Grid,
  centre: LatLon,
): { grid: PolarGrid; stride: number } {
  const samples = Math.max(1, Math.ceil((rangeKm * 1000) / sampleStepM - 1e-6));
  const stride = strideOf(sampleStepM, profileStepM);
  const refuse = (count: number, what: string, limit: number, advice: string) => {
    if (count <= limit) return;
    const [found, most] = [count, limit].map((n) => n.toLocaleString('en-US'));
    throw new InputError(`grid: ${found} ${what} are over the limit of ${most}. ${advice}`);
  };
  refuse(radials * samples, 'paths', MAX_PATHS, 'Use fewer radials, a longer sampleStepM or a shorter rangeKm.');
  refuse(samples * stride, 'steps on a radial', MAX_PROFILE_STEPS, 'Use a longer profileStepM.');
  refuse(
    radials * samples * stride,
    'terrain heights',
    MAX_PROFILE_POINTS,
    'Use fewer radials or a longer profileStepM.',
  );
  return { grid: { centre: { lat: centre.lat, lon: centre.lon }, radials, samples, sampleStepM }, stride };
}

/** The steps of a single path: those of the study's own sweep, as nearly as fit. */
export function stepsForPath(given: Given, distanceKm: number, resolutionM: number | null): number {
  const { profileStepM } = chooseGrid(given, given.rangeKm ?? Math.max(distanceKm, 0.01), resolutionM, FINE);
  return Math.min(MAX_PROFILE_STEPS, Math.max(1, Math.ceil((distanceKm * 1000) / profileStepM - 1e-3)));
}
