/** Many DEM files as one surface. The finest file that has a height gives it; among equals, the first. */
import { loadCodecs } from './blocks/codecs.ts';
import type { PageCache } from './blocks/page-cache.ts';
import { boxesMeet, widened } from './box.ts';
import { CELL_DEG, Cells, cellKey } from './cells.ts';
import { loadProjection, type Projection } from './crs/projection.ts';
import type { Box, DemFile } from './dem-file.ts';
import { reachM } from './footprint.ts';
import { Raster, SNAP } from './raster.ts';
import { filledHeightM } from './voids.ts';

/** Files whose spacings differ by less are equally fine. */
const SAME_RESOLUTION = 1.05;

/** What becomes of voids: they stay, they are filled where they border on heights, or every small one is filled. */
export type Voids = 'keep' | 'trim' | 'fill';

/** A file, and the box beyond which it has no bearing. */
interface Member {
  raster: Raster;
  reach: Box;
  /** Equally fine files share a rank, and a finer one has a lower rank. */
  rank: number;
}

/** Bilinear, from the corners that count. A void among them gives NaN unless `lenient` and it weighs under half. */
function blend(column: number, row: number, lenient: boolean, cornerM: (column: number, row: number) => number) {
  const left = Math.floor(column);
  const top = Math.floor(row);
  let sum = 0;
  let weights = 0;
  for (let corner = 0; corner < 4; corner++) {
    const weight = (corner & 1 ? column - left : left + 1 - column) * (corner & 2 ? row - top : top + 1 - row);
    if (weight <= SNAP) continue;
    const heightM = cornerM(left + (corner & 1), top + (corner >> 1));
    if (Number.isNaN(heightM)) {
      if (!lenient) return Number.NaN;
      continue;
    }
    sum += weight * heightM;
    weights += weight;
  }
  return weights >= 0.5 ? sum / weights : Number.NaN;
}

export class Mosaic {
  readonly #members: Member[];
  readonly #byDegree = new Map<number, Member[]>();
  readonly #cells = new Cells((south, west) => this.#membersOfCell(south, west));

  static async open(files: DemFile[], cache: PageCache): Promise<Mosaic> {
    await loadCodecs(files.flatMap(({ layout, mask }) => (mask ? [layout, mask.layout] : [layout])));
    const projections = new Map<string | null, Projection>();
    for (const { proj } of files) if (proj && !projections.has(proj)) projections.set(proj, await loadProjection(proj));
    return new Mosaic(files.map((file) => new Raster(file, projections.get(file.proj) ?? null, cache)));
  }

  constructor(rasters: Raster[]) {
    const ranks = new Map<number, number>();
    let rank = 0;
    for (const resolutionM of rasters.map(({ file }) => file.resolutionM).sort((a, b) => a - b)) {
      if (resolutionM > rank * SAME_RESOLUTION) rank = resolutionM;
      ranks.set(resolutionM, rank);
    }
    this.#members = rasters
      .map((raster) => {
        const { file } = raster;
        return { raster, reach: widened(file.footprint, reachM(file)), rank: ranks.get(file.resolutionM) ?? 0 };
      })
      .sort((a, b) => a.rank - b.rank);
  }

  /** The common case, for places in one cell: well inside its finest files. Where NaN stays, ask `heightM`. */
  fillPlain(
    cell: number,
    lats: Float64Array,
    lons: Float64Array,
    first: number,
    end: number,
    into: Float64Array,
  ): void {
    const members = this.#cells.at(cell);
    for (let m = 0; m < members.length && members[m].rank === members[0].rank; m++) {
      members[m].raster.fill(lats, lons, first, end, into);
    }
  }

  /** False where no file comes near: a quick way to tell that there is no height. */
  reaches(cell: number): boolean {
    return this.#cells.at(cell).length > 0;
  }

  /** Whether the place lies on some file's grid, void or not. */
  covers(lat: number, lon: number): boolean {
    return this.#cells.at(cellKey(lat, lon)).some(({ raster }) => raster.locate(lat, lon) || raster.overhang <= 0.5);
  }

  /** NaN where there is none. */
  heightM(lat: number, lon: number, voids: Voids): number {
    const members = this.#cells.at(cellKey(lat, lon));
    for (let first = 0, end = 0; first < members.length; first = end) {
      for (; end < members.length && members[end].rank === members[first].rank; end++) {
        const { raster } = members[end];
        const heightM = raster.locate(lat, lon) ? raster.heightM() : Number.NaN;
        if (!Number.isNaN(heightM)) return heightM;
      }
      // Edges, seams and voids. A small void is filled from its own file before a coarser one is asked.
      for (const pass of voids === 'keep' ? [voids] : (['keep', voids] as const)) {
        for (let m = first; m < end; m++) {
          const heightM = this.#patchedHeightM(members[m].raster, lat, lon, pass);
          if (!Number.isNaN(heightM)) return heightM;
        }
      }
    }
    return Number.NaN;
  }

  /** Samples that lie beyond the file come from its neighbours. With none there, the edge holds for half a cell. */
  #patchedHeightM(raster: Raster, lat: number, lon: number, voids: Voids): number {
    raster.locate(lat, lon);
    const { column, row, overhang } = raster;
    if (!(overhang < 1)) return Number.NaN;
    return blend(column, row, voids !== 'keep' && overhang <= 0.5, (atColumn, atRow) => {
      if (!raster.holds(atColumn, atRow)) {
        const beyondM = this.#neighbourHeightM(raster, atColumn, atRow);
        if (!Number.isNaN(beyondM) || overhang > 0.5 + SNAP) return beyondM;
        return raster.sampleM(atColumn, atRow);
      }
      const heightM = raster.sampleM(atColumn, atRow);
      return Number.isNaN(heightM) && voids === 'fill' ? filledHeightM(raster, atColumn, atRow) : heightM;
    });
  }

  /** A grid around the globe is its own neighbour. */
  #neighbourHeightM(from: Raster, column: number, row: number): number {
    const { lat, lon } = from.placeOf(column, row);
    if (!(Math.abs(lat) <= 90)) return Number.NaN;
    for (const { raster } of this.#cells.at(cellKey(lat, lon))) {
      if (!raster.locate(lat, lon) && !(raster.overhang <= 0.5 + SNAP)) continue;
      const heightM = blend(raster.column, raster.row, false, (atColumn, atRow) => raster.sampleM(atColumn, atRow));
      if (!Number.isNaN(heightM)) return heightM;
    }
    return Number.NaN;
  }

  #membersOfCell(south: number, west: number): Member[] {
    const within = (members: Member[], lat: number, lon: number, sideDeg: number) => {
      const box = { west: lon, south: lat, east: lon + sideDeg, north: lat + sideDeg };
      return members.filter(({ reach }) => boxesMeet(reach, box));
    };
    const [lat, lon] = [Math.floor(south), Math.floor(west)];
    const nearby = this.#byDegree.get(lat * 360 + lon) ?? within(this.#members, lat, lon, 1);
    this.#byDegree.set(lat * 360 + lon, nearby);
    return within(nearby, south, west, CELL_DEG);
  }
}
