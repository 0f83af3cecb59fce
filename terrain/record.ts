/** The terrain that a result rests on: which files, their digests, credits and assumptions. */
import { createHash } from 'node:crypto';
import { open } from 'node:fs/promises';
import { basename } from 'node:path';
import type { LatLon } from '../src/geo/geodesy.ts';
import type { TerrainRecord } from '../src/geo/profile.ts';
import { boxAround, boxesMeet, distanceToBoxKm, widened } from './box.ts';
import type { TerrainIndex } from './catalog.ts';
import type { DemFile, FileStamp } from './dem-file.ts';
import { checkUnchanged, terrainError } from './disk.ts';
import { reachM } from './footprint.ts';

const CHUNK_BYTES = 2 ** 20;
const NAMES_SHOWN = 3;

/** Kept for as long as the process runs, as a large file takes seconds. */
const digests = new Map<string, { bytes: number; mtimeMs: number; sha256: string }>();

async function sha256Of(file: FileStamp, chunk: Buffer): Promise<string> {
  const known = digests.get(file.path);
  if (known?.bytes === file.bytes && known.mtimeMs === file.mtimeMs) return known.sha256;
  const hash = createHash('sha256');
  try {
    const handle = await open(file.path);
    try {
      for (let count = 1; count > 0; hash.update(chunk.subarray(0, count)))
        count = (await handle.read(chunk)).bytesRead;
      checkUnchanged(file, await handle.stat());
    } finally {
      await handle.close();
    }
  } catch (error) {
    throw terrainError(file.path, error);
  }
  const sha256 = hash.digest('hex');
  digests.set(file.path, { bytes: file.bytes, mtimeMs: file.mtimeMs, sha256 });
  return sha256;
}

export function filesInRange(index: TerrainIndex, centre: LatLon, rangeKm: number): DemFile[] {
  const around = boxAround(centre, rangeKm);
  return index.files.filter((file) => {
    const reach = widened(file.footprint, reachM(file));
    return boxesMeet(reach, around) && distanceToBoxKm(centre, file.footprint) <= rangeKm + reachM(file) / 1000;
  });
}

/** One sentence for each assumption, naming the files that share it. */
export function assumptionsOf(files: DemFile[]): string[] {
  const names = new Map<string, string[]>();
  for (const { assumptions, path } of files) {
    for (const clause of assumptions) {
      if (!names.has(clause)) names.set(clause, []);
      names.get(clause)?.push(basename(path));
    }
  }
  return [...names].map(([clause, sharing]) => {
    const more = sharing.length > NAMES_SHOWN ? ` and ${sharing.length - NAMES_SHOWN} more` : '';
    return `${sharing.slice(0, NAMES_SHOWN).join(', ')}${more}: ${clause}.`;
  });
}

export async function terrainRecord(index: TerrainIndex, centre: LatLon, rangeKm: number): Promise<TerrainRecord> {
  const used = filesInRange(index, centre, rangeKm);
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  const files: TerrainRecord['files'] = [];
  for (const file of new Map(used.map((each) => [each.path, each])).values()) {
    files.push({ name: basename(file.path), path: file.path, bytes: file.bytes, sha256: await sha256Of(file, chunk) });
  }
  return {
    files,
    resolutionM: used.length > 0 ? used.reduce((finest, file) => Math.min(finest, file.resolutionM), Infinity) : null,
    credits: [...new Set(used.flatMap((file) => file.credits))],
    assumptions: assumptionsOf(used),
    synthetic: used.some((file) => file.synthetic),
  };
}

/** How the files now on disk differ from those of a record, which may reach beyond `rangeKm`. Null if they do not. */
export async function changeSince(
  record: TerrainRecord,
  index: TerrainIndex,
  centre: LatLon,
  rangeKm: number,
): Promise<string | null> {
  const names = new Set(record.files.map(({ name }) => name));
  const inRange = new Set(filesInRange(index, centre, rangeKm));
  const recorded = new Set(record.files.map(({ sha256 }) => sha256));
  const present = new Set<string>();
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  for (const file of index.files.filter((each) => inRange.has(each) || names.has(basename(each.path)))) {
    const sha256 = await sha256Of(file, chunk);
    if (inRange.has(file) && !recorded.has(sha256))
      return `${basename(file.path)} is new or has changed since this run.`;
    present.add(sha256);
  }
  const lost = record.files.find(({ sha256 }) => !present.has(sha256));
  return lost ? `${lost.name} is gone or has changed since this run.` : null;
}
