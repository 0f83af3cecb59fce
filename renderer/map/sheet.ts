/** A canvas that lies on the map, and drawing shapes on it. Leaflet's own layers are too slow for a zone's vertices. */
import type { LatLon } from '../../src/geo/geodesy.ts';
import { type Line, type Shape, worldX, worldY } from './shapes.ts';

/** The part of the world that a canvas holds, in pixels at this zoom. */
export interface Frame {
  zoom: number;
  worldPx: number;
  left: number;
  top: number;
  width: number;
  height: number;
}

export interface Pen {
  stroke?: string;
  fill?: string | CanvasPattern;
  width?: number;
  dash?: number[];
}

const MARGIN_PX = 8;
/** Vertices closer than this on the screen are drawn as one. */
const FINEST_PX = 0.6;

/** On the copy of the world that lies nearest the middle of the frame. */
export function pixelOf({ worldPx, left, top, width }: Frame, { lat, lon }: LatLon): [x: number, y: number] {
  const x = worldX(lon) * worldPx - left;
  return [x - worldPx * Math.round((x - width / 2) / worldPx), worldY(lat) * worldPx - top];
}

export class Sheet {
  readonly context: CanvasRenderingContext2D;
  readonly frame: Frame;

  constructor(context: CanvasRenderingContext2D, frame: Frame) {
    this.context = context;
    this.frame = frame;
  }

  /** Null out of sight. */
  pixel(place: LatLon): [x: number, y: number] | null {
    const [x, y] = pixelOf(this.frame, place);
    return this.#sideOf(x, y) === 0 ? [x, y] : null;
  }

  draw(shape: Shape, { fill, stroke, width = 1, dash = [] }: Pen): void {
    const { context } = this;
    context.save();
    if (fill) {
      context.fillStyle = fill;
      context.fill(this.inside(shape), 'evenodd');
    }
    if (stroke) {
      Object.assign(context, {
        strokeStyle: stroke,
        lineWidth: width,
        lineJoin: 'bevel',
        lineCap: dash.length > 0 ? 'butt' : 'square',
      });
      context.setLineDash(dash);
      context.stroke(this.#path([...shape.rings, ...shape.tracks], false));
    }
    context.restore();
  }

  inside(shape: Shape): Path2D {
    return this.#path(shape.rings, true);
  }

  dot([x, y]: [number, number], radius: number, fill: string, stroke: string): void {
    const { context } = this;
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
    Object.assign(context, { fillStyle: fill, strokeStyle: stroke, lineWidth: 1.5 });
    context.fill();
    context.stroke();
  }

  /** A bit for each edge of the frame that the point lies beyond. */
  #sideOf(x: number, y: number): number {
    const { width, height } = this.frame;
    return (x < -MARGIN_PX ? 1 : x > width + MARGIN_PX ? 2 : 0) | (y < -MARGIN_PX ? 4 : y > height + MARGIN_PX ? 8 : 0);
  }

  #path(lines: Line[], isArea: boolean): Path2D {
    const { worldPx, left, top, width, height } = this.frame;
    const path = new Path2D();
    for (const line of lines) {
      if (line.bottom * worldPx < top || line.top * worldPx > top + height) continue;
      const lastCopy = Math.floor((left + width) / worldPx - line.left);
      for (let copy = Math.ceil(left / worldPx - line.right); copy <= lastCopy; copy++) {
        this.#trace(path, line.points, copy * worldPx - left, isArea);
      }
    }
    return path;
  }

  /** Of a stretch out of sight, an area keeps the ends and an outline nothing. The cut at 180° is no outline. */
  #trace(path: Path2D, points: Float64Array, offsetPx: number, isArea: boolean): void {
    const { worldPx, top } = this.frame;
    let drawnX = points[0] * worldPx + offsetPx;
    let drawnY = points[1] * worldPx - top;
    let lastX = drawnX;
    let lastY = drawnY;
    let lastSide = this.#sideOf(lastX, lastY);
    let skipping = false;
    path.moveTo(drawnX, drawnY);
    for (let i = 2; i < points.length; i += 2) {
      const x = points[i] * worldPx + offsetPx;
      const y = points[i + 1] * worldPx - top;
      const side = this.#sideOf(x, y);
      const onCut = points[i] === points[i - 2] && Number.isInteger(points[i]);
      if (isArea ? side !== 0 && side === lastSide : (side & lastSide) !== 0 || onCut) {
        skipping = true;
      } else if (
        skipping ||
        side !== lastSide ||
        i + 2 === points.length ||
        Math.abs(x - drawnX) + Math.abs(y - drawnY) > FINEST_PX
      ) {
        if (skipping) path[isArea ? 'lineTo' : 'moveTo'](lastX, lastY);
        // An island smaller than a pixel still leaves a mark.
        path.lineTo(x === drawnX && y === drawnY && !isArea ? x + 0.1 : x, y);
        drawnX = x;
        drawnY = y;
        skipping = false;
      }
      lastX = x;
      lastY = y;
      lastSide = side;
    }
  }
}
