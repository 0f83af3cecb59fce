/** Reading parts of files. A file is open for one task only, so a mosaic of any size holds no handles. */
import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { InputError, messageOf } from '../src/errors.ts';
import type { FileStamp } from './dem-file.ts';

export type ReadAt = (position: number, length: number) => Buffer;

/** A sound file that holds something other than heights. In a folder it is passed over with a warning. */
export class NotHeightsError extends InputError {}

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder. Was it moved or removed?',
  ENOTDIR: 'no such file or folder.',
  EACCES: 'permission denied.',
  EPERM: 'permission denied.',
};

/** Whatever goes wrong in reading terrain is the file's fault or the disk's, so the user is told which file. */
export function terrainError(label: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const { code = '', syscall } = error as NodeJS.ErrnoException;
  if (syscall) return new InputError(`${label}: cannot be read: ${CAUSES[code] ?? messageOf(error)}`);
  return new InputError(`${label}: the file is damaged: ${messageOf(error).replace(/\.$/, '')}.`);
}

export function stampOf(path: string): FileStamp {
  const { size, mtimeMs } = statSync(path);
  return { path, bytes: size, mtimeMs };
}

export function checkUnchanged(file: FileStamp, now: { size: number; mtimeMs: number }): void {
  if (now.size === file.bytes && now.mtimeMs === file.mtimeMs) return;
  throw new InputError(`${file.path}: the file changed while it was in use. Start again.`);
}

export function withFile<Result>(file: FileStamp, task: (read: ReadAt) => Result): Result {
  const handle = openSync(file.path, 'r');
  try {
    checkUnchanged(file, fstatSync(handle));
    return task((position, length) => {
      if (!(position + length <= file.bytes)) throw cutShort(file, position + length);
      const bytes = Buffer.allocUnsafeSlow(length);
      for (let done = 0; done < length; ) {
        const count = readSync(handle, bytes, done, length - done, position + done);
        if (count === 0) throw cutShort(file, position + length);
        done += count;
      }
      return bytes;
    });
  } finally {
    closeSync(handle);
  }
}

export function cutShort(file: FileStamp, neededBytes: number): Error {
  return new Error(`it is truncated, with ${file.bytes} bytes where at least ${neededBytes} are needed`);
}
