/**
 * Outlines the marked samples of a polar grid. A line crosses each edge between a marked and an unmarked sample once,
 * and marked samples that meet at a corner are joined, so rings never touch and every sample is on its own side.
 */
import type { MultiPolygon } from 'geojson';
import { cutAtAntimeridian } from '../geo/antimeridian.ts';
import type { PolarGrid } from './field.ts';
import { PolarMap } from './polar-map.ts';

/** How far from the marked sample toward the unmarked one the line crosses, as a fraction within 0.02 to 0.98. */
export type Crossing = (markedIndex: number, unmarkedIndex: number) => number;

/** Where there is no sample beyond, the line keeps close to the last one. */
export const RIM_FRACTION = 0.05;

/** For each radial, the rows after which the mark changes. Row 0 is the centre, and row s + 1 is sample s. */
function findChanges(grid: PolarGrid, marks: Uint8Array, centreMark: number) {
  const rows: number[] = [];
  const starts = new Int32Array(grid.radials + 1);
  for (let radial = 0; radial < grid.radials; radial++) {
    const along = marks.subarray(radial * grid.samples, (radial + 1) * grid.samples);
    let mark = centreMark;
    for (let row = along.indexOf(1 - mark); row >= 0; row = along.indexOf(1 - mark, row)) {
      mark = 1 - mark;
      rows.push(row);
    }
    if (mark) rows.push(grid.samples);
    starts[radial + 1] = rows.length;
  }
  return { rows, starts };
}

class Tracer {
  readonly rows: number[];
  readonly starts: Int32Array;
  /** The ring through each change, or -1. */
  readonly ringOf: Int32Array;
  /** The centre has no sample. It is marked when any of its neighbours is. */
  readonly centreMark: number = 0;
  private readonly grid: PolarGrid;
  private readonly marks: Uint8Array;
  private readonly crossing: Crossing;

  constructor(grid: PolarGrid, marks: Uint8Array, crossing: Crossing) {
    this.grid = grid;
    this.marks = marks;
    this.crossing = crossing;
    for (let radial = 0; radial < grid.radials; radial++) this.centreMark |= marks[radial * grid.samples];
    const { rows, starts } = findChanges(grid, marks, this.centreMark);
    this.rows = rows;
    this.starts = starts;
    this.ringOf = new Int32Array(rows.length).fill(-1);
  }

  /** Follows the line through one change, with the marked side on its left. Returns pairs of radial and row. */
  follow(firstRadial: number, change: number, id: number): number[] {
    const { samples } = this.grid;
    const ring: number[] = [];
    // The state is a marked sample, and the step from it to the unmarked one.
    let radial = firstRadial;
    let outward = this.markAt(radial, this.rows[change]) ? 1 : -1;
    let row = this.rows[change] + (outward > 0 ? 0 : 1);
    let across = 0;
    for (;;) {
      if (outward !== 0) {
        const passed = this.changeAt(radial, outward > 0 ? row : row - 1);
        if (this.ringOf[passed] === id) return ring;
        this.ringOf[passed] = id;
      }
      const marked = radial * samples + row - 1;
      const unmarked = this.wrap(radial + across) * samples + row + outward - 1;
      const fraction = row === 0 ? 0.75 : row + outward > samples ? RIM_FRACTION : this.crossing(marked, unmarked);
      ring.push(radial + across * fraction, row + outward * fraction);

      const aheadRadial = -outward;
      const aheadRow = across;
      if (this.markAt(this.wrap(radial + across + aheadRadial), row + outward + aheadRow)) {
        radial = this.wrap(radial + across + aheadRadial);
        row += outward + aheadRow;
        across = -aheadRadial | 0;
        outward = -aheadRow | 0;
      } else if (this.markAt(this.wrap(radial + aheadRadial), row + aheadRow)) {
        radial = this.wrap(radial + aheadRadial);
        row += aheadRow;
      } else {
        across = aheadRadial | 0;
        outward = aheadRow;
      }
    }
  }

  private wrap(radial: number): number {
    return radial < 0 ? radial + this.grid.radials : radial === this.grid.radials ? 0 : radial | 0;
  }

  private markAt(radial: number, row: number): number {
    if (row === 0) return this.centreMark;
    return row > this.grid.samples ? 0 : this.marks[radial * this.grid.samples + row - 1];
  }

  private changeAt(radial: number, row: number): number {
    let low = this.starts[radial];
    let high = this.starts[radial + 1] - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.rows[middle] < row) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** The two rings at the ends of a marked run belong to one polygon. Returns the ids of each polygon's rings. */
function groupRings({ starts, ringOf, centreMark }: Tracer, count: number): number[][] {
  const parents = Array.from({ length: count }, (_, id) => id);
  const rootOf = (id: number): number => {
    let root = id;
    while (parents[root] !== root) root = parents[root] = parents[parents[root]];
    return root;
  };
  for (let radial = 0; radial + 1 < starts.length; radial++) {
    if (centreMark) parents[rootOf(ringOf[starts[radial]])] = rootOf(ringOf[0]);
    for (let change = starts[radial] + centreMark; change < starts[radial + 1]; change += 2) {
      parents[rootOf(ringOf[change])] = rootOf(ringOf[change + 1]);
    }
  }
  const groups = Array.from({ length: count }, (): number[] => []);
  for (let id = 0; id < count; id++) groups[rootOf(id)].push(id);
  return groups.filter((group) => group.length > 0);
}

function farthestRow(ring: number[]): number {
  let farthest = 0;
  for (let i = 1; i < ring.length; i += 2) farthest = Math.max(farthest, ring[i]);
  return farthest;
}

/** `marks` holds 1 or 0 for each sample. The polygons are valid, wound and cut as RFC 7946 says. */
export function traceMarks(grid: PolarGrid, marks: Uint8Array, crossing: Crossing): MultiPolygon {
  const tracer = new Tracer(grid, marks, crossing);
  const rings: number[][] = [];
  for (let radial = 0; radial < grid.radials; radial++) {
    for (let change = tracer.starts[radial]; change < tracer.starts[radial + 1]; change++) {
      if (tracer.ringOf[change] < 0) rings.push(tracer.follow(radial, change, rings.length));
    }
  }
  const map = new PolarMap(grid);
  const reach = rings.map(farthestRow);
  const coordinates = groupRings(tracer, rings.length).flatMap((group) => {
    const shellFirst = group.sort((a, b) => reach[b] - reach[a]);
    return cutAtAntimeridian(shellFirst.map((id) => map.positions(rings[id])));
  });
  return { type: 'MultiPolygon', coordinates };
}
