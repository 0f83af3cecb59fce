/** CSV, TSV and their kin. */
import Papa from 'papaparse';
import { InputError } from '../../errors.ts';
import { countOf } from '../../text/count.ts';
import { unguardFormula } from '../../text/csv.ts';
import { cleanText, overLimit, rowCollector, type SheetRow } from './sheet.ts';

const SEPARATORS = ['\t', ';', ',', '|'];
const HEAD_LENGTH = 2 ** 16;
/** Far above any table within the limits on cells, but it keeps the parser's memory in bounds. */
const MAX_SEPARATORS = 12_000_000;

/** People write `a, "b, c"`, where the standard would take the space to start an unquoted field. */
function closeUpQuotes(text: string, separator: string): string {
  const quoted = new RegExp(`(?<=^|[${separator}\n])[ \u00a0]*("[^"]*(?:""[^"]*){0,1000}")[ \u00a0]*`, 'g');
  return text.replace(quoted, '$1');
}

function cellOf(field: string): string {
  // ="0123" is how exports keep a spreadsheet from reading text as a number.
  return cleanText(unguardFormula(field.replace(/^="([^"]*)"$/, '$1')));
}

/** The one under which most headers are known; failing that, the one that splits most lines alike. */
function separatorOf(head: string, knownHeaders: (cells: string[]) => number): string {
  const ranked = SEPARATORS.map((delimiter) => {
    const { data } = Papa.parse<string[]>(closeUpQuotes(head, delimiter), { delimiter, newline: '\n', preview: 60 });
    const widths = data.map((cells) => cells.length).filter((width) => width > 1);
    const alike = Math.max(0, ...widths.map((width) => widths.filter((other) => other === width).length));
    return { delimiter, alike, known: Math.max(0, ...data.map((cells) => knownHeaders(cells.map(cellOf)))) };
  });
  return ranked.sort((a, b) => b.known - a.known || b.alike - a.alike)[0].delimiter;
}

export function readDelimited(
  written: string,
  fileName: string,
  knownHeaders: (cells: string[]) => number,
): { rows: SheetRow[]; separator: string } {
  const lines = written.replace(/\r{1,2}\n|\r/g, '\n');
  // Excel reads a first line of "sep=;" as naming the separator.
  const stated = /^"?sep=([\t;,|:])"?[\t;,]*(?=\n)/i.exec(lines);
  const text = lines.slice(stated?.[0].length);
  const separator = stated?.[1] ?? separatorOf(text.slice(0, HEAD_LENGTH), knownHeaders);
  if (countOf(text, separator) + countOf(text, '\n') > MAX_SEPARATORS) throw overLimit(fileName, 'cells');

  const { rows, add } = rowCollector(fileName);
  let row = 0;
  Papa.parse<string[]>(closeUpQuotes(text, separator), {
    delimiter: separator,
    newline: '\n',
    fastMode: false,
    step({ data, errors }) {
      row++;
      if (errors.length > 0) {
        throw new InputError(
          `${fileName}, row ${row}: a quoted cell is not closed, or has a quote that is not doubled.`,
        );
      }
      add(row, data.map(cellOf));
    },
  });
  return { rows, separator };
}
