/** From the user's files and folders to an index of the DEMs in them. Only headers are read. */
import { createHash } from 'node:crypto';
import { readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { InputError } from '../src/errors.ts';
import { SOFTWARE } from '../src/software.ts';
import type { TerrainSource } from '../src/study/terrain-source.ts';
import type { Warning } from '../src/warning.ts';
import type { DemFile, DemGrid, FileStamp, Stated } from './dem-file.ts';
import { NotHeightsError, stampOf, terrainError, withFile } from './disk.ts';
import { extentOf } from './footprint.ts';
import { describeDted } from './formats/dted.ts';
import { describeGeoTiff, isQualityLayer } from './formats/geotiff.ts';
import { describeGzippedHgt, describeHgt, describeZippedHgt } from './formats/hgt.ts';
import { findSideFiles, type SideFiles } from './formats/side-files.ts';

export type { DemFile } from './dem-file.ts';

/** Plain JSON. */
export interface TerrainIndex {
  /** In the order of their sources, and by name within a folder. */
  files: DemFile[];
  /** Files in a folder that were passed over. */
  warnings: Warning[];
  /** Changes when a file, or the way that it is read, does. */
  key: string;
}

/** Keeps what headers said. An entry counts only while its `stamp` is the one asked for. */
export interface IndexCache {
  get(path: string, stamp: string): DemFile[] | undefined;
  set(path: string, stamp: string, files: DemFile[]): void;
}

const READABLE = /\.(tiff?|gtiff?|geotiff?|hgt|hgt\.gz|zip|dt[0-2])$/i;
const OTHER_DEM_FORMATS = /\.(asc|bil|flt|img|dem|adf|xyz|nc|grd|bt|jp2|la[sz]|tar|tgz|7z|tiff?\.gz)$/i;
const KINDS = 'GeoTIFF, hgt, hgt.zip or DTED';
const HIDDEN = /^(\.|__MACOSX$|\$RECYCLE\.BIN$|System Volume Information$|lost\+found$|@eaDir$)/;
const MAX_FOLDER_ENTRIES = 500_000;
const FILES_BETWEEN_PAUSES = 20;

function listFolder(folder: string, found: string[] = [], seen = new Set<string>()): string[] {
  // Links may lead in a circle.
  const real = realpathSync(folder);
  if (seen.has(real)) return found;
  seen.add(real);
  for (const entry of readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1))) {
    if (HIDDEN.test(entry.name)) continue;
    const path = join(folder, entry.name);
    const target = entry.isSymbolicLink() ? statSync(path, { throwIfNoEntry: false }) : entry;
    if (target?.isDirectory()) listFolder(path, found, seen);
    else found.push(path);
    if (found.length > MAX_FOLDER_ENTRIES) {
      throw new InputError(`${folder}: over ${MAX_FOLDER_ENTRIES} files. Choose the folder that holds the terrain.`);
    }
  }
  return found;
}

async function describeGrids(file: FileStamp, sides: SideFiles, stated: Stated): Promise<DemGrid[]> {
  if (file.bytes === 0) throw new Error('it is empty');
  if (/\.hgt$/i.test(file.path)) return [describeHgt(file)];
  if (/\.hgt\.gz$/i.test(file.path)) return [describeGzippedHgt(file)];
  const start = withFile(file, (read) => read(0, Math.min(4, file.bytes))).toString('latin1');
  if (['II*\0', 'MM\0*', 'II+\0', 'MM\0+'].includes(start)) return [await describeGeoTiff(file, sides, stated)];
  if (start.startsWith('PK')) return describeZippedHgt(file);
  if (/^(UHL|VOL|HDR)/.test(start)) return [describeDted(file)];
  if (READABLE.test(file.path)) throw new Error(`it does not start as a ${KINDS} file does`);
  const picture = start === '\x89PNG' || start.startsWith('\xff\xd8');
  throw new InputError(`${file.path}: this is ${picture ? 'a picture, ' : ''}not a ${KINDS} file.`);
}

