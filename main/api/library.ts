/** The terrain library: its index in the database, and heights from it for the map. */
import { existsSync } from 'node:fs';
import { LRUCache } from 'lru-cache';
import type { Store } from '../../db/store.ts';
import type { LibraryEntry, StatedSource } from '../../db/terrain-library.ts';
import { InputError } from '../../src/errors.ts';
import { type DemFile, indexTerrain } from '../../terrain/catalog.ts';
import type { Box } from '../../terrain/dem-file.ts';
import { openTerrain, type Terrain } from '../../terrain/open.ts';
import { assumptionsOf } from '../../terrain/record.ts';

export interface TerrainEntry {
  id: number;
  source: StatedSource;
  /** Why it cannot be used. */
  problem: string | null;
  indexedAt: string | null;
  fileCount: number;
  bytes: number;
  resolutionM: number | null;
  synthetic: boolean;
  notes: string[];
  credits: string[];
  footprints: Box[];
}

/** Holds the sixty or so tiles of 3″ that one view of a large zone shades. */
const CACHE_BYTES = 192 * 2 ** 20;

export class Library {
  readonly #store: Store;
  /** What the last scan of each entry had to say. */
  readonly #scans = new Map<number, { problem: string | null; notes: string[] }>();
  readonly #open = new LRUCache<string, Terrain>({ max: 1 });

  constructor(store: Store) {
    this.#store = store;
  }

  async list(): Promise<TerrainEntry[]> {
    for (const { id, indexedAt } of this.#store.terrain.list()) {
      if (indexedAt === null && !this.#scans.get(id)?.problem) await this.scan(id);
    }
    return this.#store.terrain.list().map((entry) => this.#describe(entry));
  }

  /** An entry that cannot be read stays, so that the user can state its CRS or relink it. */
  async scan(id: number): Promise<TerrainEntry> {
    try {
      const { files, warnings } = await indexTerrain([this.#store.terrain.get(id).source]);
      this.#store.terrain.setFiles(id, files);
      this.#scans.set(id, { problem: null, notes: warnings.map(({ message }) => message) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.#scans.set(id, { problem: error.message, notes: [] });
    }
    this.#open.clear();
    return this.#describe(this.#store.terrain.get(id));
  }

  open(ids: number[]): Terrain {
    const key = ids.join();
    const files = () => ids.flatMap((id) => this.#store.terrain.files<DemFile>(id));
    const terrain =
      this.#open.get(key) ?? openTerrain({ files: files(), warnings: [], key }, { cacheBytes: CACHE_BYTES });
    this.#open.set(key, terrain);
    return terrain;
  }

  /** After the database has been replaced. */
  forget(): void {
    this.#scans.clear();
    this.#open.clear();
  }

  #describe({ id, source, indexedAt }: LibraryEntry): TerrainEntry {
    const files = this.#store.terrain.files<DemFile>(id);
    const scan = this.#scans.get(id);
    const missing = `${source.path}: no such file or folder. If it has moved, relink it.`;
    return {
      id,
      source,
      problem: existsSync(source.path) ? (scan?.problem ?? null) : missing,
      indexedAt,
      fileCount: files.length,
      bytes: files.reduce((sum, { bytes }) => sum + bytes, 0),
      resolutionM: files.length > 0 ? files.reduce((least, file) => Math.min(least, file.resolutionM), Infinity) : null,
      synthetic: files.some(({ synthetic }) => synthetic),
      notes: [...assumptionsOf(files), ...(scan?.notes ?? [])],
      credits: [...new Set(files.flatMap(({ credits }) => credits))],
      footprints: files.map(({ footprint }) => footprint),
    };
  }
}
