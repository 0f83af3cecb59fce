/** The study that a first start shows. */
import { mkdir, readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { Study } from '../src/study/schema.ts';
import { readUserFile, writeFilesAtomically } from './files.ts';
import { appPath } from './paths.ts';
import { readStudyFile } from './study-file.ts';

/** The terrain is copied into `folder`, so that the saved study still finds it when the app is moved or updated. */
export async function exampleStudy(folder: string): Promise<Study> {
  const path = resolve(join(folder, 'synthetic-island.tif'));
  const bytes = await readUserFile(appPath('examples', 'island.tif'));
  const present = await readFile(path).catch(() => null);
  if (!present?.equals(bytes)) {
    await mkdir(folder, { recursive: true });
    await writeFilesAtomically([{ path, bytes }]);
  }
  return { ...(await readStudyFile(appPath('examples', 'island.json'))), terrain: [path] };
}
