/** A shapefile's attribute table: dBASE III, in UTF-8. */
import { type Attributes, COLUMNS, type Value } from './attributes.ts';
import { joined, utf8, viewOf } from './bytes.ts';

export const MAX_TEXT_BYTES = 254;
const NUMBER_WIDTH = 19;
const NUMBER_DECIMALS = 8;
const SPACE = 0x20;
const CUT_MARK = utf8('…');

/** Cut between characters, and marked as cut. */
function textBytes(text: string): Uint8Array {
  const bytes = utf8(text.replaceAll('\0', '\ufffd'));
  if (bytes.length <= MAX_TEXT_BYTES) return bytes;
  let end = MAX_TEXT_BYTES - CUT_MARK.length;
  while ((bytes[end] & 0xc0) === 0x80) end--;
  return joined([bytes.subarray(0, end), CUT_MARK]);
}

function cellOf(value: Value): Uint8Array {
  if (typeof value === 'number') return utf8(value.toFixed(NUMBER_DECIMALS).padStart(NUMBER_WIDTH));
  return textBytes(value ?? '');
}

export function writeDbase(rows: Attributes[], today: Date): Uint8Array {
  const cells = rows.map((row) => COLUMNS.map(({ name }) => cellOf(row[name])));
  const widths = COLUMNS.map(({ numeric }, i) =>
    numeric ? NUMBER_WIDTH : cells.reduce((widest, row) => Math.max(widest, row[i].length), 1),
  );
  // A record starts with a space, which says that it is not deleted.
  const recordBytes = widths.reduce((sum, width) => sum + width, 1);

  const head = new Uint8Array(32 + 32 * COLUMNS.length + 1);
  head.set([3, today.getFullYear() - 1900, today.getMonth() + 1, today.getDate()]);
  viewOf(head).setUint32(4, rows.length, true);
  viewOf(head).setUint16(8, head.length, true);
  viewOf(head).setUint16(10, recordBytes, true);
  for (const [i, { short, numeric }] of COLUMNS.entries()) {
    head.set(utf8(short), 32 + 32 * i);
    head.set(utf8(numeric ? 'N' : 'C'), 32 + 32 * i + 11);
    head.set([widths[i], numeric ? NUMBER_DECIMALS : 0], 32 + 32 * i + 16);
  }
  head[head.length - 1] = 0x0d;

  const records = cells.map((row) => {
    const record = new Uint8Array(recordBytes).fill(SPACE);
    for (let i = 0, at = 1; i < row.length; at += widths[i++]) record.set(row[i], at);
    return record;
  });
  return joined([head, ...records, Uint8Array.of(0x1a)]);
}
