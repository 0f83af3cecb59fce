/** Faults of the disk and of SQLite, in words that the user can act on. */
import { InputError } from '../src/errors.ts';

/** The file cannot be used as it is. The way on is to set it aside and restore a backup. */
export class DamagedDatabaseError extends InputError {
  constructor(file: string) {
    super(`${file}: the database is damaged, or is not a database. Move it aside and restore a backup.`);
  }
}

const CAUSES: [code: RegExp, cause: string][] = [
  [/^SQLITE_(BUSY|LOCKED|PROTOCOL)|^EBUSY/, 'is locked by another program. Try again when that has finished'],
  [/^SQLITE_FULL|^ENOSPC|^EDQUOT/, 'cannot be written: the disk is full. What was saved before is safe'],
  [/^SQLITE_(READONLY|PERM)|^EACCES|^EPERM|^EROFS/, 'cannot be written: it or its folder is read-only'],
  [/^SQLITE_CANTOPEN/, 'cannot be opened. Check that it is a file, and that its folder can be written'],
  [/^SQLITE_IOERR|^EIO|^EFBIG/, 'cannot be read or written. The disk may be full, failing or disconnected'],
  [/^ENOENT|^ENOTDIR|^EEXIST|^EISDIR/, 'cannot be put there. Check the path'],
];

export function codeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

/** Any other error is a fault of ours, and passes unchanged. */
export function explain(error: unknown, file: string): unknown {
  const code = codeOf(error);
  if (/^SQLITE_(CORRUPT|NOTADB)|^Z_/.test(code)) return new DamagedDatabaseError(file);
  const cause = CAUSES.find(([pattern]) => pattern.test(code))?.[1];
  return cause ? new InputError(`${file}: the database ${cause}.`, { cause: error }) : error;
}

/** A record that was asked for by id is not there, as when another window has deleted it. */
export class MissingRecordError extends InputError {
  constructor(what: string, id: number) {
    super(`There is no ${what} ${id}. It may have been deleted.`);
  }
}
