/** What the coastline says of a place: land or sea, and whether the sea is near. Longitudes run from -180 up to 180. */
import { RADIANS_PER_DEGREE, wrapSignedDeg } from '../../src/geo/geodesy.ts';
import { METRES_PER_DEGREE, widened } from '../box.ts';
import { CELL_DEG, Cells } from '../cells.ts';
import { coastStrip, type Segment } from './segments.ts';

const EQUATORIAL_RADIUS_M = 6_378_137;
const ECCENTRICITY_SQUARED = 0.00669438;

type Point = [x: number, y: number, z: number];

/** From the earth's centre. Over tens of kilometres a straight line is as long as the geodesic, at the poles too. */
function pointOf(lat: number, lon: number): Point {
  const sin = Math.sin(lat * RADIANS_PER_DEGREE);
  const normalM = EQUATORIAL_RADIUS_M / Math.sqrt(1 - ECCENTRICITY_SQUARED * sin * sin);
  const fromAxisM = normalM * Math.cos(lat * RADIANS_PER_DEGREE);
  const turn = lon * RADIANS_PER_DEGREE;
  return [fromAxisM * Math.cos(turn), fromAxisM * Math.sin(turn), normalM * (1 - ECCENTRICITY_SQUARED) * sin];
}

/** A segment in space. */
type Chord = [from: Point, to: Point];

function distanceM(point: Point, [from, to]: Chord): number {
  const dx = to[0] - from[0];
  const dy = to[1] - from[1];
  const dz = to[2] - from[2];
  const x = point[0] - from[0];
  const y = point[1] - from[1];
  const z = point[2] - from[2];
  const along = Math.max(0, Math.min(1, (x * dx + y * dy + z * dz) / (dx * dx + dy * dy + dz * dz || 1)));
  return Math.sqrt((x - along * dx) ** 2 + (y - along * dy) ** 2 + (z - along * dz) ** 2);
}

/** The north pole is at sea, so a place is on land if the coast crosses its meridian an odd number of times to there. */
function crossesOddly(segments: Segment[], lat: number, lon: number): boolean {
  let odd = false;
  for (const { lon1, lat1, lon2, lat2 } of segments) {
    if (lon1 <= lon !== lon2 <= lon && lat1 + ((lon - lon1) / (lon2 - lon1)) * (lat2 - lat1) > lat) odd = !odd;
  }
  return odd;
}

/**
 * A few segments that any meridian of a cell crosses as oddly or evenly as it does these, which lie north of the cell.
 * Only their ends matter, and ends that meet cancel.
 */
function straightened(beyond: Segment[], west: number): Segment[] {
  const ends = new Set<number>();
  for (const lon of beyond.flatMap(({ lon1, lon2 }) => [Math.max(west, lon1), Math.max(west, lon2)])) {
    if (lon <= west + CELL_DEG && !ends.delete(lon)) ends.add(lon);
  }
  return [...ends].map((lon1) => ({ lon1, lat1: 90.5, lon2: west + 1.5, lat2: 90.5 }));
}

function stripAt(lon: number): Segment[] {
  return coastStrip(wrapSignedDeg(Math.floor(lon)));
}

function segmentsAcross(all: Segment[], south: number, north: number): Segment[] {
  return all.filter(({ lat1, lat2 }) => (lat1 >= south || lat2 >= south) && (lat1 <= north || lat2 <= north));
}

/** The segments that touch a square of one degree. */
export function segmentsInDegree(south: number, west: number): Segment[] {
  return segmentsAcross(stripAt(west), south, south + 1);
}

export class Land {
  readonly #degrees = new Map<number, boolean | null>();
  readonly #columns = new Map<number, Segment[]>();
  /** The answer for the whole cell, or the segments that decide it place by place. */
  readonly #cells = new Cells<boolean | Segment[]>((south, west) => {
    const whole = this.#wholeDegree(Math.floor(south), Math.floor(west));
    if (whole !== null) return whole;
    const column = this.#column(west);
    const within = segmentsAcross(column, south, south + CELL_DEG);
    if (within.length === 0) return crossesOddly(column, south + CELL_DEG / 2, west + CELL_DEG / 2);
    const beyond = column.filter(({ lat1, lat2 }) => Math.min(lat1, lat2) > south + CELL_DEG);
    return [...within, ...straightened(beyond, west)];
  });

  has(cell: number, lat: number, lon: number): boolean {
    const known = this.#cells.at(cell);
    return typeof known === 'boolean' ? known : crossesOddly(known, lat, lon);
  }

  isAllSea(cell: number): boolean {
    return this.#cells.at(cell) === false;
  }

  /** Null where the coast runs through that square. */
  #wholeDegree(south: number, west: number): boolean | null {
    let whole = this.#degrees.get(south * 360 + west);
    if (whole === undefined) {
      whole = segmentsInDegree(south, west).length > 0 ? null : crossesOddly(stripAt(west), south + 0.5, west + 0.5);
      this.#degrees.set(south * 360 + west, whole);
    }
    return whole;
  }

  #column(west: number): Segment[] {
    const touches = ({ lon1, lon2 }: Segment) =>
      Math.max(lon1, lon2) >= west && Math.min(lon1, lon2) <= west + CELL_DEG;
    const column = this.#columns.get(west) ?? stripAt(west).filter(touches);
    this.#columns.set(west, column);
    return column;
  }
}

/** The places within a given distance of the coastline, on either side of it. */
export class CoastalBelt {
  readonly #widthM: number;
  readonly #degrees = new Map<number, Chord[]>();
  readonly #cells = new Cells((south, west) => this.#survey(south, west));

  constructor(widthM: number) {
    this.#widthM = widthM;
  }

  has(cell: number, lat: number, lon: number): boolean {
    const known = this.#cells.at(cell);
    return typeof known === 'boolean' ? known : this.#nearAny(known, pointOf(lat, lon));
  }

  #nearAny(chords: Chord[], point: Point): boolean {
    for (const chord of chords) if (distanceM(point, chord) <= this.#widthM) return true;
    return false;
  }

  /** The answer for the whole cell, or the chords that decide it place by place. */
  #survey(south: number, west: number): boolean | Chord[] {
    const middle = pointOf(south + CELL_DEG / 2, west + CELL_DEG / 2);
    const toCornerM = 0.72 * CELL_DEG * METRES_PER_DEGREE;
    const around = widened({ west, south, east: west + CELL_DEG, north: south + CELL_DEG }, this.#widthM);
    const deciding: Chord[] = [];
    for (let lat = Math.floor(around.south); lat <= around.north; lat++) {
      for (let lon = Math.floor(around.west); lon <= around.east; lon++) {
        for (const chord of this.#chordsIn(lat, wrapSignedDeg(lon))) {
          const fromMiddleM = distanceM(middle, chord);
          if (fromMiddleM <= this.#widthM - toCornerM) return true;
          if (fromMiddleM <= this.#widthM + toCornerM) deciding.push(chord);
        }
      }
    }
    return deciding.length > 0 && deciding;
  }

  #chordsIn(south: number, west: number): Chord[] {
    const chords =
      this.#degrees.get(south * 360 + west) ??
      segmentsInDegree(south, west).map(
        ({ lon1, lat1, lon2, lat2 }): Chord => [pointOf(lat1, lon1), pointOf(lat2, lon2)],
      );
    this.#degrees.set(south * 360 + west, chords);
    return chords;
  }
}
