import { type BullingtonPath, bullingtonEdge, bullingtonLossDb } from './bullington.ts';
import type { Radio } from './radio.ts';
import { SphericalEarth } from './spherical-earth.ts';
import type { PathTerms } from './terms.ts';

/** L_d, eq. (40): the Bullington loss of the profile, plus what a smooth sphere loses beyond its own Bullington loss. */
export function deltaBullingtonDb(terrainDb: number, sphereDb: number, smoothDb: number): number {
  return terrainDb + Math.max(sphereDb - smoothDb, 0);
}

/** L_d and its three parts, for one profile on an earth of one radius. */
export function profileDiffraction(path: BullingtonPath, terms: PathTerms, radio: Radio, radiusKm: number) {
  const smooth = {
    distanceKm: path.distanceKm,
    heightM: new Float64Array(path.distanceKm.length),
    txAltitudeM: terms.txAboveSmoothM,
    rxAltitudeM: terms.rxAboveSmoothM,
  };
  const terrainDb = bullingtonLossDb(bullingtonEdge(path, radiusKm, radio.wavelengthM).nu, terms.distanceKm);
  const smoothDb = bullingtonLossDb(bullingtonEdge(smooth, radiusKm, radio.wavelengthM).nu, terms.distanceKm);
  const sphereDb = new SphericalEarth(radio, radiusKm).lossDb(terms);
  return { lossDb: deltaBullingtonDb(terrainDb, sphereDb, smoothDb), terrainDb, smoothDb, sphereDb };
}
