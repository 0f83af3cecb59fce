import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function findRoot(folder: string): string {
  return existsSync(join(folder, 'package.json')) || dirname(folder) === folder ? folder : findRoot(dirname(folder));
}

const ROOT = findRoot(dirname(fileURLToPath(import.meta.url)));

/** A file that ships with Standoff, whether it runs from source, from a package or from Electron's archive. */
export function appPath(...parts: string[]): string {
  return join(ROOT, ...parts);
}

/** The same, for a file that must lie outside Electron's archive, as a worker's script does. */
export function unpackedPath(...parts: string[]): string {
  return appPath(...parts).replace(/\bapp\.asar(?=[\\/])/, 'app.asar.unpacked');
}
