import { resolve } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../src/errors.ts';
import type { ZoneResult, ZoneRun } from '../../src/zones/result.ts';
import { checkWritable, writeFilesAtomically } from '../files.ts';
import { formatOf } from '../filing/formats.ts';
import { Engine } from '../jobs/engine.ts';
import { computeZone } from '../jobs/run-study.ts';
import { readStudyFile } from '../study-file.ts';
import { numberFlag, print, printWarnings, repeated } from './output.ts';
import { terminalJob } from './progress.ts';
import { summaryOf, summaryText } from './zone-summary.ts';

export interface ZoneFlags {
  json?: boolean;
  out?: string[];
  outDir?: string;
  format?: string[];
  sites?: boolean;
  db?: string;
  workers?: number;
  timings?: boolean;
}

/** All the studies go into each output, so nothing is written unless every one of them succeeds. */
async function runTogether(engine: Engine, files: string[], flags: ZoneFlags): Promise<void> {
  const outputs = (flags.out ?? []).map((path) => ({ path, format: formatOf(path) }));
  for (const { path } of outputs) {
    if (files.some((file) => resolve(file) === resolve(path)))
      throw new InputError(`${path}: that is the study itself.`);
    await checkWritable(path);
  }
  const studies = [];
  for (const file of files) studies.push(await readStudyFile(file));

  const job = terminalJob();
  const runs: ZoneRun[] = [];
  for (const [i, study] of studies.entries()) {
    try {
      runs.push(await computeZone(engine, study, job.options(files[i])));
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${files[i]}: ${error.message}`) : error;
    } finally {
      job.clear();
    }
    printWarnings(runs[i].result.warnings);
  }

  const exports = [];
  for (const { path, format } of outputs) exports.push({ path, ...(await engine.export(runs, format)) });
  await writeFilesAtomically(exports);
  const exportWarnings = exports.flatMap((one) => one.warnings);
  printWarnings(exportWarnings);

  const results: ZoneResult[] = runs.map((run) => run.result);
  const summaries = results.map((result) => summaryOf(result, exportWarnings));
  const written = { files: outputs.map((output) => output.path), ...(flags.timings && { timings: engine.timings }) };
  print(
    flags,
    runs.length === 1 ? { ...summaries[0], ...written } : { studies: summaries, failures: [], ...written },
    () => [...summaries.map(summaryText), ...written.files.map((path) => `Wrote ${path}`)].join('\n'),
  );
}

export function define(command: Command): void {
  command
    .argument('<study...>', 'study files')
    .option('--out <file>', 'write all the studies into this file; its ending is the format (repeats)', repeated)
    .option('--out-dir <folder>', 'batch: a file for each study, going on past failures and resuming where it stopped')
    .option('--format <ending>', 'of the files in --out-dir (repeats; default geojson)', repeated)
    .option('--sites', 'batch: run the one study at every site of the database')
    .option('--db <file>', 'the database for --sites')
    .option('--workers <count>', 'threads that sweep (default: up to one for each processor)', numberFlag('--workers'))
    .option('--timings', 'add the seconds spent in each phase to the JSON')
    .action(async (files: string[]) => {
      const flags = command.optsWithGlobals<ZoneFlags>();
      if (flags.outDir === undefined && (flags.format || flags.sites || flags.db)) {
        throw new InputError('--format, --sites and --db belong to a batch, which needs --out-dir.');
      }
      if (flags.outDir !== undefined && flags.out) throw new InputError('Give --out or --out-dir, not both.');
      const engine = new Engine({
        workers: flags.workers,
        keptBytes: files.length > 1 ? 64 * 2 ** 20 : 0,
        foreground: true,
        sweepsHere: flags.outDir === undefined,
      });
      try {
        if (flags.outDir === undefined) await runTogether(engine, files, flags);
        else await (await import('./zone-batch.ts')).runBatch(engine, files, flags.outDir, flags);
      } finally {
        await engine.close();
      }
    });
}
