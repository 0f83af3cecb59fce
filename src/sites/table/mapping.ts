/** Which of the file's columns holds each of ours. */
import { InputError } from '../../errors.ts';
import type { Warning } from '../../warning.ts';
import { distinctHeaders, hasUnknownQualifier, rankOf, resembles, spelling } from './headers.ts';
import type { FileTable } from './read.ts';
import type { Column, TableOptions, TableProblem } from './types.ts';

/** One column for both coordinates, latitude first. */
const POSITION_NAMES = ['position', 'coordinates', 'coords', 'latlon', 'latlong', 'latlng', 'latitudelongitude'];

export interface Mapping {
  /** By key. Latitude and longitude share an index where one cell holds both. */
  indexOf: Map<string, number>;
  questions: TableProblem[];
  warnings: Warning[];
}

const isCoordinate = ({ kind }: Column) => kind === 'lat' || kind === 'lon';

function chosenIndex(choice: string | number, headers: string[], fileName: string): number {
  const exact = typeof choice === 'number' ? choice : headers.indexOf(choice);
  const index = exact >= 0 ? exact : headers.findIndex((header) => spelling(header) === spelling(String(choice)));
  if (headers[index] !== undefined) return index;
  throw new InputError(`${fileName}: has no column "${choice}". Its columns are: ${headers.join(', ')}.`);
}

/** The free columns that name it best. More than one is a question. */
function bestMatches(column: Column, table: FileTable, free: number[]): number[] {
  if (table.rowNoun === 'feature' && isCoordinate(column)) return [column.kind === 'lat' ? 0 : 1];
  const ranked = free.flatMap((i) => {
    const rank = rankOf(table.headers[i], column);
    return rank === undefined ? [] : [{ i, rank }];
  });
  const best = Math.min(...ranked.map(({ rank }) => rank));
  // "Antenna height (m)" happens to spell the key, which is no reason to prefer it to "Antenna height (ft)".
  const rivals = ranked.filter(({ rank }) => rank === best || (column.kind === 'number' && best === -1 && rank <= 0));
  const cellsOf = (i: number) => JSON.stringify(table.rows.map(({ cells }) => cells[i] ?? ''));
  const indices = rivals.map(({ i }) => i);
  return indices.length > 1 && new Set(indices.map(cellsOf)).size === 1 ? [indices[0]] : indices;
}

function vagueMatch(column: Column, table: FileTable, free: number[]): number | undefined {
  if (column.kind !== 'text' || !column.vague) return undefined;
  const { names, test } = column.vague;
  return free.find((i) => {
    if (!names.includes(spelling(table.headers[i]))) return false;
    return test(String(table.rows.find(({ cells }) => (cells[i] ?? '') !== '')?.cells[i] ?? ''));
  });
}

export function mapColumns(
  table: FileTable,
  fileName: string,
  columns: readonly Column[],
  chosen: TableOptions['mapping'] = {},
): Mapping {
  const headers = distinctHeaders(table.headers);
  const mapping: Mapping = { indexOf: new Map(), questions: [], warnings: [] };
  const { indexOf } = mapping;
  const free = () => [...headers.keys()].filter((i) => ![...indexOf.values()].includes(i));
  const ask = ({ key }: Column, message: string) =>
    mapping.questions.push({ row: null, key, option: 'mapping', message });

  for (const [key, choice] of Object.entries(chosen)) {
    if (!columns.some((column) => column.key === key)) {
      throw new InputError(`"${key}" is not a field. The fields are: ${columns.map((c) => c.key).join(', ')}.`);
    }
    if (choice !== null) indexOf.set(key, chosenIndex(choice, headers, fileName));
  }

  const open = columns.filter(({ key }) => !Object.hasOwn(chosen, key));
  for (const column of open) {
    const index = bestMatches(column, table, free()).length === 0 ? vagueMatch(column, table, free()) : undefined;
    if (index !== undefined) indexOf.set(column.key, index);
  }
  for (const column of open.filter(({ key }) => !indexOf.has(key))) {
    const matches = bestMatches(column, table, free());
    if (matches.length > 0) indexOf.set(column.key, matches[0]);
    if (matches.length > 1) {
      ask(column, `the ${column.label} could be ${matches.map((i) => `"${headers[i]}"`).join(' or ')}. Choose one.`);
    }
  }
  const coordinates = open.filter((column) => isCoordinate(column) && !indexOf.has(column.key));
  const position = free().find((i) => POSITION_NAMES.includes(spelling(headers[i])));
  if (coordinates.length === 2 && position !== undefined) for (const { key } of coordinates) indexOf.set(key, position);

  for (const column of columns.filter(({ key }) => !indexOf.has(key))) {
    const unsure = open.includes(column) && column.kind !== 'text' ? free().map((i) => headers[i]) : [];
    const qualified = unsure.find((header) => hasUnknownQualifier(header, column));
    const similar = unsure.find((header) => resembles(header, column));
    if (qualified) {
      ask(
        column,
        `"${qualified}" has a unit or datum that is not known. Choose it as the ${column.label}, or leave it out.`,
      );
    } else if (column.required) {
      const hint = similar ? `Is it "${similar}"?` : `The columns are: ${headers.slice(0, 30).join(', ')}.`;
      ask(column, `no column is named as the ${column.label}. ${hint}`);
    } else if (similar) {
      const message = `"${similar}" was not read as the ${column.label}. If that is what it holds, choose it.`;
      mapping.warnings.push({ code: 'column-unused', message });
    }
  }
  return mapping;
}
