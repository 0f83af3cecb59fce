/** Any supported file as one table. The content decides the format, whatever the file is called. */
import { InputError } from '../../errors.ts';
import { checkFileSize, featuresOfKmz, featuresOfText, type LooseFeature } from '../../geo/read-features.ts';
import { decodeWithEncoding, startsWithBytes } from '../../text/decode.ts';
import { isZip, openZip } from '../../text/zip.ts';
import { readDelimited } from './delimited.ts';
import { tableOfFeatures } from './features.ts';
import { countKnown } from './headers.ts';
import { findHeader, layOut, type Table } from './layout.ts';
import type { Sheet } from './sheet.ts';
import type { Column, TableOptions, TableProblem } from './types.ts';
import { isWorkbook, readWorkbook } from './xlsx.ts';

export interface FileTable extends Table {
  rowNoun: 'row' | 'feature';
  sheets: string[];
  sheet: string | null;
  /** Of delimited text. */
  separator: string | null;
  questions: TableProblem[];
}

const PLAIN = { rowNoun: 'row' as const, sheets: [], sheet: null, separator: null, questions: [] };

function fromFeatures(features: LooseFeature[], fileName: string): FileTable {
  return { ...PLAIN, rowNoun: 'feature', headerRow: 0, ...tableOfFeatures(features, fileName) };
}

function fromWorkbook(all: Sheet[], fileName: string, columns: readonly Column[], options: TableOptions): FileTable {
  const sheets = all.filter(({ rows }) => rows.length > 0);
  const names = sheets.map(({ name }) => String(name));
  const listOf = (some: Sheet[]) => some.map(({ name }) => `"${name}"`).join(', ');
  if (sheets.length === 0) throw new InputError(`${fileName}: the workbook is empty.`);
  if (options.sheet !== undefined && !names.includes(options.sheet)) {
    throw new InputError(`${fileName}: has no sheet "${options.sheet}". Its sheets are ${listOf(sheets)}.`);
  }
  const needed = Math.max(2, columns.filter(({ required }) => required).length);
  const fitting = sheets.filter(({ name, rows }) =>
    options.sheet === undefined ? findHeader(rows, columns).known >= needed : name === options.sheet,
  );
  const candidates = fitting.length > 0 ? fitting : sheets;
  const message = `the list could be on any of the sheets ${listOf(candidates)}. Choose one.`;
  return {
    ...PLAIN,
    ...layOut(candidates[0].rows, columns, options.headerRow),
    sheets: names,
    sheet: candidates[0].name,
    questions: candidates.length > 1 ? [{ row: null, option: 'sheet', message }] : [],
  };
}

function fromText(text: string, fileName: string, columns: readonly Column[], options: TableOptions): FileTable {
  if (text.trim() === '') throw new InputError(`${fileName}: the file is empty.`);
  const features = featuresOfText(text, fileName);
  if (features) return fromFeatures(features, fileName);
  const { rows, separator } = readDelimited(text, fileName, (cells) => countKnown(cells, columns));
  return { ...PLAIN, separator, ...layOut(rows, columns, options.headerRow) };
}

export function readTable(
  bytes: Uint8Array,
  fileName: string,
  columns: readonly Column[],
  options: TableOptions,
): FileTable {
  checkFileSize(bytes, fileName);
  if (startsWithBytes(bytes, [0xd0, 0xcf, 0x11, 0xe0])) {
    throw new InputError(`${fileName}: is an old Excel workbook, or has a password. Save it as plain .xlsx or CSV.`);
  }
  if (isZip(bytes)) {
    const archive = openZip(bytes, fileName);
    if (isWorkbook(archive)) return fromWorkbook(readWorkbook(archive, fileName), fileName, columns, options);
    if (archive.names.some((name) => /\.kml$/i.test(name)))
      return fromFeatures(featuresOfKmz(archive, fileName), fileName);
    throw new InputError(`${fileName}: is neither an XLSX workbook nor a KMZ file. Save it as one of them, or as CSV.`);
  }
  const { text, encoding } = decodeWithEncoding(bytes, fileName, options.encoding);
  const table = fromText(text, fileName, columns, options);
  if (encoding.assumed) {
    const example = /[\p{L} ]{0,12}[^\0-\x7f]\p{L}{0,12}/u
      .exec(text.slice(Math.max(0, text.search(/[^\0-\x7f]/) - 12)))?.[0]
      .trim();
    const message = `Read as Windows-1252. If "${example}" looks wrong, state the file's encoding.`;
    table.warnings.push({ code: 'encoding-assumed', message });
  }
  return table;
}
