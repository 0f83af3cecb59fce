/** Opens a database file, checks that it is ours and sound, and brings it up to date. */
import { mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { Database } from 'better-sqlite3';
import { InputError } from '../src/errors.ts';
import { automaticBackupFile, copyDatabase } from './copy.ts';
import { codeOf, DamagedDatabaseError, explain } from './errors.ts';
import { MIGRATIONS } from './migrations.ts';
import { loadSqlite } from './sqlite.ts';

/** "StOf", in the header of every database of ours. */
const APPLICATION_ID = 0x53744f66;

export interface OpenOptions {
  migrations?: readonly string[];
  /** How long to wait for another process to finish writing. */
  busyTimeoutMs?: number;
}

/** 0 for an empty file. Throws for a database of another program, or of a later Standoff. */
export function versionOf(database: Database, latest: number): number {
  const { id, version, objects } = database
    .prepare(
      `SELECT application_id AS id, user_version AS version, (SELECT count(*) FROM sqlite_schema) AS objects
       FROM pragma_application_id, pragma_user_version`,
    )
    .get() as { id: number; version: number; objects: number };
  if (id !== APPLICATION_ID && (id !== 0 || version !== 0 || objects > 0)) {
    throw new InputError(`${database.name}: is not a Standoff database. It has not been changed.`);
  }
  if (version > latest) {
    throw new InputError(
      `${database.name}: was saved by a newer version of Standoff (format ${version}; this one reads up to ${latest}). ` +
        'Update Standoff to open it. It has not been changed.',
    );
  }
  return version;
}

/** SQLite does not wait for the lock that this takes, which two processes starting on a new file both want. */
async function useWriteAheadLog(database: Database, deadlineMs: number): Promise<void> {
  try {
    database.pragma('journal_mode = WAL');
  } catch (error) {
    if (!codeOf(error).startsWith('SQLITE_BUSY') || Date.now() > deadlineMs) throw error;
    await setTimeout(20);
    await useWriteAheadLog(database, deadlineMs);
  }
}

/** Applies the one migration that follows `version`, all or nothing. */
export function migrateFrom(database: Database, version: number, migrations: readonly string[]): void {
  const migrate = database.transaction(() => {
    // Another process may have got there first.
    if (versionOf(database, migrations.length) !== version) return;
    database.exec(migrations[version]);
    database.pragma(`application_id = ${APPLICATION_ID}`);
    database.pragma(`user_version = ${version + 1}`);
  });
  // With foreign keys on, a migration that rebuilds a table would delete the rows that refer to it.
  database.pragma('foreign_keys = OFF');
  migrate.immediate();
  database.pragma('foreign_keys = ON');
}

/** The analyst's own tables are small enough to check at every start. Damage to results shows when they are read. */
function checkWork(database: Database): void {
  for (const table of ['sites', 'studies', 'items']) {
    if (database.pragma(`quick_check(${table})`, { simple: true }) !== 'ok') {
      throw new DamagedDatabaseError(database.name);
    }
  }
}

export async function openDatabase(file: string, options: OpenOptions): Promise<Database> {
  const { migrations = MIGRATIONS, busyTimeoutMs = 5000 } = options;
  const Sqlite = await loadSqlite();
  let database: Database | undefined;
  try {
    await mkdir(dirname(file), { recursive: true });
    database = new Sqlite(file, { timeout: busyTimeoutMs });
    const found = versionOf(database, migrations.length);
    if (found > 0) checkWork(database);
    await useWriteAheadLog(database, Date.now() + busyTimeoutMs);
    // What has been acknowledged must outlive a power cut too.
    database.pragma('synchronous = FULL');
    database.pragma('foreign_keys = ON');
    database.pragma(`journal_size_limit = ${16 * 2 ** 20}`);
    for (let version = found; version < migrations.length; version++) {
      if (version > 0) await copyDatabase(file, await automaticBackupFile(file, `before-format-${version + 1}`));
      migrateFrom(database, version, migrations);
    }
    return database;
  } catch (error) {
    database?.close();
    throw explain(error, file);
  }
}