class Indexer {
  readonly warnings: Warning[] = [];
  readonly #cache: IndexCache | undefined;
  readonly #siblings = new Map<string, Map<string, string>>();

  constructor(cache: IndexCache | undefined) {
    this.#cache = cache;
  }

  async source(path: string, stated: Stated): Promise<DemFile[]> {
    try {
      return await (statSync(path).isDirectory() ? this.#folder(path, stated) : this.#file(path, stated));
    } catch (error) {
      throw terrainError((error as NodeJS.ErrnoException).path ?? path, error);
    }
  }

  async #folder(folder: string, stated: Stated): Promise<DemFile[]> {
    const paths = listFolder(folder);
    const files: DemFile[] = [];
    const passedOver: string[] = [];
    for (const [i, path] of paths.filter((each) => READABLE.test(each) && !isQualityLayer(each)).entries()) {
      if (i % FILES_BETWEEN_PAUSES === 0) await setImmediate();
      try {
        files.push(...(await this.#file(path, { ...stated, inFolder: true })));
      } catch (error) {
        if (!(error instanceof NotHeightsError)) throw error;
        passedOver.push(error.message);
      }
    }
    const others = paths.filter((path) => OTHER_DEM_FORMATS.test(path));
    if (others.length > 0) passedOver.push(`${others[0]}: only ${KINDS} files are read (${others.length} like this).`);
    if (files.length === 0) {
      throw new InputError(`${folder}: the folder holds no DEM (${KINDS}). ${passedOver[0] ?? ''}`.trim());
    }
    if (passedOver.length > 0) {
      const more = passedOver.length > 3 ? ` And ${passedOver.length - 3} more.` : '';
      this.warnings.push({ code: 'terrain-skipped', message: `Not used: ${passedOver.slice(0, 3).join(' ')}${more}` });
    }
    return files;
  }

  async #file(path: string, stated: Stated): Promise<DemFile[]> {
    try {
      if (!statSync(path).isFile()) throw new InputError(`${path}: this is not an ordinary file.`);
      const file = stampOf(path);
      const sides = findSideFiles(path, this.#siblingsIn(dirname(path)));
      const stamp = JSON.stringify([SOFTWARE.version, file, sides, stated]);
      const known = this.#cache?.get(path, stamp);
      if (known) return known;
      const grids = await describeGrids(file, sides, stated);
      const files = await Promise.all(
        grids.map(async (grid) => ({ ...file, ...grid, ...(await extentOf(path, grid)) })),
      );
      this.#cache?.set(path, stamp, files);
      return files;
    } catch (error) {
      throw terrainError(path, error);
    }
  }

  #siblingsIn(folder: string): Map<string, string> {
    const names = this.#siblings.get(folder) ?? new Map(readdirSync(folder).map((name) => [name.toLowerCase(), name]));
    this.#siblings.set(folder, names);
    return names;
  }
}

export async function indexTerrain(
  sources: TerrainSource[],
  { cache }: { cache?: IndexCache } = {},
): Promise<TerrainIndex> {
  const indexer = new Indexer(cache);
  const byName = new Map<string, { file: DemFile; described: boolean }>();
  for (const source of sources) {
    const { path, credit, crs, heightUnit } = typeof source === 'string' ? { path: source } : source;
    const described = Boolean(credit || crs || heightUnit);
    for (const file of await indexer.source(resolve(path), { crs, heightUnit })) {
      // A file that is named twice is read once, with what was stated about it.
      const name = join(file.path, basename(file.member ?? ''));
      if (byName.get(name)?.described && !described) continue;
      byName.set(name, { file: credit ? { ...file, credits: [...file.credits, credit] } : file, described });
    }
  }
  const files = [...byName.values()].map(({ file }) => file);
  const key = createHash('sha256').update(JSON.stringify(files)).digest('hex');
  return { files, warnings: indexer.warnings, key };
}
