import { checkRange, InputError } from '../../errors.ts';
import type { P452Path } from './path.ts';

/** The fewest points that the method can work on. */
export const MIN_PROFILE_POINTS = 4;

function checkEach(name: string, values: ArrayLike<number>, points: number, min: number, max: number, unit: string) {
  if (values.length !== points) {
    throw new InputError(`profile.${name} has ${values.length} values, but profile.distanceKm has ${points}.`);
  }
  for (let i = 0; i < points; i++) {
    if (!(values[i] >= min && values[i] <= max)) checkRange(`profile.${name}[${i}]`, values[i], min, max, unit);
  }
}

export function checkPath({ tx, rx, profile }: P452Path): void {
  for (const [name, end] of Object.entries({ tx, rx })) {
    checkRange(`${name}.lat`, end.lat, -90, 90, 'degrees');
    checkRange(`${name}.lon`, end.lon, -180, 360, 'degrees');
    checkRange(`${name}.heightM`, end.heightM, 0.001, 30_000, 'm');
    checkRange(`${name}.gainDbi`, end.gainDbi ?? 0, -200, 100, 'dBi');
    checkRange(`${name}.coastKm`, end.coastKm ?? 0, 0, 40_000, 'km');
  }
  const { distanceKm } = profile;
  const points = distanceKm.length;
  if (points < MIN_PROFILE_POINTS) {
    throw new InputError(`The profile has ${points} points, and P.452 needs at least ${MIN_PROFILE_POINTS}.`);
  }
  checkEach('distanceKm', distanceKm, points, 0, 10_000, 'km');
  checkEach('heightM', profile.heightM, points, -12_000, 10_000, 'm');
  checkEach('zone', profile.zone, points, 1, 3, '');
  if (profile.coverM) checkEach('coverM', profile.coverM, points, 0, 1000, 'm');
  if (distanceKm[0] !== 0) throw new InputError(`profile.distanceKm starts at ${distanceKm[0]}, and must start at 0.`);
  for (let i = 1; i < points; i++) {
    if (distanceKm[i] <= distanceKm[i - 1]) {
      throw new InputError(`profile.distanceKm[${i}] is ${distanceKm[i]}, no farther than the point before it.`);
    }
  }
}
