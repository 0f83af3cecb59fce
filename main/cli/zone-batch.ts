/** Many studies, a file each. A failing study does not stop the rest, and a second run does only what is missing. */
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readFile } from 'node:fs/promises';
import { basename, extname, join } from 'node:path';
import { CancelledError, InputError, messageOf } from '../../src/errors.ts';
import { SOFTWARE } from '../../src/software.ts';
import { parseStudy } from '../../src/study/parse.ts';
import type { Study } from '../../src/study/schema.ts';
import { defaultDatabaseFile } from '../data-folder.ts';
import { fileError, writeFilesAtomically } from '../files.ts';
import { formatOf } from '../filing/formats.ts';
import type { Engine } from '../jobs/engine.ts';
import { computeZone } from '../jobs/run-study.ts';
import { readStudyFile } from '../study-file.ts';
import { print, printWarnings } from './output.ts';
import { terminalJob } from './progress.ts';
import type { ZoneFlags } from './zone.ts';
import { summaryOf, summaryText, type ZoneSummary } from './zone-summary.ts';

interface Entry {
  /** What messages call it. */
  source: string;
  stem: string;
  read(): Promise<Study>;
}

/** Written after a study's files, to show later that they are whole and current. */
interface Receipt {
  key: string;
  hashes: string[];
  summary: ZoneSummary;
}

const RECEIPTS = '.standoff-batch';

const sha256 = (data: string | Uint8Array) => createHash('sha256').update(data).digest('hex');

/** Names that every file system takes, and that differ even where case does not count. */
function withFileNames(entries: Entry[]): Entry[] {
  const taken = new Set<string>();
  return entries.map((entry) => {
    const plain = [...entry.stem.replace(/[^\p{L}\p{N}]+/gu, '-')].slice(0, 50).join('').replace(/^-|-$/g, '');
    const safe = /^(con|prn|aux|nul|com\d|lpt\d|)$/i.test(plain) ? `zone${plain}` : plain;
    let stem = safe;
    for (let copy = 2; taken.has(stem.toLowerCase()); copy++) stem = `${safe}-${copy}`;
    taken.add(stem.toLowerCase());
    return { ...entry, stem };
  });
}

/** The template at each site. What a site lacks, the template supplies. */
async function siteEntries(files: string[], databaseFile: string): Promise<Entry[]> {
  if (files.length !== 1) throw new InputError('--sites takes one study, as the template for every site.');
  const template = await readStudyFile(files[0]);
  if (template.radar.operatingArea)
    throw new InputError(`${files[0]}: a template for --sites cannot have an operating area.`);
  if (!existsSync(databaseFile)) throw new InputError(`${databaseFile}: there is no such database.`);
  const store = await (await import('../../db/store.ts')).openStore(databaseFile);
  const sites = store.sites.list();
  store.close();
  if (sites.length === 0) throw new InputError(`${databaseFile}: the database has no sites.`);
  return sites.map(({ name, lat, lon, system, antennaHeightM, altitudeM, frequencyMHz }) => {
    const height = (antennaHeightM ?? altitudeM) !== null && {
      antennaHeightM: antennaHeightM ?? undefined,
      altitudeM: altitudeM ?? undefined,
    };
    const radar = {
      ...template.radar,
      name,
      lat,
      lon,
      system,
      ...height,
      frequencyMHz: frequencyMHz ?? template.radar.frequencyMHz,
    };
    return { source: name, stem: name, read: async () => parseStudy({ ...template, name, radar }) };
  });
}

async function currentReceipt(path: string, key: string, outputs: string[]): Promise<Receipt | null> {
  try {
    const receipt: Receipt = JSON.parse(await readFile(path, 'utf8'));
    if (receipt.key !== key) return null;
    for (const [i, output] of outputs.entries()) if (sha256(await readFile(output)) !== receipt.hashes[i]) return null;
    return receipt;
  } catch {
    // Whatever is missing or unreadable is made again.
    return null;
  }
}

export async function runBatch(engine: Engine, files: string[], folder: string, flags: ZoneFlags): Promise<void> {
  const endings = (flags.format ?? ['geojson']).map((ending) => ending.replace(/^\./, ''));
  const formats = endings.map((ending) => formatOf(`zone.${ending}`));
  const entries = withFileNames(
    flags.sites
      ? await siteEntries(files, flags.db ?? defaultDatabaseFile())
      : files.map((file) => ({ source: file, stem: basename(file, extname(file)), read: () => readStudyFile(file) })),
  );
  await mkdir(join(folder, RECEIPTS), { recursive: true }).catch((error) => {
    throw fileError(folder, 'written', error);
  });
  const job = terminalJob();

  async function runOne({ source, stem, read }: Entry, number: number) {
    const study = await read();
    const paths = endings.map((ending) => join(folder, `${stem}.${ending}`));
    const receiptPath = join(folder, RECEIPTS, `${stem}.json`);
    const key = sha256(JSON.stringify([SOFTWARE, endings, study, await engine.sourcesKey(study)]));
    const earlier = await currentReceipt(receiptPath, key, paths);
    if (earlier) return { ...earlier.summary, files: paths, resumed: true };

    const run = await computeZone(engine, study, job.options(`${number}/${entries.length} ${source}`));
    const exports = [];
    for (const [i, format] of formats.entries())
      exports.push({ path: paths[i], ...(await engine.export([run], format)) });
    const summary = summaryOf(
      run.result,
      exports.flatMap((one) => one.warnings),
    );
    const receipt: Receipt = { key, hashes: exports.map((one) => sha256(one.bytes)), summary };
    await writeFilesAtomically([...exports, { path: receiptPath, bytes: JSON.stringify(receipt) }]);
    return { ...summary, files: paths, resumed: false };
  }

  const done: Awaited<ReturnType<typeof runOne>>[] = [];
  const failed: { source: string; message: string; badInput: boolean }[] = [];
  const queue = entries.entries();
  async function lane(): Promise<void> {
    for (const [i, entry] of queue) {
      try {
        done[i] = await runOne(entry, i + 1);
        job.clear();
        printWarnings(
          done[i].warnings.map((warning) => ({ ...warning, message: `${entry.source}: ${warning.message}` })),
        );
      } catch (error) {
        if (error instanceof CancelledError) throw error;
        failed[i] = { source: entry.source, message: messageOf(error), badInput: error instanceof InputError };
      }
    }
  }
  // With two studies in hand, the workers sweep one while this thread draws and writes the other.
  await Promise.all([lane(), lane()]);

  job.clear();
  const studies = done.filter(Boolean);
  const failures = failed.filter(Boolean);
  for (const { source, message } of failures) process.stderr.write(`failed: ${source}: ${message}\n`);
  const resumed = studies.filter((study) => study.resumed).length;
  const value = {
    studies,
    failures: failures.map(({ source, message }) => ({ source, message })),
    ...(flags.timings && { timings: engine.timings }),
  };
  print(flags, value, () =>
    [
      ...studies.map(summaryText),
      `${studies.length - resumed} computed, ${resumed} already done, ${failures.length} failed.`,
    ].join('\n'),
  );
  if (failures.length > 0) process.exitCode = failures.every((failure) => failure.badInput) ? 2 : 1;
}
