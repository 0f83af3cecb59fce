import { extname, resolve } from 'node:path';
import type { Command } from 'commander';
import { stationsCsv } from '../../src/aggregate/csv.ts';
import type { AggregateResult } from '../../src/aggregate/result.ts';
import { previewStations } from '../../src/aggregate/stations.ts';
import { InputError } from '../../src/errors.ts';
import { MAX_FILE_BYTES } from '../../src/geo/read-features.ts';
import { refuseErrors } from '../../src/sites/table/import.ts';
import type { Study } from '../../src/study/schema.ts';
import { runAggregate } from '../aggregate/run.ts';
import { checkWritable, readUserFile, writeFilesAtomically } from '../files.ts';
import { Engine, type JobOptions } from '../jobs/engine.ts';
import { computeZone } from '../jobs/run-study.ts';
import { readStudyFile } from '../study-file.ts';
import { numberFlag, print, printWarnings, repeated, table } from './output.ts';
import { terminalJob } from './progress.ts';
import { addTableFlags, flagAdvice, type TableFlags, tableOptionsOf } from './table-flags.ts';

interface Flags extends TableFlags {
  json?: boolean;
  stations: string;
  out?: string[];
  workers?: number;
}

const LISTED = 10;

// A line break in a name would spoil a table, and an escape sequence would be obeyed by the terminal.
const shown = (name: string) => name.replace(/\p{Cc}/gu, ' ');

function verdictText(result: AggregateResult): string {
  const { iOverNDb, limitIOverNDb, monteCarlo, overloadMarginDb, stations } = result;
  const lines = [
    `${result.passes ? 'Passes' : 'Fails'}: I/N is ${iOverNDb.toFixed(2)} dB at azimuth ${result.worstAzimuthDeg.toFixed(1)}°, against a limit of ${limitIOverNDb.toFixed(2)} dB.`,
    `Detection range lost there: ${result.rangeLossPercent.toFixed(1)} %.`,
    `Stations: ${stations.length}. Failing alone: ${stations.filter(({ passes }) => !passes).length}.`,
  ];
  if (monteCarlo) {
    const { percentile, draws, seed, intervalDb } = monteCarlo;
    const interval = intervalDb.map((db) => db.toFixed(2)).join(' to ');
    lines.splice(
      1,
      0,
      `That is the ${percentile} % level of ${draws} draws (seed ${seed}), with a 95 % confidence interval of ${interval} dB.`,
    );
  }
  if (overloadMarginDb !== null) lines.push(`Margin against front-end overload: ${overloadMarginDb.toFixed(2)} dB.`);
  return lines.join('\n');
}

function moveListText({ moveList, stations, keptIOverNDb }: AggregateResult): string {
  const byName = new Map(stations.map((station) => [station.name, station]));
  const first = moveList.slice(0, LISTED).flatMap((name) => byName.get(name) ?? []);
  const rows = first.map((s) => [
    shown(s.name),
    s.distanceKm.toFixed(1),
    s.azimuthDeg.toFixed(1),
    s.iOverNDb.toFixed(2),
    s.turnDownDb.toFixed(2),
  ]);
  const rest = moveList.length === stations.length ? '' : ` Without them I/N is ${keptIOverNDb.toFixed(2)} dB.`;
  return [
    `Move list: ${moveList.length} must leave, or turn down.${rest}`,
    table([['Station', 'Distance, km', 'Azimuth, °', 'I/N alone, dB', 'Turn down, dB'], ...rows]),
    ...(moveList.length > LISTED
      ? [`… and ${moveList.length - LISTED} more. --out FILE.csv lists every station.`]
      : []),
  ].join('\n');
}

function asText(result: AggregateResult): string {
  const contributors = result.contributors
    .slice(0, LISTED)
    .map((c) => [shown(c.name), c.iOverNDb.toFixed(2), c.sharePercent.toFixed(1)]);
  const sectors = result.sectors.map((s) => [
    `${s.fromDeg} to ${s.toDeg}`,
    s.iOverNDb.toFixed(2),
    s.rangeLossPercent.toFixed(1),
  ]);
  return [
    verdictText(result),
    table([['Chief contributor', 'I/N, dB', 'Share, %'], ...contributors]),
    table([['Sector, °', 'Worst I/N, dB', 'Range lost, %'], ...sectors]),
    ...(result.moveList.length > 0 ? [moveListText(result)] : []),
    result.inputs
      .map(({ label, value, source }) => `${label}: ${value}${source === 'assumption' ? ' (assumption)' : ''}`)
      .join('\n'),
  ].join('\n\n');
}

const formatOf = async (path: string) => (await import('../filing/formats.ts')).formatOf(path);
const isCsv = (path: string) => extname(path).toLowerCase() === '.csv';

/** A CSV is the screening table. Any other format is the study's zone, with the stations and their sum. */
async function outputsOf(
  engine: Engine,
  study: Study,
  aggregate: AggregateResult,
  paths: string[],
  options: JobOptions,
) {
  const runs = paths.every(isCsv) ? [] : [await computeZone(engine, study, options)];
  const outputs = [];
  for (const path of paths) {
    const written = isCsv(path)
      ? { bytes: stationsCsv(aggregate), warnings: [] }
      : await engine.export(runs, await formatOf(path), { aggregate });
    outputs.push({ path, ...written });
  }
  return {
    outputs,
    warnings: [...runs.flatMap((run) => run.result.warnings), ...outputs.flatMap((one) => one.warnings)],
  };
}

async function run(studyFile: string, flags: Flags): Promise<void> {
  const files = flags.out ?? [];
  for (const path of files) {
    if (!isCsv(path)) await formatOf(path);
    if ([studyFile, flags.stations].some((input) => resolve(input) === resolve(path)))
      throw new InputError(`${path}: that is one of the inputs. Choose another file.`);
    await checkWritable(path);
  }
  const study = await readStudyFile(studyFile);
  const list = previewStations(
    await readUserFile(flags.stations, MAX_FILE_BYTES),
    flags.stations,
    tableOptionsOf(flags),
  );
  printWarnings(list.warnings);
  refuseErrors(list, flags.stations, flagAdvice);

  const engine = new Engine({ workers: flags.workers, keptBytes: 0, foreground: true });
  const job = terminalJob();
  try {
    const result = await runAggregate(engine, study, list.stations, job.options(flags.stations));
    const exported = await outputsOf(engine, study, result, files, job.options(studyFile));
    job.clear();
    await writeFilesAtomically(exported.outputs);
    const further = exported.warnings.filter(
      ({ message }) => !result.warnings.some((known) => known.message === message),
    );
    printWarnings([...result.warnings, ...further]);
    const warnings = [...list.warnings, ...result.warnings, ...further];
    print(flags, { ...result, warnings, files }, () =>
      [asText(result), ...files.map((path) => `Wrote ${path}`)].join('\n'),
    );
  } finally {
    job.clear();
    await engine.close();
  }
}

export function define(command: Command): void {
  command
    .argument('<study>', 'the study file; its interferer fills what the list leaves out')
    .requiredOption('--stations <file>', 'the list of stations: CSV, TSV, XLSX, GeoJSON, KML or KMZ')
    .option('--out <file>', 'a .csv of every station, or any format of zone with the sum added (repeats)', repeated)
    .option('--workers <count>', 'worker threads (default: one for each processor)', numberFlag('--workers'));
  addTableFlags(command).action((studyFile: string) => run(studyFile, command.optsWithGlobals<Flags>()));
}
