/** Between WGS84 and a file's CRS. */
import type { LatLon } from '../../src/geo/geodesy.ts';
import { CELL_DEG, Cells, cellKey } from '../cells.ts';

type Convert = (point: [number, number]) => number[];

/** As a share of a cell's width: about a millimetre. */
const TOLERANCE = 2e-7;

/** The parabola through a at 0, b at ½ and c at 1. */
export function parabola(a: number, b: number, c: number, t: number): number {
  return a + t * (4 * b - 3 * a - c + t * 2 * (a - 2 * b + c));
}

function interpolate(nodes: Float64Array, first: number, u: number, v: number): number {
  const south = parabola(nodes[first], nodes[first + 1], nodes[first + 2], u);
  const middle = parabola(nodes[first + 3], nodes[first + 4], nodes[first + 5], u);
  return parabola(south, middle, parabola(nodes[first + 6], nodes[first + 7], nodes[first + 8], u), v);
}

function attempt(convert: Convert, point: [number, number]): number[] {
  try {
    return convert(point);
  } catch {
    // proj4 throws for some points that a projection cannot show, and gives NaN for others.
    return [Number.NaN, Number.NaN];
  }
}

/** proj4 is too slow for every sample, so it gives nine points of each cell and the rest are interpolated. */
export class Projection {
  /** Where `project` leaves its result. NaN where the CRS cannot show the place. */
  x = Number.NaN;
  y = Number.NaN;
  readonly #forward: Convert;
  readonly #inverse: Convert;
  readonly #cells = new Cells((south, west) => this.#fit(south, west));

  constructor(converter: { forward: Convert; inverse: Convert }) {
    this.#forward = converter.forward;
    this.#inverse = converter.inverse;
  }

  project(lat: number, lon: number): void {
    const { south, west, nodes } = this.#cells.at(cellKey(lat, lon));
    if (nodes) {
      this.x = interpolate(nodes, 0, (lon - west) / CELL_DEG, (lat - south) / CELL_DEG);
      this.y = interpolate(nodes, 9, (lon - west) / CELL_DEG, (lat - south) / CELL_DEG);
    } else {
      [this.x, this.y] = attempt(this.#forward, [lon, lat]);
    }
  }

  unproject(x: number, y: number): LatLon {
    const [lon, lat] = attempt(this.#inverse, [x, y]);
    return { lat, lon };
  }

  /** No nodes where the projection breaks or bends too sharply within the cell. */
  #fit(south: number, west: number): { south: number; west: number; nodes: Float64Array | null } {
    const exact = (u: number, v: number) => attempt(this.#forward, [west + u * CELL_DEG, south + v * CELL_DEG]);
    const nodes = new Float64Array(18);
    for (let i = 0; i < 9; i++) [nodes[i], nodes[9 + i]] = exact((i % 3) / 2, Math.floor(i / 3) / 2);
    const [x, y] = exact(0.2, 0.2);
    const error = Math.hypot(interpolate(nodes, 0, 0.2, 0.2) - x, interpolate(nodes, 9, 0.2, 0.2) - y);
    const side = Math.hypot(nodes[7] - nodes[1], nodes[16] - nodes[10]);
    return { south, west, nodes: error <= TOLERANCE * side ? nodes : null };
  }
}

export async function loadProjection(proj: string): Promise<Projection> {
  const { default: proj4 } = await import('proj4');
  return new Projection(proj4('WGS84', proj));
}
