import type { LatLon } from './geodesy.ts';

/** Evenly spaced points along a WGS84 geodesic. Point 0 is the origin, and point `steps` is the far end. */
export interface Ray {
  origin: LatLon;
  azimuthDeg: number;
  stepM: number;
  steps: number;
}

/**
 * The ground along a ray; entries 0 to `steps` count. What a point holds depends on its position alone, so the start
 * of a long profile is the profile of the shorter path.
 */
export interface Profile {
  /** Above sea level, and 0 over the sea and in gaps. Never NaN. */
  heightM: Float64Array;
  /** COASTAL_LAND, INLAND or SEA. */
  zone: Uint8Array;
  /** 1 on land that the terrain does not cover. Always 0 when there is no terrain at all. */
  gap: Uint8Array;
}

export function emptyProfile(steps: number): Profile {
  return { heightM: new Float64Array(steps + 1), zone: new Uint8Array(steps + 1), gap: new Uint8Array(steps + 1) };
}

/** Where profiles come from: a mosaic of DEM files, or a smooth earth with real coasts. */
export interface Ground {
  /** Fills `into`, which may be longer than the ray, and returns it. Without `into` it makes a new profile. */
  profile(ray: Ray, into?: Profile): Promise<Profile>;
}

/** The terrain that a result rests on. */
export interface TerrainRecord {
  /** Only the files within range. `name` is the file's own name, with no folder. */
  files: { name: string; path: string; bytes: number; sha256: string }[];
  /** The finest sample spacing among them; null when there is no terrain. */
  resolutionM: number | null;
  /** Notices that exports must print. */
  credits: string[];
  /** What a file left unsaid and how it was taken, a sentence each. */
  assumptions: string[];
  /** The heights are generated, not surveyed. */
  synthetic: boolean;
}
