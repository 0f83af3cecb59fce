/** Imports a list from CSV, TSV, XLSX, GeoJSON, KML or KMZ, for any set of columns. */
import { InputError } from '../../errors.ts';
import type { Warning } from '../../warning.ts';
import { coordinateReader, meansNothing, numberReader, Question } from './cells.ts';
import { distinctHeaders, unitInHeader } from './headers.ts';
import { mapColumns } from './mapping.ts';
import { type DecimalMark, marksIn, readNumber } from './numbers.ts';
import { type FileTable, readTable } from './read.ts';
import type { Cell, SheetRow } from './sheet.ts';
import type {
  Column,
  NumberColumn,
  TableOptions,
  TablePreview,
  TableProblem,
  TableReport,
  TableRow,
  Values,
} from './types.ts';
import { mustBeStated, type Unit, unitNamed, unitsLike } from './units.ts';

export const MAX_LISTED_ERRORS = 1000;
const SAMPLE_ROWS = 20;

/** One of our columns, found in the file. */
interface Binding {
  column: Column;
  index: number;
  header: string;
  cells: Cell[];
}

interface Reader {
  index: number;
  unit?: Unit;
  read(cell: Cell): string | number;
}

/** Where none is stated, the column's own unit with a warning, or a question if a wrong one would go unnoticed. */
function unitOf(
  column: NumberColumn,
  { header, cells }: Binding,
  stated: string | undefined,
  out: { questions: TableProblem[]; warnings: Warning[] },
): Unit {
  const { key, label, unit, min, max } = column;
  const choices = unitsLike(unit).join(', ');
  const known = stated === undefined ? unitInHeader(header, column) : unitNamed(stated, unit);
  if (known) return known;
  if (stated !== undefined) throw new InputError(`"${stated}" is not a unit of the ${label}. Use ${choices}.`);

  const units = new Set(cells.flatMap((cell) => readNumber(cell)?.unit ?? []));
  if (!units.has('')) return unit;
  const othersDiffer = [...units].some((written) => written !== '' && unitNamed(written, unit) !== unit);
  if (othersDiffer || mustBeStated(unit, min, max)) {
    const message = `"${header}" does not say what unit its plain numbers are in. Choose one of ${choices}.`;
    out.questions.push({ row: null, key, option: 'units', message });
  } else if (unitNamed('m', unit) || unitNamed('dBi', unit)) {
    out.warnings.push({ code: 'unit-assumed', message: `"${header}" states no unit, and was read as ${unit}.` });
  }
  return unit;
}

/** The column's own cells decide, then the other columns, then a comma between fields. */
function decimalMarks(bindings: Binding[], table: FileTable): Map<Binding, DecimalMark | undefined> {
  const numeric = bindings.filter(({ column }) => column.kind !== 'text');
  const own = numeric.map(({ column, cells }) => marksIn(cells, column.kind !== 'number'));
  const all = new Set(own.flatMap((marks) => [...marks]));
  if (all.size === 0 && table.separator === ',') all.add('.');
  return new Map(
    numeric.map((binding, i) => {
      const marks = own[i].size > 0 ? own[i] : all;
      return [binding, marks.size === 1 ? [...marks][0] : undefined];
    }),
  );
}

function readersOf(
  bindings: Binding[],
  table: FileTable,
  options: TableOptions,
  out: { questions: TableProblem[]; warnings: Warning[] },
): Map<string, Reader> {
  const marks = decimalMarks(bindings, table);
  const readerOf = (binding: Binding): Reader => {
    const { column, index, header } = binding;
    if (column.kind === 'text') return { index, read: (cell) => column.parse?.(String(cell)) ?? String(cell) };
    if (column.kind === 'number') {
      const unit = unitOf(column, binding, options.units?.[column.key], out);
      return { index, unit, read: numberReader(column, unit, options.decimalMark ?? marks.get(binding)) };
    }
    const holdsBoth = bindings.some((other) => other !== binding && other.index === index);
    return { index, read: coordinateReader(column, header, holdsBoth) };
  };
  return new Map(bindings.map((binding) => [binding.column.key, readerOf(binding)]));
}

