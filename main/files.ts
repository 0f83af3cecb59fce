/** Reading and writing the user's files, with errors that the user can act on. */
import { randomBytes } from 'node:crypto';
import { open, readFile, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { InputError, messageOf } from '../src/errors.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'part of the path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is larger than the disk allows',
  EBUSY: 'another program has it open',
};

export function fileError(path: string, action: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
  return new InputError(`${path}: cannot be ${action}: ${cause}.`);
}

export async function readUserFile(path: string, maxBytes = 256 * 2 ** 20): Promise<Uint8Array> {
  try {
    const { size } = await stat(path);
    if (size > maxBytes) {
      throw new InputError(`${path}: ${Math.ceil(size / 2 ** 20)} MiB is over the limit of ${maxBytes / 2 ** 20} MiB.`);
    }
    return await readFile(path);
  } catch (error) {
    throw fileError(path, 'read', error);
  }
}

/** Fails now, not after a long computation, if `path` plainly cannot be written. */
export async function checkWritable(path: string): Promise<void> {
  try {
    if (!(await stat(dirname(path))).isDirectory()) throw { code: 'ENOTDIR' };
    if ((await stat(path).catch(() => null))?.isDirectory()) throw { code: 'EISDIR' };
  } catch (error) {
    throw fileError(path, 'written', error);
  }
}

/** Writes every file in full beside its place before any takes that place, so a failure keeps the earlier files. */
export async function writeFilesAtomically(files: { path: string; bytes: Uint8Array | string }[]): Promise<void> {
  const staged = files.map((file) => ({
    ...file,
    temporary: join(dirname(file.path), `.${basename(file.path)}.${randomBytes(4).toString('hex')}.part`),
  }));
  let current = '';
  try {
    for (const { path, bytes, temporary } of staged) {
      current = path;
      await checkWritable(path);
      const handle = await open(temporary, 'wx');
      try {
        await handle.writeFile(bytes);
        await handle.sync();
      } finally {
        await handle.close();
      }
    }
    for (const { path, temporary } of staged) {
      current = path;
      await rename(temporary, path);
    }
  } catch (error) {
    await Promise.allSettled(staged.map(({ temporary }) => rm(temporary, { force: true })));
    throw fileError(current, 'written', error);
  }
}
