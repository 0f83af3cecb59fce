import { resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { openStore, type Store } from '../../db/store.ts';
import { InputError } from '../../src/errors.ts';
import { MAX_FILE_BYTES } from '../../src/geo/read-features.ts';
import { exportSites, SITE_FORMATS, siteFormatOf } from '../../src/sites/export.ts';
import { CHANGE_POLICIES, type ChangePolicy } from '../../src/sites/merge.ts';
import { previewSites } from '../../src/sites/preview.ts';
import { completeSite } from '../../src/sites/site.ts';
import { refuseErrors } from '../../src/sites/table/import.ts';
import { defaultDatabaseFile } from '../data-folder.ts';
import { readUserFile, writeFilesAtomically } from '../files.ts';
import { print, printWarnings, table } from './output.ts';
import { addTableFlags, flagAdvice, type TableFlags, tableOptionsOf } from './table-flags.ts';

interface Flags {
  json?: boolean;
  db?: string;
}

interface ImportFlags extends Flags, TableFlags {
  system?: string;
  onChange: ChangePolicy;
}

const sitesText = (count: number) => `${count} ${count === 1 ? 'site' : 'sites'}`;

async function withStore<T>({ db }: Flags, work: (store: Store) => T): Promise<T> {
  const store = await openStore(db ?? defaultDatabaseFile());
  try {
    return work(store);
  } finally {
    store.close();
  }
}

async function importFile(file: string, flags: ImportFlags): Promise<void> {
  const bytes = await readUserFile(file, MAX_FILE_BYTES);
  const preview = previewSites(bytes, file, { ...tableOptionsOf(flags), system: flags.system });
  if (preview.errorCount > 0) printWarnings(preview.warnings);
  refuseErrors(preview, file, flagAdvice);
  const outcome = await withStore(flags, (store) => store.sites.import(preview.sites, flags.onChange));
  const { added, updated, skipped } = outcome;
  const warnings = [
    ...preview.warnings,
    ...outcome.warnings.map(({ code, message }) => ({ code, message: `${message} Use --on-change update or add.` })),
  ];
  printWarnings(warnings);
  print(flags, { added, updated, skipped, warnings }, () =>
    [`Added ${sitesText(added)}`, updated > 0 && `updated ${updated}`, skipped > 0 && `${skipped} already there`]
      .filter(Boolean)
      .join(', ')
      .concat('.'),
  );
}

async function list(flags: Flags): Promise<void> {
  const sites = await withStore(flags, (store) => store.sites.list().map(completeSite));
  print(flags, sites, () => {
    if (sites.length === 0) return 'No sites yet. Add some with: standoff sites import FILE';
    const rows = sites.map((site) => [
      // A line break would spoil the table, and an escape sequence would be obeyed by the terminal.
      site.name.replace(/\p{Cc}/gu, ' '),
      site.lat.toFixed(6),
      site.lon.toFixed(6),
      site.system,
      site.antennaHeightM?.toFixed(1) ?? '',
      site.altitudeM?.toFixed(1) ?? '',
      site.frequencyMHz ?? '',
    ]);
    return table([['Name', 'Latitude', 'Longitude', 'System', 'Height, m', 'Altitude, m', 'Frequency, MHz'], ...rows]);
  });
}

async function exportFile(file: string, flags: Flags): Promise<void> {
  const format = siteFormatOf(file);
  const sites = await withStore(flags, (store) => {
    if (store.file === resolve(file)) throw new InputError(`${file}: is the database itself. Choose another file.`);
    return store.sites.list();
  });
  await writeFilesAtomically([{ path: file, bytes: exportSites(sites, format) }]);
  print(flags, { file, sites: sites.length }, () => `Wrote ${sitesText(sites.length)} to ${file}.`);
}

export function define(command: Command): void {
  command.option('--db <file>', 'the database (default: the one that the app uses)');

  const importing = command
    .command('import')
    .description('add the sites of a list: all of them, or none if a row is wrong')
    .argument('<file>', 'CSV, TSV, XLSX, GeoJSON, KML or KMZ')
    .option('--system <id>', 'the radar system of sites that name none')
    .addOption(
      new Option('--on-change <action>', 'for a stored site whose system, height or frequency the file gives otherwise')
        .choices(CHANGE_POLICIES)
        .default('keep'),
    );
  addTableFlags(importing).action((file: string) => importFile(file, importing.optsWithGlobals()));

  command
    .command('list')
    .description('list the stored sites')
    .action(() => list(command.optsWithGlobals()));

  command
    .command('export')
    .description('write the stored sites to a file')
    .argument('<file>', `its ending gives the format: ${SITE_FORMATS.join(', ')}`)
    .action((file: string) => exportFile(file, command.optsWithGlobals()));
}
