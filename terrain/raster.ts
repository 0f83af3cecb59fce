/** One DEM file in use: where a place falls in its grid, and the samples there. */

import { type LatLon, wrapSignedDeg } from '../src/geo/geodesy.ts';
import { type Page, pageSizeOf, readPage } from './blocks/page.ts';
import type { PageCache } from './blocks/page-cache.ts';
import { isGeographic } from './crs/crs.ts';
import type { Projection } from './crs/projection.ts';
import { applyAffine, type DemFile } from './dem-file.ts';

/** In samples. A place this close to a row or column is on it, so that rounding does not bring in a neighbour. */
export const SNAP = 1e-6;

const NO_PAGE: Page = { left: 0, top: 0, width: 0, height: 0, samples: new Int16Array(0) };
/** More than any file has pages. */
const KEYS_PER_RASTER = 2 ** 30;

let rastersMade = 0;

export class Raster {
  readonly file: DemFile;
  /** Where `locate` last put a place. Whole numbers are the centres of samples. */
  column = Number.NaN;
  row = Number.NaN;
  readonly lastColumn: number;
  readonly lastRow: number;

  readonly #projection: Projection | null;
  /** x0, y0, columns per x and per y, rows per x and per y, the middle x if that is a longitude, scale, offset. */
  readonly #terms: Float64Array;
  readonly #inDegrees: boolean;
  readonly #cache: PageCache;
  readonly #firstKey = KEYS_PER_RASTER * rastersMade++;
  readonly #pageSize: { width: number; height: number };
  #page = NO_PAGE;
  readonly #release = (page: Page) => {
    if (this.#page === page) this.#page = NO_PAGE;
  };

  constructor(file: DemFile, projection: Projection | null, cache: PageCache) {
    this.file = file;
    this.lastColumn = file.layout.width - 1;
    this.lastRow = file.layout.height - 1;
    this.#projection = projection;
    this.#inDegrees = isGeographic(file.proj);
    this.#cache = cache;
    this.#pageSize = pageSizeOf(file.layout);
    const [x0, xPerColumn, xPerRow, y0, yPerColumn, yPerRow] = file.affine;
    const determinant = xPerColumn * yPerRow - xPerRow * yPerColumn;
    const inverse = [yPerRow, -xPerRow, -yPerColumn, xPerColumn].map((term) => term / determinant);
    const [middleX] = applyAffine(file.affine, this.lastColumn / 2, this.lastRow / 2);
    this.#terms = Float64Array.of(x0, y0, ...inverse, middleX, file.scale, file.offsetM);
  }

  /** Sets `column` and `row`, and says whether they lie among the centres of the samples. */
  locate(lat: number, lon: number): boolean {
    const terms = this.#terms;
    let x = lon;
    let y = lat;
    if (this.#projection !== null) {
      this.#projection.project(lat, lon);
      x = this.#projection.x;
      y = this.#projection.y;
    }
    if (this.#inDegrees && Math.abs(x - terms[6]) > 180) x = terms[6] + wrapSignedDeg(x - terms[6]);
    const column = (x - terms[0]) * terms[2] + (y - terms[1]) * terms[3];
    const row = (x - terms[0]) * terms[4] + (y - terms[1]) * terms[5];
    this.column = column;
    this.row = row;
    return column >= -SNAP && row >= -SNAP && column <= this.lastColumn + SNAP && row <= this.lastRow + SNAP;
  }

  /** How many samples beyond the outermost centres the located place is. The file's own cells end at ½. */
  get overhang(): number {
    return Math.max(-this.column, -this.row, this.column - this.lastColumn, this.row - this.lastRow);
  }

  placeOf(column: number, row: number): LatLon {
    const [x, y] = applyAffine(this.file.affine, column, row);
    const { lat, lon } = this.#projection?.unproject(x, y) ?? { lat: y, lon: x };
    return { lat, lon: wrapSignedDeg(lon) };
  }

  /** Replaces each NaN from `first` up to `end` by the height at that place, where the place is well inside the grid. */
  fill(lats: Float64Array, lons: Float64Array, first: number, end: number, into: Float64Array): void {
    for (let i = first; i < end; i++) {
      if (this.#projection === null) i = this.#fillFromPage(lats, lons, i, end, into);
      if (i < end && Number.isNaN(into[i]) && this.locate(lats[i], lons[i])) into[i] = this.heightM();
    }
  }

  /**
   * The inner loop of every sweep: `locate` and `heightM`, to the last bit, for as long as the page in hand holds all
   * four samples. Returns the place at which it stopped.
   */
  #fillFromPage(lats: Float64Array, lons: Float64Array, first: number, end: number, into: Float64Array): number {
    const { left, top, width, height, samples } = this.#page;
    const terms = this.#terms;
    for (let i = first; i < end; i++) {
      const dx = lons[i] - terms[0];
      const dy = lats[i] - terms[1];
      const x = dx * terms[2] + dy * terms[3] - left;
      const y = dx * terms[4] + dy * terms[5] - top;
      if (!(x >= 0 && y >= 0 && x < width - 1 && y < height - 1 && Math.abs(lons[i] - terms[6]) <= 180)) return i;
      if (!Number.isNaN(into[i])) continue;
      const column = x | 0;
      const row = y | 0;
      const at = row * width + column;
      const upper = samples[at] + (samples[at + 1] - samples[at]) * (x - column);
      const lower = samples[at + width] + (samples[at + width + 1] - samples[at + width]) * (x - column);
      into[i] = (upper + (lower - upper) * (y - row)) * terms[7] + terms[8];
    }
    return end;
  }

  /** Bilinear, at the located place. NaN unless all four samples are in the grid and none is a void. */
  heightM(): number {
    const column = Math.floor(this.column);
    const row = Math.floor(this.row);
    if (!this.holds(column, row) || !this.holds(column + 1, row + 1)) return Number.NaN;
    const upperLeft = this.#sample(column, row);
    const upper = upperLeft + (this.#sample(column + 1, row) - upperLeft) * (this.column - column);
    const lowerLeft = this.#sample(column, row + 1);
    const lower = lowerLeft + (this.#sample(column + 1, row + 1) - lowerLeft) * (this.column - column);
    return (upper + (lower - upper) * (this.row - row)) * this.#terms[7] + this.#terms[8];
  }

  holds(column: number, row: number): boolean {
    return column >= 0 && row >= 0 && column <= this.lastColumn && row <= this.lastRow;
  }

  /** NaN for a void. Beyond the grid it is the nearest sample of the edge. */
  sampleM(column: number, row: number): number {
    const value = this.#sample(
      Math.max(0, Math.min(column, this.lastColumn)),
      Math.max(0, Math.min(row, this.lastRow)),
    );
    return value * this.#terms[7] + this.#terms[8];
  }

  #sample(column: number, row: number): number {
    let page = this.#page;
    if (column < page.left || row < page.top || column >= page.left + page.width || row >= page.top + page.height) {
      page = this.#turnTo(column, row);
    }
    return page.samples[(row - page.top) * page.width + column - page.left];
  }

  #turnTo(column: number, row: number): Page {
    const { width, height } = this.#pageSize;
    const across = Math.ceil(this.file.layout.width / width);
    const key = this.#firstKey + Math.floor(row / height) * across + Math.floor(column / width);
    let page = this.#cache.get(key);
    if (!page) {
      page = readPage(this.file, column, row);
      this.#cache.add(key, page, this.#release);
    }
    this.#page = page;
    return page;
  }
}
