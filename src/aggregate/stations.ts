/** A list of stations, read by the site importer. */
import { InputError } from '../errors.ts';
import { ANTENNA_HEIGHT_COLUMN, LAT_COLUMN, LON_COLUMN, NAME_COLUMN } from '../sites/columns.ts';
import { SITE_RANGES } from '../sites/site.ts';
import { previewTable } from '../sites/table/import.ts';
import type { Column, TableOptions, TableReport } from '../sites/table/types.ts';
import type { Station } from './result.ts';

export const MAX_STATIONS = 100_000;

const names = (list: string) => list.split(', ');

const PATTERNS: [RegExp, Station['pattern']][] = [
  [/^(fullgain|isotropic|none)$/, 'full-gain'],
  [/^(f699|dish|yagi|parabolic)$/, 'f699'],
  [/^f1245$/, 'f1245'],
  [/^(f1336)?omni(directional)?$/, 'f1336-omni'],
  [/^((f1336)?sector(al)?|panel)$/, 'f1336-sector'],
];

function patternNamed(text: string): string {
  const plain = text
    .toLowerCase()
    .replace(/[^a-z0-9]/g, '')
    .replace(/^(rec)?itur?/, '');
  const pattern = PATTERNS.find(([spelling]) => spelling.test(plain))?.[1];
  if (!pattern)
    throw new InputError(`antenna "${text.slice(0, 60)}" is not one of ${PATTERNS.map(([, id]) => id).join(', ')}.`);
  return pattern;
}

// biome-ignore format: a table, one column to a paragraph
const STATION_COLUMNS = [
  NAME_COLUMN,
  LAT_COLUMN,
  LON_COLUMN,
  { key: 'eirpDbm', label: 'e.i.r.p.', kind: 'number', unit: 'dBm', min: -150, max: 160,
    names: names('eirp, max eirp, peak eirp, tx eirp, pire') },
  { key: 'bandwidthMHz', label: 'bandwidth', kind: 'number', unit: 'MHz', min: 1e-6, max: 1000,
    names: names('bandwidth, emission bandwidth, necessary bandwidth, occupied bandwidth, channel bandwidth, channel width, bw, bandbreite') },
  ANTENNA_HEIGHT_COLUMN,
  { key: 'altitudeM', kind: 'number', ...SITE_RANGES.altitudeM,
    names: names('antenna altitude, antenna height amsl, altitude amsl, height amsl, altitude, alt') },
  { key: 'frequencyMHz', label: 'frequency', kind: 'number', unit: 'MHz', min: 900, max: 1800,
    names: names('frequency, freq, centre frequency, center frequency, carrier frequency, tx frequency, tx freq, fréquence, frequenz, frecuencia') },
  { key: 'pattern', label: 'antenna pattern', kind: 'text', parse: patternNamed,
    names: names('antenna pattern, antenna, antenna type') },
  { key: 'gainDbi', label: 'antenna gain', kind: 'number', unit: 'dBi', min: -30, max: 48,
    names: names('antenna gain, gain, tx gain') },
  { key: 'azimuthDeg', label: 'azimuth', kind: 'number', unit: '°', min: 0, max: 360,
    names: names('antenna azimuth, azimuth, azimut, bearing, az') },
  { key: 'downtiltDeg', label: 'downtilt', kind: 'number', unit: '°', min: -89, max: 89,
    names: names('downtilt, antenna downtilt, tilt, antenna tilt') },
  { key: 'activityPercent', label: 'activity', kind: 'number', unit: '%', min: 0, max: 100,
    names: names('activity, activity factor, load') },
] as const satisfies readonly Column[];

/** An activity with no unit is a fraction if it can be, which is the reading that gives more interference. */
function previewWithActivity(bytes: Uint8Array, fileName: string, options: TableOptions) {
  const read = (units = {}) =>
    previewTable(bytes, fileName, STATION_COLUMNS, { ...options, units: { ...options.units, ...units } });
  const plain = read();
  if (!plain.errors.some(({ key, option }) => key === 'activityPercent' && option === 'units')) return plain;
  const asFraction = read({ activityPercent: 'fraction' });
  const fits = !asFraction.errors.some(({ key }) => key === 'activityPercent');
  const preview = fits ? asFraction : read({ activityPercent: '%' });
  preview.warnings.push({
    code: 'unit-assumed',
    message: `The activity states no unit, and was read as a ${fits ? 'fraction of 1' : 'percentage'}.`,
  });
  return preview;
}

export interface StationPreview extends TableReport {
  /** Those of the rows without errors. Use them only if `errorCount` is 0. */
  stations: Station[];
}

/** Throws only where the file cannot be read at all. Names come out distinct, since the move list goes by them. */
export function previewStations(bytes: Uint8Array, fileName: string, options: TableOptions = {}): StationPreview {
  const { rows, ...report } = previewWithActivity(bytes, fileName, options);
  if (report.rowCount > MAX_STATIONS)
    throw new InputError(`${fileName}: ${report.rowCount} stations are over the limit of ${MAX_STATIONS}.`);
  const taken = new Set<string>();
  let renamed = 0;
  const stations = rows.map(({ row, values }) => {
    let name = values.name ?? `${report.rowNoun === 'row' ? 'Row' : 'Feature'} ${row}`;
    if (taken.has(name)) renamed++;
    while (taken.has(name)) name = `${name} (${report.rowNoun} ${row})`;
    taken.add(name);
    // Beside an antenna height, an altitude is most often the ground's.
    const altitudeM = values.antennaHeightM === null ? values.altitudeM : null;
    return Object.fromEntries(
      Object.entries({ ...values, name, altitudeM }).filter(([, value]) => value !== null),
    ) as unknown as Station;
  });

  const warnings = [...report.warnings];
  if (renamed > 0)
    warnings.push({
      code: 'name-repeated',
      message: `Stations that repeat a name had their ${report.rowNoun} added to it: ${renamed}.`,
    });
  const unread = report.headers.filter(
    (header, index) => header !== '' && !report.columns.some((column) => column.index === index),
  );
  if (unread.length > 0 && report.errorCount === 0) {
    warnings.push({
      code: 'columns-unread',
      message: `These columns were not used: ${unread.slice(0, 20).join(', ')}.`,
    });
  }
  return { ...report, stations, warnings };
}
