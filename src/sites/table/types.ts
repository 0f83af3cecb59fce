/** The table importer's terms. A caller describes its columns, and gets checked values in the units it asked for. */
import type { Warning } from '../../warning.ts';
import type { Unit } from './units.ts';

interface ColumnBase {
  /** Its name in `values` and in the options. A header that spells it, as antenna_height_m does, is always taken. */
  key: string;
  /** In lower case, as in the middle of a sentence. */
  label: string;
  /** Headers without their units, the most telling first. Case, accents, spaces and punctuation do not matter. */
  names: readonly string[];
  /** The file must have the column, and every row a value. */
  required?: boolean;
}

export interface TextColumn extends ColumnBase {
  kind: 'text';
  /** Gives the value to keep, or throws an InputError. */
  parse?(text: string): string;
  /** Vague headers, such as "type", that count only if `test` passes the first value beneath them. */
  vague?: { names: readonly string[]; test(text: string): boolean };
}

export interface CoordinateColumn extends ColumnBase {
  kind: 'lat' | 'lon';
}

export interface NumberColumn extends ColumnBase {
  kind: 'number';
  /** Of the value and its range. The file may use any unit of the same quantity, in the header or the cell. */
  unit: Unit;
  min: number;
  max: number;
}

export type Column = TextColumn | CoordinateColumn | NumberColumn;

type ValueOf<C extends Column> =
  (C extends TextColumn ? string : number) | (C extends { required: true } ? never : null);

/** By key. An empty cell or an absent column gives null. */
export type Values<Columns extends readonly Column[]> = { [C in Columns[number] as C['key']]: ValueOf<C> };

/** The user's answers, where a file does not speak for itself. Plain JSON. */
export interface TableOptions {
  /** For a key: its header, its index in `headers`, or null to leave it out. Other keys are matched by name. */
  mapping?: Record<string, string | number | null>;
  /** For a key: the unit of cells that state none. It overrules the header. */
  units?: Record<string, string>;
  decimalMark?: '.' | ',';
  /** Such as windows-1250 or shift_jis. */
  encoding?: string;
  sheet?: string;
  /** Counted from 1, as a spreadsheet does; 0 for a file without headers. */
  headerRow?: number;
}

export interface TableProblem {
  /** Null for a question about the whole file. */
  row: number | null;
  /** The key of the column concerned. */
  key?: string;
  /** The option that settles it. */
  option?: keyof TableOptions | 'system';
  /** A sentence that starts in lower case, to follow the name of the file and the row. */
  message: string;
}

export interface TableRow<Columns extends readonly Column[]> {
  row: number;
  values: Values<Columns>;
  /** The filled cells of the columns that are not mapped, by header. */
  extra: Record<string, string>;
}

/** All that a dialog needs to show a file and ask about it. Plain JSON. */
export interface TableReport {
  /** What the numbers in `row` count. */
  rowNoun: 'row' | 'feature';
  /** The sheets of a workbook, and the one that was read. */
  sheets: string[];
  sheet: string | null;
  headerRow: number;
  headers: string[];
  /** The first rows, as the file has them. */
  sample: { row: number; cells: string[] }[];
  /** For each column that was asked for: where it was found, the unit that it was read in, and the other choices. */
  columns: {
    key: string;
    label: string;
    required: boolean;
    index: number | null;
    unit: string | null;
    units: string[];
  }[];
  rowCount: number;
  /** The first thousand. Nothing may be imported while there are any. */
  errors: TableProblem[];
  errorCount: number;
  warnings: Warning[];
}

export interface TablePreview<Columns extends readonly Column[]> extends TableReport {
  /** Those without errors. */
  rows: TableRow<Columns>[];
}
