/** What some tests need from the machine. Without it they skip and say why; with CI=true they fail. */
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { afterAll, describe, test } from 'vitest';

export const ROOT = resolve(import.meta.dirname, '../..');
const REFERENCE = resolve(process.env.STANDOFF_REFERENCE_DATA ?? join(ROOT, '../shared'));

export const reference = (...parts) => join(REFERENCE, ...parts);

function findProgram(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

export const chromiumPath =
  process.env.STANDOFF_CHROMIUM ?? findProgram('chromium', 'chromium-browser', 'google-chrome');

const NEEDS = {
  reference: [existsSync(reference('validation')), 'the reference data (../shared or STANDOFF_REFERENCE_DATA)'],
  gdal: [findProgram('ogrinfo'), 'GDAL (gdal-bin)'],
  poppler: [findProgram('pdftotext'), 'Poppler (poppler-utils)'],
  chromium: [chromiumPath, 'Chromium (on PATH, or STANDOFF_CHROMIUM)'],
};

/** A `describe` whose body runs only where every one of `needs` is present. */
export function describeWith(needs, name, body) {
  const missing = needs.filter((need) => !NEEDS[need][0]).map((need) => NEEDS[need][1]);
  if (missing.length === 0) return describe(name, body);
  const reason = `needs ${missing.join(' and ')}`;
  test(name, ({ skip }) => {
    if (process.env.CI === 'true') throw new Error(`This test ${reason}.`);
    console.warn(`Skipped "${name}": ${reason}.`);
    skip(reason);
  });
}

/** A new folder that goes when the suite ends. Call it at the top of a file or of a `describe`. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'standoff-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const CLI = join(ROOT, 'main/cli/main.ts');

/** Runs the command line from source, under the shell's `ulimit` if given. `json` is standard output, parsed. */
export function standoff(args, { ulimit, ...options } = {}) {
  const shell = ulimit ? ['sh', '-c', `ulimit ${ulimit} && exec "$@"`, 'sh'] : [];
  const [program, ...rest] = [...shell, process.execPath, CLI, ...args];
  const run = spawnSync(program, rest, { encoding: 'utf8', maxBuffer: 2 ** 28, ...options });
  return {
    status: run.status,
    stdout: run.stdout,
    stderr: run.stderr,
    get json() {
      if (!run.stdout) throw new Error(`No output; exit ${run.status}: ${run.stderr}`);
      return JSON.parse(run.stdout);
    },
  };
}

/** Rows of an SQLite-dialect query that GDAL runs on a GIS file. */
export function gdalQuery(file, sql) {
  const args = ['-f', 'GeoJSON', '/vsistdout/', file, '-dialect', 'SQLite', '-sql', sql];
  const env = { ...process.env, OGR_GEOJSON_MAX_OBJ_SIZE: '0' };
  const text = execFileSync('ogr2ogr', args, { encoding: 'utf8', maxBuffer: 2 ** 28, env });
  return JSON.parse(text).features.map((feature) => feature.properties);
}
