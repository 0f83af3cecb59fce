/** The analyst's work, in one SQLite file. Once a call has returned, what it wrote is on disk. */
import { resolve } from 'node:path';
import type { FeatureCollection } from 'geojson';
import { InputError } from '../src/errors.ts';
import { Connection } from './connection.ts';
import { copyDatabase } from './copy.ts';
import { Items } from './items.ts';
import { MIGRATIONS } from './migrations.ts';
import { type OpenOptions, openDatabase } from './open.ts';
import { purgeDeleted } from './records.ts';
import { restoreBackup } from './restore.ts';
import { Runs } from './runs.ts';
import { Settings } from './settings.ts';
import { Sites } from './sites.ts';
import { Studies } from './studies.ts';
import { TerrainLibrary } from './terrain-library.ts';

export interface Store {
  file: string;
  sites: Sites;
  studies: Studies;
  runs: Runs;
  /** The content is the `radar` or `interferer` part of a study, or some of it. */
  presets: Record<'radar' | 'interferer', Items<Record<string, unknown>>>;
  stationLists: Items<unknown[]>;
  overlays: Items<FeatureCollection>;
  terrain: TerrainLibrary;
  settings: Settings;
  /** Makes several synchronous calls all or nothing. */
  transaction<T>(work: () => T): T;
  /** Writes a whole copy, which is itself a database. */
  backup(targetFile: string): Promise<void>;
  /** Replaces everything with a backup's contents, and gives the file that keeps what was there. The store stays open. */
  restore(backupFile: string): Promise<string>;
  close(): void;
}

/** Creates the file and its folder if need be. */
export async function openStore(path: string, options: OpenOptions & { maxFieldBytes?: number } = {}): Promise<Store> {
  const file = resolve(path);
  const connection = new Connection(await openDatabase(file, options));
  try {
    purgeDeleted(connection);
  } catch (error) {
    // A full or locked database can still be read, and the next start tries again.
    if (!(error instanceof InputError)) throw error;
  }
  return {
    file,
    sites: new Sites(connection),
    studies: new Studies(connection),
    runs: new Runs(connection, options.maxFieldBytes),
    presets: { radar: new Items(connection, 'radar'), interferer: new Items(connection, 'interferer') },
    stationLists: new Items(connection, 'stations'),
    overlays: new Items(connection, 'overlay'),
    terrain: new TerrainLibrary(connection),
    settings: new Settings(connection),
    transaction: (work) => connection.write(work),
    backup: (targetFile) => copyDatabase(file, resolve(targetFile)),
    restore: (backupFile) => restoreBackup(connection, resolve(backupFile), options.migrations ?? MIGRATIONS),
    close: () => void connection.database.close(),
  };
}
