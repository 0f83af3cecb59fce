/** Between what is typed and what a study holds. Text that is no number is kept as text, and so shows as a problem. */
import { figure } from '../../src/link/figure.ts';
import { readNumber } from '../../src/sites/table/numbers.ts';

export interface TypedUnit {
  name: string;
  size: number;
}

/** A comma is a decimal mark unless it could as well set off thousands. */
export function typedNumber(text: string, { name, size }: TypedUnit): number | string | undefined {
  const trimmed = text.trim();
  if (trimmed === '') return undefined;
  const written = readNumber(trimmed);
  if (!written || (written.unit !== '' && written.unit.toLowerCase() !== name.toLowerCase())) return trimmed;
  const { '.': withPoint, ',': withComma } = written.readings;
  if (trimmed.includes(',') && withPoint !== undefined && withComma !== undefined) return trimmed;
  const value = Number(((withPoint ?? withComma ?? Number.NaN) * size).toPrecision(12));
  return Number.isFinite(value) ? value : trimmed;
}

export function numberText(value: unknown, { size }: TypedUnit): string {
  if (typeof value !== 'number') return value === undefined ? '' : String(value);
  return size === 1 ? String(value) : figure(value / size, 6);
}

export function typedNumbers(text: string, unit: TypedUnit): (number | string | undefined)[] | undefined {
  const parts = text.split(/\s*;\s*|,?\s+/).filter(Boolean);
  // "1,10" may be two numbers or one.
  const values = parts.map((part) => (part.includes(',') ? part : typedNumber(part, unit)));
  return values.length > 0 ? values : undefined;
}
