/** Numbers as people write them, with either decimal mark, grouped thousands and a unit behind. */
import type { Cell } from './sheet.ts';

export type DecimalMark = '.' | ',';

const QUANTITY = /^([+-]?) ?([\d.,](?:[\d.,]|[ '’](?=\d{3}))*)(e[+-]?\d+)? ?(\D*)$/i;
const MAX_LENGTH = 60;

export interface WrittenNumber {
  /** The value if that is the decimal mark. Both are there for 1300, and for 1,300 with different values. */
  readings: Partial<Record<DecimalMark, number>>;
  unit: string;
}

const GROUPED = {
  '.': /^(?:\d*|[1-9]\d{0,2}(?:[, '’]\d{3})+)(?:\.\d*)?$/,
  ',': /^(?:\d*|[1-9]\d{0,2}(?:[. '’]\d{3})+)(?:,\d*)?$/,
};

export function readNumber(cell: Cell): WrittenNumber | undefined {
  if (typeof cell === 'number') return { readings: { '.': cell, ',': cell }, unit: '' };
  if (cell.length > MAX_LENGTH) return undefined;
  const text = cell
    .normalize('NFKC')
    .replace(/^'/, '')
    .replace(/[\u2010-\u2015\u2212]/g, '-');
  const [, sign, digits, exponent = '', unit] = QUANTITY.exec(text.replace(/\p{Cf}/gu, '')) ?? [];
  if (digits === undefined || !/\d/.test(digits)) return undefined;
  const readings: WrittenNumber['readings'] = {};
  for (const mark of ['.', ','] as const) {
    if (!GROUPED[mark].test(digits) || (exponent && digits.includes(mark === '.' ? ',' : '.'))) continue;
    const [whole, fraction = ''] = digits.split(mark);
    readings[mark] = Number(`${sign}0${whole.replace(/\D/g, '')}.${fraction}0${exponent}`);
  }
  // NFKC makes a letter of the ordinal sign that is often typed for degrees.
  return Object.keys(readings).length > 0 ? { readings, unit: cell.endsWith('º') ? '°' : unit } : undefined;
}

/** The marks that these cells can only be using as decimal marks. No coordinate has thousands. */
export function marksIn(cells: Cell[], areCoordinates: boolean): Set<DecimalMark> {
  const marks = new Set<DecimalMark>();
  for (const cell of cells) {
    if (typeof cell !== 'string' || !/\d[.,]\d/.test(cell)) continue;
    const possible = areCoordinates ? [cell.includes('.') ? '.' : ','] : Object.keys(readNumber(cell)?.readings ?? {});
    if (possible.length === 1) marks.add(possible[0] as DecimalMark);
  }
  return marks;
}
