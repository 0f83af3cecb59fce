import type BetterSqlite from 'better-sqlite3';
import { InputError } from '../src/errors.ts';

/** better-sqlite3 is built for Node-API 10. An older Node does not refuse it, but crashes. */
export async function loadSqlite(versions = process.versions): Promise<typeof BetterSqlite> {
  if (Number(versions.napi) < 10) {
    throw new InputError(`This needs SQLite, and so Node 22.14 or newer. This is Node ${versions.node}.`);
  }
  return (await import('better-sqlite3')).default;
}
