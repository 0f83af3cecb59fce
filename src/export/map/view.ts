/** What part of the earth a map's frame shows, and at what scale. */
import { type GeoPermissibleObjects, type GeoProjection, geoProjection, geoRotation } from 'd3-geo';
import type { Position } from 'geojson';
import { type LatLon, RADIANS_PER_DEGREE } from '../../geo/geodesy.ts';
import { MEAN_RADIUS_KM } from '../../geo/sphere.ts';
import { type Box, inset, type Line } from '../drawing/shapes.ts';
import type { Bounds } from '../plane/bounds.ts';
import type { Equidistant, Point } from '../plane/equidistant.ts';
import { extentOf } from '../plane/extent.ts';
import { projectedLines } from '../plane/lines.ts';

const POINTS_PER_KM = 72e6 / 25.4;
/** Between the zones and the frame. */
const MARGIN = 16;
const ROUND_SCALES = [1, 1.2, 1.25, 1.5, 1.75, 2, 2.25, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 7.5, 8, 9, 10];

/** The least of `steps`, times a power of ten, that is at least the value. */
export function roundUpTo(steps: number[], value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return Number(((steps.find((step) => step * power >= value) ?? 10) * power).toPrecision(6));
}

export class View {
  readonly projection: Equidistant;
  readonly frame: Box;
  /** The denominator of the scale, on the printed sheet. */
  readonly scale: number;
  readonly pointsPerKm: number;
  /** From the projection's centre to the farthest corner. */
  readonly radiusKm: number;
  /** In degrees, and more than the frame holds. */
  readonly extent: Bounds;
  private readonly origin: Point;
  private readonly clipped: GeoProjection;

  /** Shows all of `contentKm`, at a round scale. The sheet will be printed `zoom` times as large as it is laid out. */
  constructor(projection: Equidistant, frame: Box, contentKm: Bounds, zoom: number) {
    const [left, bottom, right, top] = contentKm;
    const room = inset(frame, MARGIN);
    const mostPerKm = Math.min(room.width / (right - left), room.height / (top - bottom));
    this.projection = projection;
    this.frame = frame;
    this.scale = roundUpTo(ROUND_SCALES, POINTS_PER_KM / (mostPerKm * zoom));
    this.pointsPerKm = POINTS_PER_KM / (this.scale * zoom);
    this.origin = [
      frame.x + frame.width / 2 - ((left + right) / 2) * this.pointsPerKm,
      frame.y + frame.height / 2 + ((bottom + top) / 2) * this.pointsPerKm,
    ];
    const farthest = (centre: number, start: number, length: number) =>
      Math.max(centre - start, start + length - centre);
    this.radiusKm =
      Math.hypot(farthest(this.origin[0], frame.x, frame.width), farthest(this.origin[1], frame.y, frame.height)) /
      this.pointsPerKm;
    this.extent = extentOf(projection.centre, this.radiusKm);
    this.clipped = this.clippingProjection();
  }

  fromKm([x, y]: Position): Point {
    return [this.origin[0] + x * this.pointsPerKm, this.origin[1] - y * this.pointsPerKm];
  }

  pointOf(place: LatLon): Point {
    return this.fromKm(this.projection.forward(place));
  }

  placeAt(x: number, y: number): LatLon {
    return this.projection.inverse([(x - this.origin[0]) / this.pointsPerKm, (this.origin[1] - y) / this.pointsPerKm]);
  }

  /** Spherical geometry on the page, cut off a little outside the frame. */
  linesOf(geometry: GeoPermissibleObjects): Line[] {
    return projectedLines(this.clipped, geometry);
  }

  /** d3-geo turns the globe in order to clip it. Each point is turned back, and projected from the ellipsoid. */
  private clippingProjection(): GeoProjection {
    const turn: [number, number] = [-this.projection.centre.lon, -this.projection.centre.lat];
    const { invert } = geoRotation(turn);
    const { x, y, width, height } = inset(this.frame, -5);
    return geoProjection((lambda, phi) => {
      const [lon, lat] = invert([lambda / RADIANS_PER_DEGREE, phi / RADIANS_PER_DEGREE]);
      return this.projection.forward({ lat, lon });
    })
      .rotate(turn)
      .scale(this.pointsPerKm)
      .translate(this.origin)
      .precision(0.1)
      .clipAngle(Math.min(170, 2 + (1.1 * this.radiusKm) / MEAN_RADIUS_KM / RADIANS_PER_DEGREE))
      .clipExtent([
        [x, y],
        [x + width, y + height],
      ]);
  }
}
