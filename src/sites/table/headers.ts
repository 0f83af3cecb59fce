/** What a header says: which column it names, and in what unit. */
import { distance } from 'fastest-levenshtein';
import type { Cell } from './sheet.ts';
import type { Column, CoordinateColumn, NumberColumn } from './types.ts';
import { type Unit, unitNamed } from './units.ts';

const MAX_HEADER_LENGTH = 80;
const FILLERS = new Set(['in', 'en', 'of', 'the', 'de', 'du', 'der', 'd', 'l', 'la']);
/** Words beside a coordinate's name that change nothing, since each cell shows its own style. */
const COORDINATE_WORDS =
  /^(?:wgs|84|wgs84|dd|ddm|dm|dms|dec|decimal|deg|degs|degrees?|°|site|radar|station|antenna|tx)$/;
const HEMISPHERES = { lat: /^(?:n|s|north|south)$/, lon: /^(?:e|w|east|west)$/ };

/** Without accents, and split at punctuation and at changes of case, but for those within units such as dBm or MHz. */
function wordsOf(header: string): string[] {
  const plain = header.slice(0, MAX_HEADER_LENGTH).replaceAll('º', '°').normalize('NFKD').replace(/\p{M}/gu, '');
  const spaced = plain.replace(/\b(?:[a-z]\.){2,}[a-z]?\b/gi, (initials) => `${initials.replaceAll('.', '')} `);
  const unglued = spaced.replace(/(?<=[a-z]{4})(?=(?:[kmg]hz|db[mwid]|ft|feet)$)/i, ' ');
  return unglued.replace(/(?<=\p{Ll}{2})(?=\p{Lu})/gu, ' ').match(/[\p{L}\p{N}]+|[%°]/gu) ?? [];
}

function joined(words: string[]): string {
  const lower = words.map((word) => word.toLowerCase());
  return lower.filter((word) => !FILLERS.has(word)).join('');
}

/** One spelling for all that mean the same name. */
export function spelling(header: string): string {
  return joined(wordsOf(header));
}

export function unitInHeader(header: string, column: NumberColumn): Unit | undefined {
  // dBm/MHz is not dBm.
  if (/\/\s*[\d.]*\s*[kMG]?Hz/i.test(header) && !unitNamed('Hz', column.unit)) return undefined;
  const units = new Set(wordsOf(header).flatMap((word) => unitNamed(word, column.unit) ?? []));
  if (
    units.size === 0 &&
    spelling(header) === spelling(column.key) &&
    !spellingsOf(column).includes(spelling(header))
  ) {
    return column.unit;
  }
  return units.size === 1 ? [...units][0] : undefined;
}

/** "Longitude (°W)" counts westward. */
export function countsBackward(header: string, { kind }: CoordinateColumn): boolean {
  const letters = wordsOf(header.toLowerCase()).filter((word) => HEMISPHERES[kind].test(word));
  return letters.length === 1 && /^[sw]/.test(letters[0]);
}

const SPELLINGS = new WeakMap<Column, string[]>();

function spellingsOf(column: Column): string[] {
  const spellings = SPELLINGS.get(column) ?? column.names.map(spelling);
  SPELLINGS.set(column, spellings);
  return spellings;
}

function nameIn(header: string, column: Column): string {
  const isQualifier = (word: string) => {
    if (column.kind === 'text') return false;
    if (column.kind === 'number') return unitNamed(word, column.unit) !== undefined;
    return COORDINATE_WORDS.test(word.toLowerCase()) || HEMISPHERES[column.kind].test(word.toLowerCase());
  };
  return joined(wordsOf(header).filter((word) => !isQualifier(word)));
}

/** Lower is better. Undefined where the header does not name the column. */
export function rankOf(header: string, column: Column): number | undefined {
  if (spelling(header) === spelling(column.key)) return header === header.toLowerCase() ? -2 : -1;
  const rank = spellingsOf(column).indexOf(nameIn(header, column));
  return rank < 0 ? undefined : rank;
}

/** The header has the column's name, and then something in brackets that we do not know. */
export function hasUnknownQualifier(header: string, column: Column): boolean {
  const name = header.replace(/[([/].*/s, '');
  return column.kind !== 'text' && name !== header && spellingsOf(column).includes(nameIn(name, column));
}

/** A slip of the keys, or the column's name among other words. */
export function resembles(header: string, column: Column): boolean {
  const name = nameIn(header, column);
  return spellingsOf(column).some(
    (known) => known.length >= 4 && (name.includes(known) || distance(name, known) <= known.length / 4),
  );
}

export function countKnown(cells: Cell[], columns: readonly Column[]): number {
  const headers = cells.slice(0, 200).filter((cell) => typeof cell === 'string' && /^\P{N}/u.test(cell));
  return columns.filter((column) => headers.some((header) => rankOf(String(header), column) !== undefined)).length;
}

/** Repeats get a number, as in "Height (2)". */
export function distinctHeaders(headers: string[]): string[] {
  const taken = new Set<string>();
  return headers.map((header) => {
    let name = header;
    for (let n = 2; taken.has(name); n++) name = `${header} (${n})`;
    taken.add(name);
    return name;
  });
}
