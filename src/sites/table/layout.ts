/** Finds the table in a sheet: its header among titles, and its rows among notes. */
import type { Warning } from '../../warning.ts';
import { countKnown } from './headers.ts';
import { joinParts } from './parts.ts';
import type { Cell, SheetRow } from './sheet.ts';
import type { Column } from './types.ts';
import { unitNamed } from './units.ts';

const HEADER_WITHIN_ROWS = 50;

export interface Table {
  /** 0 where there is none. */
  headerRow: number;
  headers: string[];
  rows: SheetRow[];
  warnings: Warning[];
}

const filled = (cells: Cell[]) => cells.filter((cell) => cell !== '');
const isNumeric = (cell: Cell) => typeof cell === 'number' || /^[+-]?\d/.test(cell);

/** The row that names most columns; failing that the first of full width, unless it looks like data. */
export function findHeader(rows: SheetRow[], columns: readonly Column[]): { row: number; known: number } {
  const head = rows
    .slice(0, HEADER_WITHIN_ROWS)
    .map(({ row, cells }) => ({ row, cells, known: countKnown(cells, columns) }));
  const [best] = [...head].sort((a, b) => b.known - a.known);
  if (!best) return { row: 0, known: 0 };
  if (best.known >= 2) return best;
  const [widest] = head.sort((a, b) => filled(b.cells).length - filled(a.cells).length);
  return { row: widest.cells.some(isNumeric) ? 0 : widest.row, known: widest.known };
}

function isUnitsRow({ cells }: SheetRow, columns: readonly Column[]): boolean {
  const isUnit = (text: string) =>
    /^(?:-|°|deg(?:rees)?|dd|dms)$/i.test(text) ||
    columns.some((column) => column.kind === 'number' && unitNamed(text, column.unit));
  return filled(cells).every((cell) => isUnit(String(cell).replace(/[[\]()]/g, '')));
}

/** A site may be called "#2", so a row with figures enough for a position is no comment. */
function isComment({ cells: [first, ...rest] }: SheetRow): boolean {
  return /^(?:#|\/\/)/.test(String(first)) && (rest.join(' ').match(/\d+/g) ?? []).length < 2;
}

/** Comment lines, and lines of one cell that stand apart at the end. */
function withoutNotes(rows: SheetRow[], warnings: Warning[]): SheetRow[] {
  const lone = ({ cells }: SheetRow) => filled(cells).length === 1;
  let end = rows.length;
  for (let i = rows.length - 1; i > 0 && lone(rows[i]); i--) if (rows[i].row > rows[i - 1].row + 1) end = i;
  const notes = new Set(rows.filter((row, i) => i >= end || isComment(row)));
  if (notes.size > 0) {
    const numbers = [...notes].slice(0, 10).map(({ row }) => row);
    const message = `Taken for notes and left out: row ${numbers.join(', ')}${notes.size > 10 ? ', …' : ''}.`;
    warnings.push({ code: 'notes-skipped', message });
  }
  return rows.filter((row) => !notes.has(row));
}

export function layOut(all: SheetRow[], columns: readonly Column[], headerRow = findHeader(all, columns).row): Table {
  const named = all.find(({ row }) => row === headerRow)?.cells.map(String) ?? [];
  // Joined files, and printed pages, repeat the header.
  const repeatsHeader = ({ cells }: SheetRow) => cells.length === named.length && cells.every((c, i) => c === named[i]);
  const body = all.filter((row) => row.row > headerRow && !repeatsHeader(row));
  const units = named.length > 0 && body.length > 0 && isUnitsRow(body[0], columns) ? body.splice(0, 1)[0].cells : [];

  const warnings: Warning[] = [];
  const rows = withoutNotes(body, warnings);
  const width = named.length || rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const headers = Array.from({ length: width }, (_, i) => `${named[i] || `Column ${i + 1}`} ${units[i] ?? ''}`.trim());
  return { headerRow, warnings, ...joinParts(headers, rows, columns) };
}
