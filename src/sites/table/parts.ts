/** Values that span columns: degrees with their minutes, seconds and hemisphere, or a number with its unit. */
import { rankOf, spelling } from './headers.ts';
import type { Cell, SheetRow } from './sheet.ts';
import type { Column } from './types.ts';

/** In the order in which they are written. */
const PARTS = [
  { part: 'minutes', pattern: /^(.*)(?:mins?|minutes)$|^(.{3,})m$/ },
  { part: 'seconds', pattern: /^(.*)(?:secs?|seconds)$|^(.{3,})s$/ },
  { part: 'hemisphere', pattern: /^(.*)(?:dir|direction|hem|hemi|hemisphere|ref|ns|ew)$/ },
  { part: 'unit', pattern: /^(.*)(?:units?|uom)$/ },
] as const;

type Part = (typeof PARTS)[number]['part'];

/** A column of hemispheres says by its letters which coordinate it belongs to. */
function axisOfLetters(cells: Cell[]): Column['kind'] | undefined {
  const letters = cells.filter((cell) => cell !== '').map(String);
  if (letters.some((letter) => /^(?:n|s|north|south)$/i.test(letter))) return 'lat';
  return letters.some((letter) => /^(?:e|w|o|east|west)$/i.test(letter)) ? 'lon' : undefined;
}

/** For each column that has parts, where they are. A part names its owner, as "Lat min" does, or follows it. */
function findParts(headers: string[], rows: SheetRow[], columns: readonly Column[]): Map<number, Map<Part, number>> {
  const columnOf = (header: string) => columns.find((c) => c.kind !== 'text' && rankOf(header, c) !== undefined);
  const owners = new Map<number, Map<Part, number>>();
  const named = headers.map(columnOf);
  let previous = -1;

  const ownerOf = (i: number, part: Part, stem: string): number => {
    const candidates = [previous, ...headers.keys()].filter((other) => other !== i && named[other]);
    if (part === 'hemisphere') {
      const axis = stem === '' || columnOf(stem) ? axisOfLetters(rows.map(({ cells }) => cells[i] ?? '')) : undefined;
      return candidates.find((other) => named[other]?.kind === axis) ?? -1;
    }
    const column = stem === '' ? named[previous] : columnOf(stem);
    if (!column || (column.kind === 'number') !== (part === 'unit')) return -1;
    return candidates.find((other) => named[other] === column) ?? -1;
  };

  for (const [i, header] of headers.entries()) {
    const [found] = PARTS.flatMap(({ part, pattern }) => {
      const match = pattern.exec(spelling(header));
      const owner = match ? ownerOf(i, part, match[1] ?? match[2]) : -1;
      return owner < 0 || owners.get(owner)?.has(part) ? [] : [{ part, owner }];
    });
    if (found) owners.set(found.owner, (owners.get(found.owner) ?? new Map()).set(found.part, i));
    else previous = i;
  }
  return owners;
}

function join(cells: Cell[], own: Cell, parts: Map<Part, number>): Cell {
  const [minutes, seconds, hemisphere, unit] = PARTS.map(({ part }) => cells[parts.get(part) ?? -1] ?? '');
  // Empty minutes are none, or the seconds would take their place.
  const rest = [minutes === '' && seconds !== '' ? 0 : minutes, seconds, hemisphere, unit].filter(
    (cell) => cell !== '',
  );
  return own === '' || rest.length === 0 ? own : [own, ...rest].join(' ');
}

export function joinParts(
  headers: string[],
  rows: SheetRow[],
  columns: readonly Column[],
): { headers: string[]; rows: SheetRow[] } {
  const owners = findParts(headers, rows, columns);
  if (owners.size === 0) return { headers, rows };
  const taken = new Set([...owners.values()].flatMap((parts) => [...parts.values()]));
  const isKept = (_: Cell, i: number) => !taken.has(i);
  const joined = (cells: Cell[]) =>
    cells.map((cell, i) => {
      const parts = owners.get(i);
      return parts ? join(cells, cell, parts) : cell;
    });
  return {
    headers: headers.filter(isKept),
    rows: rows.map(({ row, cells }) => ({ row, cells: joined(cells).filter(isKept) })),
  };
}
