import { destination, type LatLon, wrapSignedDeg } from '../../geo/geodesy.ts';
import { type Bounds, boundsOf } from './bounds.ts';

/** Just outside a circle, so that the chords between the places clear it. */
export const rimOf = (centre: LatLon, radiusKm: number) =>
  Array.from({ length: 720 }, (_, i) => destination(centre, i / 2, radiusKm * 1.001));

/** Of a circle, in degrees. It runs past ±180° where the circle does, and all the way round if that holds a pole. */
export function extentOf(centre: LatLon, radiusKm: number): Bounds {
  if (radiusKm > 9000) return [-180, -90, 180, 90];
  const rim = rimOf(centre, radiusKm).map(({ lat, lon }) => [centre.lon + wrapSignedDeg(lon - centre.lon), lat]);
  const [west, south, east, north] = boundsOf([rim]);
  if (east - west < 180) return [west, south, east, north];
  return centre.lat > 0 ? [-180, south, 180, 90] : [-180, -90, 180, north];
}
