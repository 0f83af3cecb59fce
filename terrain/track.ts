/** The places along a ray: exact points of the geodesic at knots, and parabolas between them. */
import { geodesicLine, RADIANS_PER_DEGREE, wrapSignedDeg } from '../src/geo/geodesy.ts';
import type { Ray } from '../src/geo/profile.ts';
import { parabola } from './crs/projection.ts';

const EARTH_RADIUS_M = 6_371_000;
const TOLERANCE_M = 0.01;

/**
 * At a distance ρ from the earth's axis, a parabola over a length L strays by up to 0.016 L³ / ρ². So pieces shorten
 * toward a pole until every point is a knot. They depend only on what lies before them, never on the ray's length.
 */
function stepsToNextKnot(lat: number, stepM: number): number {
  const fromAxisM = EARTH_RADIUS_M * Math.cos(lat * RADIANS_PER_DEGREE);
  return Math.max(1, Math.floor(Math.cbrt((TOLERANCE_M / 0.016) * fromAxisM ** 2) / stepM));
}

function fillParabola(into: Float64Array, first: number, last: number, span: number, a: number, b: number, c: number) {
  const perStep = 1 / span;
  for (let i = first; i <= last; i++) into[i] = parabola(a, b, c, (i - first) * perStep);
}

/** Fills entries 0 to `steps`. Longitudes run from -180 up to 180. */
export function traceRay({ origin, azimuthDeg, stepM, steps }: Ray, lats: Float64Array, lons: Float64Array): void {
  const line = geodesicLine(origin, azimuthDeg);
  let start = origin;
  for (let first = 0; first <= steps; ) {
    const span = stepsToNextKnot(start.lat, stepM);
    const last = Math.min(first + span - 1, steps);
    const middle = line(((first + span / 2) * stepM) / 1000);
    const end = line(((first + span) * stepM) / 1000);
    const endLon = start.lon + wrapSignedDeg(end.lon - start.lon);
    fillParabola(lats, first, last, span, start.lat, middle.lat, end.lat);
    fillParabola(lons, first, last, span, start.lon, start.lon + wrapSignedDeg(middle.lon - start.lon), endLon);
    if (Math.max(Math.abs(start.lon), Math.abs(endLon)) > 179) {
      for (let i = first; i <= last; i++) lons[i] = wrapSignedDeg(lons[i]);
    }
    start = end;
    first += span;
  }
}
