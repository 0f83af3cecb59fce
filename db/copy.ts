/** Whole copies of a database, taken while it is in use. */
import { randomBytes } from 'node:crypto';
import { mkdir, open, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, extname, join } from 'node:path';
import { InputError } from '../src/errors.ts';
import { now } from './connection.ts';
import { DamagedDatabaseError, explain } from './errors.ts';
import { loadSqlite } from './sqlite.ts';

/** A new name in the folder `backups`, beside the database. */
export async function automaticBackupFile(file: string, occasion: string): Promise<string> {
  const folder = join(dirname(file), 'backups');
  await mkdir(folder, { recursive: true });
  return join(folder, `${basename(file, extname(file))}-${now().replace(/[:.]/g, '-')}-${occasion}.db`);
}

export function temporaryBeside(file: string): string {
  return join(dirname(file), `.${basename(file)}.${randomBytes(4).toString('hex')}.part`);
}

/** The files that SQLite keeps for one database. */
export const COMPANIONS = ['-wal', '-shm', '-journal', ''];

export async function removeDatabase(file: string): Promise<void> {
  await Promise.allSettled(COMPANIONS.map((suffix) => rm(file + suffix, { force: true })));
}

async function refuseOwnFiles(source: string, target: string): Promise<void> {
  const identify = (path: string) =>
    stat(path, { bigint: true }).then(
      ({ dev, ino }) => `${dev}:${ino}`,
      () => undefined,
    );
  const [wanted, ...own] = await Promise.all([target, ...COMPANIONS.map((suffix) => source + suffix)].map(identify));
  if (wanted && own.includes(wanted)) throw new InputError(`${target}: is the database itself. Choose another file.`);
}

/** `target` appears only once it is whole, as one file that needs no log beside it. The thread stays free meanwhile. */
export async function copyDatabase(source: string, target: string): Promise<void> {
  await refuseOwnFiles(source, target);
  const Sqlite = await loadSqlite();
  const temporary = temporaryBeside(target);
  const reader = new Sqlite(source, { readonly: true });
  try {
    // One snapshot throughout, or each write by someone else would start the copy again.
    reader.exec('BEGIN; SELECT count(*) FROM sqlite_schema');
    await (await open(temporary, 'wx')).close();
    await reader.backup(temporary);
    const copy = new Sqlite(temporary);
    try {
      copy.pragma('journal_mode = DELETE');
    } finally {
      copy.close();
    }
    await rename(temporary, target);
  } catch (error) {
    await removeDatabase(temporary);
    const explained = explain(error, target);
    throw explained instanceof DamagedDatabaseError ? new DamagedDatabaseError(source) : explained;
  } finally {
    reader.close();
  }
}
