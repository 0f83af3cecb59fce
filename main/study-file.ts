import { existsSync } from 'node:fs';
import { basename, dirname, extname, resolve } from 'node:path';
import { parseStudyText } from '../src/study/parse.ts';
import type { Study } from '../src/study/schema.ts';
import { decodeText } from '../src/text/decode.ts';
import { readUserFile } from './files.ts';

const MAX_STUDY_BYTES = 16 * 2 ** 20;

/** A backslash separates folders, as on Windows, unless a file here really has one in its name. */
function resolvePath(folder: string, path: string): string {
  const literal = resolve(folder, path);
  return existsSync(literal) ? literal : resolve(folder, path.replaceAll('\\', '/'));
}

/** The study with its paths made absolute from `folder`. */
function withAbsolutePaths(study: Study, folder: string): Study {
  const absolute = { ...study };
  if (study.terrain) {
    absolute.terrain = study.terrain.map((source) =>
      typeof source === 'string' ? resolvePath(folder, source) : { ...source, path: resolvePath(folder, source.path) },
    );
  }
  const maps = study.propagation?.refractivityMaps;
  if (maps) absolute.propagation = { ...study.propagation, refractivityMaps: resolvePath(folder, maps) };
  return absolute;
}

/** A study with no name takes its file's. */
export async function readStudyFile(path: string): Promise<Study> {
  const study = parseStudyText(decodeText(await readUserFile(path, MAX_STUDY_BYTES), path), path);
  const name = study.name ?? study.radar.name ?? basename(path, extname(path)).slice(0, 200);
  return withAbsolutePaths({ ...study, name }, dirname(resolve(path)));
}