function readRow({ row, cells }: SheetRow, columns: readonly Column[], readers: Map<string, Reader>) {
  const values: Record<string, string | number | null> = {};
  const errors: TableProblem[] = [];
  for (const { key, kind, label, required } of columns) {
    const reader = readers.get(key);
    const cell = reader ? (cells[reader.index] ?? '') : '';
    values[key] = null;
    try {
      if (reader && (kind === 'text' ? cell !== '' : !meansNothing(cell))) values[key] = reader.read(cell);
      else if (required) throw new InputError(`${label} is missing.`);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (errors.some(({ message }) => message === error.message)) continue;
      errors.push({ row, key, ...(error instanceof Question && { option: error.option }), message: error.message });
    }
  }
  return { values, errors };
}

/** Throws only where the file cannot be read at all. What is wrong within it is in `errors`. */
export function previewTable<const Columns extends readonly Column[]>(
  bytes: Uint8Array,
  fileName: string,
  columns: Columns,
  options: TableOptions = {},
): TablePreview<Columns> {
  const table = readTable(bytes, fileName, columns, options);
  const headers = distinctHeaders(table.headers);
  const mapping = mapColumns(table, fileName, columns, options.mapping);
  const out = {
    questions: [...table.questions, ...mapping.questions],
    warnings: [...table.warnings, ...mapping.warnings],
  };
  const bindings = columns.flatMap((column) => {
    const index = mapping.indexOf.get(column.key);
    if (index === undefined) return [];
    return [{ column, index, header: table.headers[index], cells: table.rows.map(({ cells }) => cells[index] ?? '') }];
  });
  const readers = readersOf(bindings, table, options, out);
  if (table.rows.length === 0) {
    out.questions.unshift({ row: null, message: table.rowNoun === 'row' ? 'has no rows of data.' : 'has no points.' });
  }

  const mapped = new Set(mapping.indexOf.values());
  const rows: TableRow<Columns>[] = [];
  const errors = [...out.questions];
  let errorCount = errors.length;
  // Until the questions are answered, every row would only repeat them.
  for (const sheetRow of out.questions.length > 0 ? [] : table.rows) {
    const { row, cells } = sheetRow;
    const { values, errors: found } = readRow(sheetRow, columns, readers);
    if (table.separator !== null && cells.length > headers.length) {
      const message = `has ${cells.length} cells under ${headers.length} headers. Is there a stray "${table.separator}" in a number or a name?`;
      found.splice(0, found.length, { row, message });
    }
    errorCount += found.length;
    errors.push(...found.slice(0, Math.max(0, MAX_LISTED_ERRORS - errors.length)));
    if (found.length > 0) continue;
    const extra = cells.flatMap((cell, i) =>
      cell === '' || mapped.has(i) ? [] : [[headers[i] ?? `Column ${i + 1}`, String(cell)]],
    );
    rows.push({ row, values: values as Values<Columns>, extra: Object.fromEntries(extra) });
  }

  return {
    rowNoun: table.rowNoun,
    sheets: table.sheets,
    sheet: table.sheet,
    headerRow: table.headerRow,
    headers,
    sample: table.rows
      .slice(0, SAMPLE_ROWS)
      .map(({ row, cells }) => ({ row, cells: headers.map((_, i) => String(cells[i] ?? '')) })),
    columns: columns.map((column) => ({
      key: column.key,
      label: column.label,
      required: column.required ?? false,
      index: readers.get(column.key)?.index ?? null,
      unit: readers.get(column.key)?.unit ?? null,
      units: column.kind === 'number' ? unitsLike(column.unit) : [],
    })),
    rowCount: table.rows.length,
    rows,
    errors,
    errorCount,
    warnings: out.warnings,
  };
}

/** Throws one InputError that lists the first errors, if there are any. `advice` says how to give an option. */
export function refuseErrors(
  { errors, errorCount, rowNoun }: TableReport,
  fileName: string,
  advice: (problem: TableProblem) => string = () => '',
): void {
  if (errorCount === 0) return;
  const lines = errors.slice(0, 20).map((problem) => {
    const place = problem.row === null ? fileName : `${fileName}, ${rowNoun} ${problem.row}`;
    return `${place}: ${problem.message} ${advice(problem)}`.trim();
  });
  if (errorCount > lines.length) lines.push(`… and ${errorCount - lines.length} more.`);
  throw new InputError(lines.join('\n'));
}
