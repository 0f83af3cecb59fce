/** The surface that radio paths cross: heights, land and sea, and gaps, from a mosaic and the coastline. */

import { COASTAL_LAND, INLAND, SEA } from '../src/geo/climate-zones.ts';
import { RADIANS_PER_DEGREE, wrapSignedDeg } from '../src/geo/geodesy.ts';
import type { Profile } from '../src/geo/profile.ts';
import { METRES_PER_DEGREE } from './box.ts';
import { cellKey, endOfCell } from './cells.ts';
import { CoastalBelt, Land } from './coast/coast.ts';
import type { Mosaic } from './mosaic.ts';

/** Zone A1 of P.452-18 lies within 50 km of the sea. It ducts more than A2, so doubt about the coast counts for it. */
const COASTAL_LAND_WIDTH_M = 50_500;
const COASTAL_LAND_HEIGHT_M = 100;

/** How far the 1:10m coastline is allowed to stray out over the real sea. */
export const COAST_ERROR_M = 2000;
const PROBE_STEP_M = 250;
const PROBE_BEARINGS = 8;

export class Surface {
  /** Null on a smooth earth, where nothing is missing. */
  readonly #mosaic: Mosaic | null;
  readonly #land = new Land();
  readonly #coastalLand = new CoastalBelt(COASTAL_LAND_WIDTH_M);
  readonly #shore = new CoastalBelt(COAST_ERROR_M);

  constructor(mosaic: Mosaic | null) {
    this.#mosaic = mosaic;
  }

  /** Fills the first `count` entries of the profile. */
  fill(lats: Float64Array, lons: Float64Array, count: number, profile: Profile): void {
    const mosaic = this.#mosaic;
    const { heightM, zone, gap } = profile;
    heightM.fill(mosaic ? Number.NaN : 0, 0, count);
    zone.fill(INLAND, 0, count);
    gap.fill(0, 0, count);
    for (let first = 0, end = 0; first < count; first = end) {
      const cell = cellKey(lats[first], lons[first]);
      end = endOfCell(lats, lons, first, count);
      if (mosaic?.reaches(cell)) {
        mosaic.fillPlain(cell, lats, lons, first, end, heightM);
      } else if (this.#land.isAllSea(cell)) {
        heightM.fill(0, first, end);
        zone.fill(SEA, first, end);
        continue;
      }
      for (let i = first; i < end; i++) {
        // High ground is inland whatever the coastline says, so a sweep among mountains never loads it.
        if (!(heightM[i] > COASTAL_LAND_HEIGHT_M)) this.#classify(cell, lats, lons, i, profile);
      }
    }
  }

  #classify(cell: number, lats: Float64Array, lons: Float64Array, i: number, { heightM, zone, gap }: Profile): void {
    const mapped = this.#land.has(cell, lats[i], lons[i]);
    let land = mapped;
    if (Number.isNaN(heightM[i]) && this.#mosaic) {
      // Open sea is often one vast void, and is not searched for its edges.
      if (this.#mosaic.reaches(cell)) heightM[i] = this.#mosaic.heightM(lats[i], lons[i], mapped ? 'fill' : 'trim');
      if (heightM[i] > COASTAL_LAND_HEIGHT_M) return;
      if (Number.isNaN(heightM[i])) {
        if (land && this.#shore.has(cell, lats[i], lons[i])) land = !this.#overhangsSea(this.#mosaic, lats[i], lons[i]);
        heightM[i] = 0;
        if (land) gap[i] = 1;
      }
    }
    if (!land && heightM[i] <= 0) {
      heightM[i] = 0;
      zone[i] = SEA;
    } else if (!mapped || this.#coastalLand.has(cell, lats[i], lons[i])) {
      zone[i] = COASTAL_LAND;
    }
  }

  /**
   * Whether a place with no height, just inside the coastline, is really sea. The DEM must bear that out. On a grid,
   * the void must run on unbroken into the open sea. Off the grids, the nearest heights must all be those of the sea.
   */
  #overhangsSea(mosaic: Mosaic, lat: number, lon: number): boolean {
    const onGrid = mosaic.covers(lat, lon);
    let seaBeside = false;
    for (let bearing = 0; bearing < PROBE_BEARINGS; bearing++) {
      const angle = (2 * Math.PI * bearing) / PROBE_BEARINGS;
      for (let distanceM = PROBE_STEP_M; distanceM <= COAST_ERROR_M + PROBE_STEP_M; distanceM += PROBE_STEP_M) {
        const stepDeg = distanceM / METRES_PER_DEGREE;
        const atLat = lat + stepDeg * Math.cos(angle);
        const atLon = wrapSignedDeg(lon + (stepDeg * Math.sin(angle)) / Math.cos(lat * RADIANS_PER_DEGREE));
        const heightM = mosaic.heightM(atLat, atLon, 'keep');
        if (!onGrid && heightM > 0) return false;
        seaBeside ||= !onGrid && heightM <= 0;
        if (!Number.isNaN(heightM)) break;
        if (onGrid && !this.#land.has(cellKey(atLat, atLon), atLat, atLon)) return true;
      }
    }
    return seaBeside;
  }
}
