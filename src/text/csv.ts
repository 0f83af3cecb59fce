export type CsvCell = string | number | boolean | null | undefined;

/** Text that a spreadsheet would run, after any apostrophes, so that guarding it can be undone exactly. */
const FORMULA = /^'*(?:[\t\r]|\s*[=+\-@])/;
const NUMBER = /^[+-]?\d+(?:\.\d+)?$/;

function fieldOf(cell: CsvCell, separator: string): string {
  if (typeof cell === 'number' && Number.isNaN(cell)) throw new Error('NaN cannot be written to a table.');
  if (typeof cell !== 'string') return String(cell ?? '');
  const text = FORMULA.test(cell) && !NUMBER.test(cell) ? `'${cell}` : cell;
  // A European spreadsheet splits at semicolons whatever the file uses.
  return /["\r\n\t;]/.test(text) || text.includes(separator) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** RFC 4180, with no byte-order mark. Text that looks like a formula gets a leading apostrophe, and so stays text. */
export function writeCsv(rows: readonly (readonly CsvCell[])[], separator = ','): string {
  return rows.map((row) => `${row.map((cell) => fieldOf(cell, separator)).join(separator)}\r\n`).join('');
}

/** Takes off the apostrophe that `writeCsv` puts before a formula. */
export function unguardFormula(text: string): string {
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}
