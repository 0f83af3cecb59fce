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
