/** Computes an export again from the study that it carries, and says what is not as it was. */
import { dirname } from 'node:path';
import { InputError } from '../../src/errors.ts';
import { SOFTWARE } from '../../src/software.ts';
import { gridSchema } from '../../src/study/grid.ts';
import { parseStudy } from '../../src/study/parse.ts';
import type { Study } from '../../src/study/schema.ts';
import { isZip } from '../../src/text/zip.ts';
import type { Grid, ZoneRun } from '../../src/zones/result.ts';
import type { Engine, JobOptions } from '../jobs/engine.ts';
import { computeZone } from '../jobs/run-study.ts';
import { MEMBERS } from './bundle.ts';
import { Filing } from './filing.ts';
import { canonicalJson, digestOf, FOLDER_WARNINGS, publicResult } from './record.ts';
import { FiledArchive } from './verify/archive.ts';
import { compareFeatures } from './verify/compare.ts';
import { type Difference, type Filed, type FiledRun, readFiled } from './verify/read.ts';
import { Finder } from './verify/terrain.ts';

export type { Difference };

export interface Verdict {
  matches: boolean;
  differences: Difference[];
  /** False when the inputs or the terrain differ, since the geometry then has nothing to be compared with. */
  recomputed: boolean;
  /** What made the file. Against another version, wording is not compared. */
  software: FiledRun['software'] | null;
}

export interface VerifyOptions extends JobOptions {
  /** Files and folders that hold the terrain, in place of those that the study names. */
  terrain?: string[];
}

const usedGridSchema = gridSchema.required({ rangeKm: true, radials: true, profileStepM: true, sampleStepM: true });

interface Located {
  filed: FiledRun;
  study: Study;
  grid: Grid;
}

async function locate(filed: FiledRun, finder: Finder, source: string): Promise<Located | Difference[]> {
  if (digestOf(filed) !== filed.sha256) {
    return [{ what: 'inputs', message: `${source}, its grid or its warnings were edited after the export.` }];
  }
  const { data: grid } = usedGridSchema.safeParse(filed.grid);
  if (!grid) throw new InputError(`${source} has a damaged grid.`);
  const { study, differences } = await finder.locate(parseStudy(filed.study, source), filed.terrain);
  return differences.length > 0 ? differences : { filed, study, grid };
}

/** The run as the software that made the filing saw it, with the warnings that only its folders could raise. */
async function recompute(engine: Engine, { filed, study, grid }: Located, options: JobOptions): Promise<ZoneRun> {
  const { result, field } = await computeZone(engine, study, { ...options, grid });
  const warnings = [
    ...result.warnings.filter(({ code }) => !FOLDER_WARNINGS.includes(code)),
    ...filed.warnings.filter(({ code }) => FOLDER_WARNINGS.includes(code)),
  ];
  return { field, result: publicResult({ ...result, warnings, software: filed.software }) };
}

/** A tile that the analyst had in two folders counts twice, though one copy does here. */
function withFiledTerrain({ result, field }: ZoneRun, { terrain }: FiledRun): ZoneRun {
  const files = terrain.map((file) => ({ ...file, path: file.name }));
  return { field, result: { ...result, terrain: { ...result.terrain, files } } };
}

function recordDifferences(filed: FiledRun, { result }: ZoneRun): Difference[] {
  const recorded = new Set(filed.terrain.map(({ sha256 }) => sha256));
  const differences = result.terrain.files
    .filter(({ sha256 }) => !recorded.has(sha256))
    .map(
      ({ path }): Difference => ({
        what: 'terrain',
        message: `${path} is within range, and the filing did not use it.`,
      }),
    );
  const codesOf = ({ warnings }: Pick<FiledRun, 'warnings'>) => canonicalJson(warnings.map(({ code }) => code));
  if (differences.length === 0 && codesOf(filed) !== codesOf(result)) {
    differences.push({
      what: 'attributes',
      message: `The warnings are ${codesOf(filed)} where the study gives ${codesOf(result)}.`,
    });
  }
  return differences;
}

async function check(
  engine: Engine,
  filed: Filed,
  fileName: string,
  archive: FiledArchive | null,
  { terrain = [], ...job }: VerifyOptions,
) {
  const finder = new Finder(terrain, dirname(fileName));
  const { runs } = filed.standoff;
  const located: Located[] = [];
  const obstacles: Difference[] = [];
  for (const [i, run] of runs.entries()) {
    const outcome = await locate(
      run,
      finder,
      runs.length > 1 ? `Study ${i + 1} in ${fileName}` : `The study in ${fileName}`,
    );
    if (Array.isArray(outcome)) obstacles.push(...outcome);
    else located.push(outcome);
  }
  if (obstacles.length > 0) return { differences: obstacles, recomputed: false };

  const again: ZoneRun[] = [];
  for (const each of located) again.push(await recompute(engine, each, job));
  const differences = again.flatMap((run, i) => recordDifferences(runs[i], run));
  if (differences.some(({ what }) => what === 'terrain')) return { differences, recomputed: false };

  const filing = new Filing(again.map((run, i) => withFiledTerrain(run, runs[i])));
  const sameVersion = runs.every(({ software }) => software.version === SOFTWARE.version);
  differences.push(...compareFeatures(filed.features, (await filing.gis()).features, sameVersion));
  if (archive && sameVersion && differences.length === 0)
    differences.push(...(await archive.rewrittenDifferences(filing)));
  return { differences, recomputed: true };
}

/** Throws an InputError for a file that is not an export, or cannot be read. */
export async function verifyFiling(
  engine: Engine,
  bytes: Uint8Array,
  fileName: string,
  options: VerifyOptions = {},
): Promise<Verdict> {
  const archive = isZip(bytes) ? new FiledArchive(bytes, fileName) : null;
  const packing = archive?.manifestDifferences() ?? [];
  const geojson = archive ? archive.read(MEMBERS.geojson) : bytes;
  if (!geojson) return { matches: false, differences: packing, recomputed: false, software: null };

  const filed = readFiled(geojson, archive ? `${fileName}, ${MEMBERS.geojson}` : fileName);
  const checked = await check(engine, filed, fileName, archive, options);
  const all = [...checked.differences, ...(archive?.studyDifferences(filed) ?? []), ...packing];
  // Sites that share a tile would each report it.
  const differences = [...new Map(all.map((difference) => [difference.message, difference])).values()];
  const { software } = filed.standoff.runs[0];
  return { matches: differences.length === 0, differences, recomputed: checked.recomputed, software };
}
