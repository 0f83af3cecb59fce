/** Going back to a backup. */
import { existsSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import type { Database } from 'better-sqlite3';
import { InputError } from '../src/errors.ts';
import type { Connection } from './connection.ts';
import { automaticBackupFile, COMPANIONS, copyDatabase, removeDatabase, temporaryBeside } from './copy.ts';
import { DamagedDatabaseError, explain } from './errors.ts';
import { migrateFrom, versionOf } from './open.ts';
import { loadSqlite } from './sqlite.ts';

function checkBackup(backup: Database, latest: number): number {
  const version = versionOf(backup, latest);
  if (version === 0) throw new InputError(`${backup.name}: is empty, and not a backup.`);
  if (backup.pragma('quick_check', { simple: true }) !== 'ok') throw new DamagedDatabaseError(backup.name);
  return version;
}

/** Checks the backup, and writes it in today's format to `staged`. The backup itself is only read. */
async function stage(backupFile: string, staged: string, migrations: readonly string[]): Promise<void> {
  if (!existsSync(backupFile)) throw new InputError(`${backupFile}: no such file.`);
  const Sqlite = await loadSqlite();
  let database: Database | undefined;
  try {
    database = new Sqlite(backupFile, { readonly: true });
    const found = checkBackup(database, migrations.length);
    database.close();
    await copyDatabase(backupFile, staged);
    database = new Sqlite(staged);
    for (let version = found; version < migrations.length; version++) migrateFrom(database, version, migrations);
  } catch (error) {
    const explained = explain(error, backupFile);
    if (!(explained instanceof DamagedDatabaseError)) throw explained;
    throw new InputError(`${backupFile}: is damaged, or is not a backup. Nothing has been changed.`);
  } finally {
    database?.close();
  }
}

/** One transaction on the open file, where swapping the file would leave another process writing to the old one. */
function replaceRows(connection: Connection, staged: string): void {
  const tables = connection
    .all<{ name: string }>(`SELECT name FROM main.sqlite_schema WHERE type = 'table' AND name NOT LIKE 'sqlite%'`)
    .map(({ name }) => name);
  connection.run('ATTACH ? AS staged', staged);
  try {
    connection.write(() => {
      connection.database.pragma('defer_foreign_keys = ON');
      for (const table of tables) connection.run(`DELETE FROM main.${table}`);
      for (const table of tables) connection.run(`INSERT INTO main.${table} SELECT * FROM staged.${table}`);
    });
  } finally {
    connection.run('DETACH staged');
  }
}

/** Gives the file in which the earlier contents were kept. */
export async function restoreBackup(
  connection: Connection,
  backupFile: string,
  migrations: readonly string[],
): Promise<string> {
  const staged = temporaryBeside(connection.file);
  try {
    await stage(backupFile, staged, migrations);
    const earlier = await automaticBackupFile(connection.file, 'before-restore');
    await copyDatabase(connection.file, earlier);
    replaceRows(connection, staged);
    return earlier;
  } catch (error) {
    throw explain(error, connection.file);
  } finally {
    await removeDatabase(staged);
  }
}

/** Moves a database that will not open in with the backups, so that a new one can start. Gives its new place. */
export async function setAside(file: string): Promise<string> {
  try {
    const target = await automaticBackupFile(file, 'damaged');
    for (const suffix of COMPANIONS) if (existsSync(file + suffix)) await rename(file + suffix, target + suffix);
    return target;
  } catch (error) {
    throw explain(error, file);
  }
}
