/** Finds the files that a filing rests on, by name and hash, wherever they now are. */
import { createHash } from 'node:crypto';
import { createReadStream, existsSync, statSync } from 'node:fs';
import { readdir, realpath, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '../../../src/errors.ts';
import type { Study } from '../../../src/study/schema.ts';
import { pathOfSource, type TerrainSource } from '../../../src/study/terrain-source.ts';
import { fileError } from '../../files.ts';
import { type RecordedFile, withHome } from '../record.ts';
import type { Difference } from './read.ts';

const MAX_ENTRIES = 500_000;
const REFRACTIVITY_MAP = 'dn50.txt';
const ADVICE = 'Say where it is with --terrain.';

/** A share on another computer is opened only when the user names it, never because a filing does. */
const isHere = (path: string) => !/^[\\/]{2}/.test(path) && existsSync(path);

async function filesUnder(roots: string[]): Promise<string[]> {
  const files: string[] = [];
  const seen = new Set<string>();
  const queue = [...roots];
  for (const path of queue) {
    if (queue.length > MAX_ENTRIES)
      throw new InputError(`${roots[0]}: over ${MAX_ENTRIES} files. Name the folder that holds the terrain.`);
    const entry = await stat(path).catch(() => null);
    if (entry?.isFile()) files.push(path);
    // Links may lead in a circle.
    if (!entry?.isDirectory() || seen.has(await realpath(path))) continue;
    seen.add(await realpath(path));
    for (const name of (await readdir(path).catch((): string[] => [])).sort()) queue.push(join(path, name));
  }
  return files;
}

async function sha256OfFile(path: string): Promise<string> {
  const hash = createHash('sha256');
  try {
    for await (const chunk of createReadStream(path)) hash.update(chunk);
  } catch (error) {
    throw fileError(path, 'read', error);
  }
  return hash.digest('hex');
}

const nameKey = (path: string) => basename(path).normalize().toLowerCase();

export class Finder {
  private readonly given: string[];
  private readonly folder: string;
  private readonly hashes = new Map<string, string>();

  /** With nothing `given`, files are sought where the study had them, and else beside the filing, in `folder`. */
  constructor(given: string[], folder: string) {
    const missing = given.find((path) => !existsSync(path));
    if (missing !== undefined) throw new InputError(`--terrain ${missing}: no such file or folder.`);
    this.given = given.map((path) => resolve(path));
    this.folder = folder;
  }

  /** The study with paths that hold on this machine, and what could not be found as it was. */
  async locate(study: Study, recorded: RecordedFile[]): Promise<{ study: Study; differences: Difference[] }> {
    const sources = (study.terrain ?? []).map((source) => withPath(source, withHome(pathOfSource(source))));
    const paths = sources.map(pathOfSource);
    const candidates = await this.candidates(recorded.length > 0 ? paths : []);
    const differences: Difference[] = [];
    const found: TerrainSource[] = [];
    for (const file of recorded) {
      const namesakes = candidates.filter((path) => nameKey(path) === nameKey(file.name));
      // A file may also have been renamed.
      const path =
        (await this.matching(file, namesakes)) ??
        (namesakes.length > 0 ? undefined : await this.matching(file, candidates));
      if (path) found.push(withPath(sources[file.source] ?? path, path));
      else if (namesakes.length > 0)
        differences.push({
          what: 'terrain',
          message: `${namesakes[0]} is not the file that was used: its SHA-256 differs.`,
        });
      else differences.push({ what: 'terrain', message: `${file.name} was not found. ${ADVICE}` });
    }
    // Where the study's own folders are still there they are read whole, so that a tile added since is noticed.
    const located = { ...study, terrain: this.given.length === 0 && paths.every(isHere) ? sources : found };

    const maps = study.propagation?.refractivityMaps;
    if (maps) {
      const original = isHere(withHome(maps)) ? [withHome(maps)] : [];
      const map = [...(await this.candidates([withHome(maps)])), ...(await filesUnder(original))].find(
        (path) => nameKey(path) === REFRACTIVITY_MAP,
      );
      if (map) located.propagation = { ...study.propagation, refractivityMaps: dirname(map) };
      else
        differences.push({
          what: 'terrain',
          message: `The folder of the ITU's refractivity maps was not found. ${ADVICE}`,
        });
    }
    return { study: located, differences };
  }

  private candidates(paths: string[]): Promise<string[]> {
    if (paths.length === 0 || this.given.length > 0) return filesUnder(paths.length === 0 ? [] : this.given);
    return filesUnder(
      paths.map((path) => (isHere(path) ? path : join(this.folder, basename(path.replaceAll('\\', '/'))))),
    );
  }

  private async matching({ bytes, sha256 }: RecordedFile, paths: string[]): Promise<string | undefined> {
    for (const path of paths.filter((each) => statSync(each).size === bytes)) {
      this.hashes.set(path, this.hashes.get(path) ?? (await sha256OfFile(path)));
      if (this.hashes.get(path) === sha256) return path;
    }
    return undefined;
  }
}

function withPath(source: TerrainSource, path: string): TerrainSource {
  return typeof source === 'string' ? path : { ...source, path };
}
