/** Results go to standard output; progress and warnings go to standard error. */
import { InputError } from '../../src/errors.ts';
import type { Warning } from '../../src/warning.ts';

export function print(options: { json?: boolean }, value: unknown, asText: () => string): void {
  process.stdout.write(`${options.json ? JSON.stringify(value) : asText()}\n`);
}

export function printWarnings(warnings: Warning[]): void {
  for (const { code, message } of warnings) process.stderr.write(`warning (${code}): ${message}\n`);
}

/** Columns of numbers are set to the right. */
export function table(rows: (string | number)[][]): string {
  const cells = rows.map((row) => row.map(String));
  const columns = (cells[0] ?? []).map((_, i) => ({
    width: cells.reduce((width, row) => Math.max(width, row[i].length), 0),
    numeric: cells.slice(1).every((row) => !Number.isNaN(Number(row[i]))),
  }));
  const pad = (cell: string, i: number) =>
    columns[i].numeric ? cell.padStart(columns[i].width) : cell.padEnd(columns[i].width);
  return cells.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}

/** Reads the value of a numeric flag. */
export function numberFlag(flag: string): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (text.trim() === '' || !Number.isFinite(value)) throw new InputError(`${flag}: "${text}" is not a number.`);
    return value;
  };
}

/** Collects a flag that repeats. */
export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}
