/** The world's coastline at 1:10m (Natural Earth, from `world-atlas`), as straight segments found by longitude. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { wrapSignedDeg } from '../../src/geo/geodesy.ts';

/** Longitudes are unbroken within the list that a segment came in. */
export interface Segment {
  lon1: number;
  lat1: number;
  lon2: number;
  lat2: number;
}

/** A TopoJSON topology but for its arcs. */
interface Outline {
  objects: { land: { geometries: { arcs: number[][][] }[] } };
  transform: { scale: [number, number]; translate: [number, number] };
}

const [OPEN, CLOSE, COMMA, MINUS, ZERO] = Buffer.from('[],-0');
/** Runs of this many points have their span of longitude noted, so that most are never looked at. */
const RUN_POINTS = 64;
/** Natural Earth has a made-up islet at 0°, 0°. */
const NULL_ISLAND_DEG = 0.1;

/** The whole numbers of every arc, as written, and the point at which each arc ends. */
function scanArcs(json: Buffer, start: number): { steps: Int32Array; arcEnds: number[]; end: number } {
  // A point takes at least six bytes.
  const steps = new Int32Array(Math.ceil(json.length / 3));
  const arcEnds: number[] = [];
  let count = 0;
  let value = 0;
  let sign = 1;
  let at = start + 1;
  for (let depth = 1; depth > 0 && at < json.length; at++) {
    const byte = json[at];
    if (byte === OPEN) depth++;
    else if (byte === MINUS) sign = -1;
    else if (byte !== COMMA && byte !== CLOSE) value = value * 10 + byte - ZERO;
    else {
      if (depth === 3) steps[count++] = sign * value;
      value = 0;
      sign = 1;
      if (byte === CLOSE && --depth === 1) arcEnds.push(count / 2);
    }
  }
  return { steps, arcEnds, end: at };
}

/** Turns the steps from point `first` to point `last` into positions, and gives their least and greatest x. */
function addUp(points: Int32Array, first: number, last: number): [number, number] {
  let least = points[2 * first];
  let greatest = least;
  for (let i = 2 * first + 2; i <= 2 * last; i += 2) {
    points[i] += points[i - 2];
    points[i + 1] += points[i - 1];
    least = Math.min(least, points[i]);
    greatest = Math.max(greatest, points[i]);
  }
  return [least, greatest];
}

export class CoastSegments {
  readonly #points: Int32Array;
  readonly #transform: Outline['transform'];
  readonly #runs: { first: number; last: number; west: number; east: number }[] = [];
  readonly #strips = new Map<number, Segment[]>();

  /** The arcs are scanned by hand, as JSON.parse would make 400 000 small arrays in every worker. */
  constructor() {
    const json = readFileSync(createRequire(import.meta.url).resolve('world-atlas/land-10m.json'));
    const start = json.indexOf('[', json.indexOf('}},"arcs":'));
    const { steps, arcEnds, end } = scanArcs(json, start);
    const outline: Outline = JSON.parse(`${json.toString('utf8', 0, start)}[]${json.toString('utf8', end)}`);
    this.#points = steps;
    this.#transform = outline.transform;

    const used = outline.objects.land.geometries.flatMap(({ arcs }) => arcs.flat(2));
    for (const arc of used.map((index) => (index < 0 ? ~index : index))) {
      const start = arcEnds[arc - 1] ?? 0;
      if (Math.hypot(this.#lon(steps[2 * start]), this.#lat(start)) < NULL_ISLAND_DEG) continue;
      for (let first = start; first < arcEnds[arc] - 1; first += RUN_POINTS) {
        const last = Math.min(first + RUN_POINTS, arcEnds[arc] - 1);
        const [least, greatest] = addUp(steps, first, last);
        const [west, east] = [this.#lon(least), this.#lon(greatest)];
        this.#runs.push(east - west > 180 ? { first, last, west: -180, east: 180 } : { first, last, west, east });
      }
    }
  }

  /** The segments that touch the degree of longitude east of the whole number `west`, from -180 to 179. */
  strip(west: number): Segment[] {
    let segments = this.#strips.get(west);
    if (segments) return segments;
    segments = [];
    for (const run of this.#runs) {
      if (run.east < west || run.west > west + 1) continue;
      for (let i = run.first; i < run.last; i++) {
        const lon1 = this.#lonNear(i, west);
        const lon2 = this.#lonNear(i + 1, west);
        // One that jumps lies across the far side of the globe.
        if (Math.max(lon1, lon2) < west || Math.min(lon1, lon2) > west + 1 || Math.abs(lon1 - lon2) > 180) continue;
        // Land that spans the antimeridian is cut along it, and that cut is no coast.
        if (lon1 === lon2 && Math.abs(lon1) === 180) continue;
        segments.push({ lon1, lat1: this.#lat(i), lon2, lat2: this.#lat(i + 1) });
      }
    }
    this.#strips.set(west, segments);
    return segments;
  }

  #lon(x: number): number {
    return x * this.#transform.scale[0] + this.#transform.translate[0];
  }

  #lonNear(point: number, lon: number): number {
    // The last x is the first again.
    const wrapped = wrapSignedDeg(Math.round(this.#lon(this.#points[2 * point]) * 1e9) / 1e9);
    return wrapped + 360 * Math.round((lon - wrapped) / 360);
  }

  #lat(point: number): number {
    return this.#points[2 * point + 1] * this.#transform.scale[1] + this.#transform.translate[1];
  }
}
