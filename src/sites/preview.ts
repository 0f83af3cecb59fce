import { InputError } from '../errors.ts';
import { formatDms } from '../geo/coordinates.ts';
import type { Warning } from '../warning.ts';
import { SITE_COLUMNS } from './columns.ts';
import type { Site } from './site.ts';
import { SYSTEM_CHOICES, systemNamed } from './system.ts';
import { MAX_LISTED_ERRORS, previewTable } from './table/import.ts';
import type { TableOptions, TableProblem, TableReport } from './table/types.ts';

export interface SiteOptions extends TableOptions {
  /** For rows that name no system of the catalogue. */
  system?: string;
}

export interface SitePreview extends TableReport {
  /** Those of the rows without errors. Import them only if `errorCount` is 0. */
  sites: Site[];
}

const NOTICES = {
  'name-missing': 'Sites without a name were named after their position',
  'system-replaced': 'Sites whose system is not in the catalogue were given the chosen one',
  'system-kept': 'Sites that name a system of their own kept it',
  'altitude-unused': 'Sites with both an antenna height and an altitude use the antenna height',
};

function systemProblem(row: number, written: string | null): TableProblem {
  const cause =
    written === null ? 'system is missing.' : `system "${written.slice(0, 60)}" is not known. ${SYSTEM_CHOICES}`;
  return { row, key: 'system', option: 'system', message: cause };
}

/** Reads a site list and stores nothing. It throws only where the file cannot be read at all. */
export function previewSites(bytes: Uint8Array, fileName: string, options: SiteOptions = {}): SitePreview {
  const chosen = options.system === undefined ? undefined : systemNamed(options.system);
  if (options.system !== undefined && !chosen) {
    throw new InputError(`"${options.system}" is not a radar system. ${SYSTEM_CHOICES}`);
  }
  const { rows, ...report } = previewTable(bytes, fileName, SITE_COLUMNS, options);
  const headerOf = (key: string) => report.headers[report.columns.find((column) => column.key === key)?.index ?? -1];
  const counts = new Map<keyof typeof NOTICES, number>();
  const notice = (code: keyof typeof NOTICES) => counts.set(code, (counts.get(code) ?? 0) + 1);

  const sites: Site[] = [];
  const problems: TableProblem[] = [];
  for (const { row, values, extra } of rows) {
    const { lat, lon, antennaHeightM, frequencyMHz } = values;
    const own = values.system === null ? undefined : systemNamed(values.system);
    const system = own ?? chosen;
    if (!system) {
      problems.push(systemProblem(row, values.system));
      continue;
    }
    if (own && chosen && own !== chosen) notice('system-kept');
    if (!own && values.system !== null) {
      extra[`${headerOf('system')} as given`] = values.system;
      notice('system-replaced');
    }
    // Beside an antenna height, an altitude is most often the ground's.
    if (antennaHeightM !== null && values.altitudeM !== null) {
      extra['Altitude as given (m)'] = String(values.altitudeM);
      notice('altitude-unused');
    }
    if (values.name === null) notice('name-missing');
    const name = values.name ?? `${formatDms(lat, 'lat')} ${formatDms(lon, 'lon')}`;
    const altitudeM = antennaHeightM === null ? values.altitudeM : null;
    sites.push({ name, lat, lon, system, antennaHeightM, altitudeM, frequencyMHz, notes: values.notes ?? '', extra });
  }

  if (headerOf('system') === undefined && !chosen) {
    const message = 'no column is named as the radar system. Choose a system for these sites.';
    problems.splice(0, problems.length, { row: null, key: 'system', option: 'system', message });
  }
  const notices = [...counts].map(([code, count]): Warning => ({ code, message: `${NOTICES[code]}: ${count}.` }));
  return {
    ...report,
    sites,
    errors: [...report.errors, ...problems].sort((a, b) => (a.row ?? 0) - (b.row ?? 0)).slice(0, MAX_LISTED_ERRORS),
    errorCount: report.errorCount + problems.length,
    warnings: [...report.warnings, ...notices],
  };
}
