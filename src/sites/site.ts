import { checkRange, InputError } from '../errors.ts';
import { checkCoordinate } from '../geo/coordinates.ts';

/** A radar site. It may lack a height or a frequency until it is studied. */
export interface Site {
  name: string;
  lat: number;
  lon: number;
  /** The id of a radar in the catalogue. */
  system: string;
  /** Above the ground. At most one of this and `altitudeM` is given. */
  antennaHeightM: number | null;
  /** Above sea level. */
  altitudeM: number | null;
  frequencyMHz: number | null;
  notes: string;
  /** The further columns of the file that it came from, by header. */
  extra: Record<string, string>;
}

export type NewSite = Pick<Site, 'name' | 'lat' | 'lon' | 'system'> & Partial<Site>;

export const SITE_RANGES = {
  antennaHeightM: { label: 'antenna height', min: 0.1, max: 20_000, unit: 'm' },
  altitudeM: { label: 'altitude', min: -430, max: 20_000, unit: 'm' },
  frequencyMHz: { label: 'frequency', min: 1215, max: 1400, unit: 'MHz' },
} as const;

/** Fills in what is left out, drops keys that are not a site's, and refuses what no study could use. */
export function completeSite(given: NewSite): Site {
  const { name, system, antennaHeightM = null, altitudeM = null, frequencyMHz = null, notes = '', extra = {} } = given;
  const [lat, lon] = [checkCoordinate(given.lat, 'lat'), checkCoordinate(given.lon, 'lon')];
  const site = { name, lat, lon, system, antennaHeightM, altitudeM, frequencyMHz, notes, extra };
  for (const key of ['antennaHeightM', 'altitudeM', 'frequencyMHz'] as const) {
    const { label, min, max, unit } = SITE_RANGES[key];
    if (site[key] !== null) checkRange(label, site[key], min, max, unit);
  }
  if (antennaHeightM !== null && altitudeM !== null) {
    throw new InputError('A site has an antenna height or an altitude, not both.');
  }
  return site;
}
