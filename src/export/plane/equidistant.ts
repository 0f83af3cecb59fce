/** The azimuthal equidistant projection of the WGS84 ellipsoid, in km east and north of its centre. */
import { between, destination, type LatLon, RADIANS_PER_DEGREE } from '../../geo/geodesy.ts';
import { arcKm, dot, normalOf, placeOf, squaredGap, surfacePointKm, type Vector } from '../../geo/sphere.ts';

export type Point = [x: number, y: number];

/** Within this, the chord and the normal section are true to 1 part in 10 000, and far quicker than a geodesic. */
const NEAR_KM = 2100;

export class Equidistant {
  readonly centre: LatLon;
  private readonly origin: Vector;
  private readonly east: Vector;
  private readonly north: Vector;

  constructor(centre: LatLon) {
    this.centre = centre;
    this.origin = surfacePointKm(normalOf(centre));
    this.east = normalOf({ lat: 0, lon: centre.lon + 90 });
    this.north = normalOf({ lat: centre.lat + 90, lon: centre.lon });
  }

  /** Of the place with this unit normal. */
  fromNormal(normal: Vector): Point {
    const point = surfacePointKm(normal);
    const chordKm = Math.sqrt(squaredGap(point, this.origin));
    if (chordKm > NEAR_KM) {
      const { distanceKm, azimuthDeg } = between(this.centre, placeOf(normal));
      return polar(azimuthDeg, distanceKm);
    }
    const x = dot(point, this.east);
    const y = dot(point, this.north) - dot(this.origin, this.north);
    const stretch = arcKm(chordKm) / (Math.sqrt(x * x + y * y) || 1);
    return [x * stretch, y * stretch];
  }

  forward(place: LatLon): Point {
    return this.fromNormal(normalOf(place));
  }

  inverse([x, y]: Point): LatLon {
    return destination(this.centre, Math.atan2(x, y) / RADIANS_PER_DEGREE, Math.hypot(x, y));
  }
}

export function polar(azimuthDeg: number, distance: number): Point {
  const angle = azimuthDeg * RADIANS_PER_DEGREE;
  return [distance * Math.sin(angle), distance * Math.cos(angle)];
}

const MESH_PIXELS = 16;

/** The unit normal at each pixel of a picture, interpolated in a coarse mesh of places that are worked out exactly. */
export function meshOf(width: number, height: number, placeAt: (column: number, row: number) => LatLon) {
  const across = Math.floor(width / MESH_PIXELS) + 2;
  const knots = Array.from({ length: across * (Math.floor(height / MESH_PIXELS) + 2) }, (_, i) =>
    normalOf(placeAt((i % across) * MESH_PIXELS, Math.floor(i / across) * MESH_PIXELS)),
  );
  return (column: number, row: number): Vector => {
    const u = (column % MESH_PIXELS) / MESH_PIXELS;
    const v = (row % MESH_PIXELS) / MESH_PIXELS;
    const at = Math.floor(row / MESH_PIXELS) * across + Math.floor(column / MESH_PIXELS);
    const mix = (axis: number) =>
      (1 - v) * ((1 - u) * knots[at][axis] + u * knots[at + 1][axis]) +
      v * ((1 - u) * knots[at + across][axis] + u * knots[at + across + 1][axis]);
    const x = mix(0);
    const y = mix(1);
    const z = mix(2);
    const length = Math.sqrt(x * x + y * y + z * z);
    return [x / length, y / length, z / length];
  };
}

/** The place in the middle of several. */
export function middleOf(places: LatLon[]): LatLon {
  if (places.every(({ lat, lon }) => lat === places[0].lat && lon === places[0].lon)) return places[0];
  return placeOf(places.map(normalOf).reduce((a, b) => [a[0] + b[0], a[1] + b[1], a[2] + b[2]]));
}
