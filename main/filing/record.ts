/** What a GeoJSON file carries so that it can be recomputed. Only here does an export name a folder. */
import { createHash } from 'node:crypto';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve, sep } from 'node:path';
import type { Study } from '../../src/study/schema.ts';
import { pathOfSource } from '../../src/study/terrain-source.ts';
import type { Warning } from '../../src/warning.ts';
import type { Grid, ZoneResult } from '../../src/zones/result.ts';

export const RECORD_VERSION = 1;

export interface RecordedFile {
  name: string;
  bytes: number;
  sha256: string;
  /** Its place in the study's `terrain` list. */
  source: number;
}

export interface RecordedRun {
  software: ZoneResult['software'];
  study: Study;
  grid: Grid;
  warnings: Warning[];
  /** Of the four above. It shows an edit that would not move the zone, and is not a signature. */
  sha256: string;
  terrain: RecordedFile[];
}

export interface FilingRecord {
  formatVersion: number;
  runs: RecordedRun[];
}

export const sha256Of = (data: string | Uint8Array) => createHash('sha256').update(data).digest('hex');

/** The same text however a tool has ordered the keys. */
export function canonicalJson(value: unknown): string {
  return JSON.stringify(value, (_, item) =>
    item && typeof item === 'object' && !Array.isArray(item)
      ? Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1)))
      : item,
  );
}

export function digestOf({
  software,
  study,
  grid,
  warnings,
}: Record<'software' | 'study' | 'grid' | 'warnings', unknown>) {
  return sha256Of(canonicalJson([software, study, grid, warnings]));
}

const isWithin = (path: string, folder: string) => path === folder || path.startsWith(join(folder, sep));

/** The home folder bears the analyst's name, so it is written as `~`. */
function withoutHome(path: string): string {
  const home = homedir();
  return home !== dirname(home) && isWithin(path, home) ? `~${path.slice(home.length).replaceAll(sep, '/')}` : path;
}

export const withHome = (path: string) => (/^~(\/|$)/.test(path) ? join(homedir(), path.slice(1)) : path);

export function publicStudy({ $schema: _, ...study }: Study): Study {
  if (study.terrain) {
    study.terrain = study.terrain.map((source) =>
      typeof source === 'string' ? withoutHome(source) : { ...source, path: withoutHome(source.path) },
    );
  }
  const maps = study.propagation?.refractivityMaps;
  if (maps) study.propagation = { ...study.propagation, refractivityMaps: withoutHome(maps) };
  return study;
}

/** These depend on what else lies in the terrain's folders, so another machine cannot work them out again. */
export const FOLDER_WARNINGS = ['range-unchecked', 'terrain-skipped'];

const GRAVEST_FIRST = [
  'range-limit',
  'terrain-gap',
  'no-terrain',
  'synthetic-terrain',
  'empty-zone',
  ...FOLDER_WARNINGS,
];

/** The result with its warnings in order of weight, and no folder named in them. */
export function publicResult(result: ZoneResult): ZoneResult {
  const sources = (result.study.terrain ?? []).map((source) => resolve(pathOfSource(source)));
  const rank = ({ code }: Warning) =>
    GRAVEST_FIRST.includes(code) ? GRAVEST_FIRST.indexOf(code) : GRAVEST_FIRST.length;
  const warnings = result.warnings
    .map(({ code, message }) => ({
      code,
      message: sources.reduce((text, path) => text.replaceAll(path, () => basename(path)), message),
    }))
    .sort((a, b) => rank(a) - rank(b));
  return { ...result, warnings };
}

function recordedFiles({ study, terrain }: ZoneResult): RecordedFile[] {
  const sources = study.terrain ?? [];
  const paths = sources.map((source) => resolve(pathOfSource(source)));
  return terrain.files.map(({ name, bytes, sha256, path }) => {
    // As in the terrain's index, a file under several sources goes with the last that says something about it.
    const holders = [...paths.keys()].filter((i) => isWithin(path, paths[i]));
    const source = holders.findLast((i) => Object.keys(sources[i]).length > 1 && typeof sources[i] !== 'string');
    return { name, bytes, sha256, source: source ?? holders[0] ?? 0 };
  });
}

export function recordOf(results: ZoneResult[]): FilingRecord {
  const runs = results.map((result) => {
    const { software, grid, warnings } = result;
    const inputs = { software, study: publicStudy(result.study), grid, warnings };
    return { ...inputs, sha256: digestOf(inputs), terrain: recordedFiles(result) };
  });
  return { formatVersion: RECORD_VERSION, runs };
}
