/** The cells of a file, before anything is known of their meaning. */
import { InputError } from '../../errors.ts';

const MAX_ROWS = 200_000;
const MAX_CELLS = 5_000_000;
export const MAX_COLUMNS = 1000;

/** Text is trimmed, and an empty cell is ''. A number is one that the file itself stored as a number. */
export type Cell = string | number;

export interface SheetRow {
  /** Counted from 1, empty rows included. */
  row: number;
  cells: Cell[];
}

export interface Sheet {
  name: string | null;
  /** Empty rows are left out. */
  rows: SheetRow[];
}

/** Without what cannot be seen: outer and zero-width spaces, and control characters other than tabs and line feeds. */
export function cleanText(text: string): string {
  return text.replace(/\u200b|(?![\t\n])\p{Cc}/gu, '').trim();
}

export function overLimit(fileName: string, what: 'rows' | 'columns' | 'cells'): InputError {
  const limit = { rows: MAX_ROWS, columns: MAX_COLUMNS, cells: MAX_CELLS }[what];
  return new InputError(`${fileName}: has more ${what} than the limit of ${limit}.`);
}

/** Collects rows within the limits, without the empty cells at their ends. */
export function rowCollector(fileName: string): { rows: SheetRow[]; add(row: number, cells: Cell[]): void } {
  const rows: SheetRow[] = [];
  let cellCount = 0;
  const add = (row: number, cells: Cell[]) => {
    while (cells.at(-1) === '') cells.pop();
    if (cells.length === 0) return;
    cellCount += cells.length;
    if (cells.length > MAX_COLUMNS) throw overLimit(fileName, 'columns');
    if (cellCount > MAX_CELLS) throw overLimit(fileName, 'cells');
    if (rows.push({ row, cells }) > MAX_ROWS) throw overLimit(fileName, 'rows');
  };
  return { rows, add };
}
