/** Figures in the user's units. Studies always hold kilometres and metres. */
import { formatDms } from '../../src/geo/coordinates.ts';
import type { LatLon } from '../../src/geo/geodesy.ts';
import { METRES_PER_FOOT } from '../../src/propagation/horizon.ts';
import { settingOf } from './settings.ts';

const KM_PER_UNIT = { km: 1, NM: 1.852, mi: 1.609344 };
const distanceUnit = settingOf('distanceUnit');
const heightUnit = settingOf('heightUnit');
const coordinates = settingOf('coordinates');

export interface ShownUnit {
  name: string;
  /** How many of the study's unit make one of this. */
  size: number;
}

export function shownUnit(unit = ''): ShownUnit {
  if (unit === 'km') return { name: distanceUnit.value, size: KM_PER_UNIT[distanceUnit.value] };
  if (unit === 'm') return { name: heightUnit.value, size: heightUnit.value === 'ft' ? METRES_PER_FOOT : 1 };
  return { name: unit, size: 1 };
}

/** With thousands set apart by narrow spaces, which no country reads as a decimal mark. */
export function fixed(value: number, decimals = 1): string {
  const [whole, fraction] = Math.abs(value).toFixed(decimals).split('.');
  const grouped = whole.length > 4 ? whole.replace(/\B(?=(\d{3})+$)/g, '\u202f') : whole;
  const sign = value < 0 && Number(value.toFixed(decimals)) !== 0 ? '−' : '';
  return `${sign}${grouped}${fraction ? `.${fraction}` : ''}`;
}

export function distance(km: number): string {
  const { name, size } = shownUnit('km');
  return `${fixed(km / size, km / size < 10 ? 2 : 1)} ${name}`;
}

export function height(metres: number): string {
  const { name, size } = shownUnit('m');
  return `${fixed(metres / size, 0)} ${name}`;
}

export function area(km2: number): string {
  const { name, size } = shownUnit('km');
  const value = km2 / size ** 2;
  return `${fixed(value, value < 10 ? 2 : value < 100 ? 1 : 0)} ${name}²`;
}

export function position({ lat, lon }: LatLon): string {
  if (coordinates.value === 'dms') return `${formatDms(lat, 'lat')} ${formatDms(lon, 'lon')}`;
  return `${Number(lat.toFixed(6))}, ${Number(lon.toFixed(6))}`;
}

export const counted = (count: number, one: string, many = `${one}s`) =>
  `${fixed(count, 0)} ${count === 1 ? one : many}`;

export const megabytes = (bytes: number) => `${fixed(bytes / 1e6, bytes < 1e7 ? 1 : 0)} MB`;

export const moment = (iso: string) =>
  new Date(iso).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

/** "free-space" as "Free space". */
export const spelledOut = (id: string) => id[0].toUpperCase() + id.slice(1).replaceAll('-', ' ');
