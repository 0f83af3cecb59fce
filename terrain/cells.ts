/** Memory by place. The globe is cut into cells, and what is worked out for a cell serves every point in it. */

const CELLS_PER_DEGREE = 16;
export const CELL_DEG = 1 / CELLS_PER_DEGREE;
const COLUMNS = 360 * CELLS_PER_DEGREE;
const ROWS = 180 * CELLS_PER_DEGREE;
/** A sweep moves on and does not come back, so all are forgotten once there are this many. */
const MAX_CELLS = 50_000;

/** Longitudes run from -180 up to 180. */
export function cellKey(lat: number, lon: number): number {
  const row = Math.min(((lat + 90) * CELLS_PER_DEGREE) | 0, ROWS - 1);
  return row * COLUMNS + Math.min(((lon + 180) * CELLS_PER_DEGREE) | 0, COLUMNS - 1);
}

/** The first place after `first` that lies in another cell, or `count`. */
export function endOfCell(lats: Float64Array, lons: Float64Array, first: number, count: number): number {
  const key = cellKey(lats[first], lons[first]);
  let end = first + 1;
  while (end < count && cellKey(lats[end], lons[end]) === key) end++;
  return end;
}

export class Cells<Value> {
  readonly #make: (south: number, west: number) => Value;
  readonly #values = new Map<number, Value>();
  #lastKey = -1;
  #last: Value | undefined;

  constructor(make: (south: number, west: number) => Value) {
    this.#make = make;
  }

  at(key: number): Value {
    if (key !== this.#lastKey) this.#moveTo(key);
    return this.#last as Value;
  }

  #moveTo(key: number): void {
    let value = this.#values.get(key);
    if (value === undefined) {
      value = this.#make(Math.floor(key / COLUMNS) * CELL_DEG - 90, (key % COLUMNS) * CELL_DEG - 180);
      if (this.#values.size >= MAX_CELLS) this.#values.clear();
      this.#values.set(key, value);
    }
    this.#lastKey = key;
    this.#last = value;
  }
}
