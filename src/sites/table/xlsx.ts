/** The visible sheets of a workbook (ECMA-376 SpreadsheetML). Formulas give the value that was saved with them. */
import { InputError } from '../../errors.ts';
import { decodeText } from '../../text/decode.ts';
import { childOf, descendantsOf, readXml, type XmlElement } from '../../text/read-xml.ts';
import type { Archive } from '../../text/zip.ts';
import { type Cell, cleanText, MAX_COLUMNS, overLimit, rowCollector, type Sheet } from './sheet.ts';

const MAX_STRINGS = 5_000_000;
const MAX_MERGED_CELLS = 1_000_000;
const DAY_OF_1970 = 25_569;

/** Formats under which the stored number is not what the user typed or sees. */
type Format = 'date' | 'time' | 'percent' | 'plain';

type ReadPart = (name: string, handlers?: Parameters<typeof readXml>[2]) => XmlElement | undefined;

export function isWorkbook(archive: Archive): boolean {
  return archive.names.some((name) => /^xl\/workbook[^/]*\.xml$/i.test(name));
}

/** Rich text comes in runs, beside phonetic hints that are no part of it. */
function stringOf(item: XmlElement | undefined): string {
  const runs = (item?.children ?? []).map((child) => (child.name === 'r' ? childOf(child, 't') : child));
  const text = runs.map((run) => (run?.name === 't' ? run.text : '')).join('');
  return cleanText(text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16))));
}

/** The built-in formats are those of ECMA-376 part 1, 18.8.30. */
function formatOf(id: number, code: string | undefined): Format {
  if (code === undefined) {
    if (id === 9 || id === 10) return 'percent';
    if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) return 'time';
    return (id >= 14 && id <= 36) || (id >= 50 && id <= 58) ? 'date' : 'plain';
  }
  const symbols = code.slice(0, 255).replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|standard/gi, '');
  if (/[dy]/i.test(symbols)) return 'date';
  if (/[hs]/i.test(symbols)) return 'time';
  return symbols.includes('%') ? 'percent' : 'plain';
}

function formatsOf(styles: XmlElement | undefined): Format[] {
  const custom = childOf(styles, 'numFmts')?.children ?? [];
  const codes = new Map(custom.map(({ attributes }) => [attributes.numFmtId, attributes.formatCode]));
  return (childOf(styles, 'cellXfs')?.children ?? []).map(({ attributes: { numFmtId } }) =>
    formatOf(Number(numFmtId), codes.get(numFmtId)),
  );
}

/** Excel takes a typed 48:30:45 for a duration and stores 2.02 days, which would pass for a latitude. */
function shown(value: number, format: Format | undefined): Cell {
  if (format === 'percent') return `${Number((value * 100).toPrecision(12))} %`;
  if (format === 'date') return new Date((value - DAY_OF_1970) * 86_400_000).toJSON()?.slice(0, 10) ?? '#DATE';
  if (format !== 'time') return value;
  const ms = Math.round(Math.abs(value) * 86_400_000);
  return `${value < 0 ? '-' : ''}${Math.floor(ms / 3_600_000)}:${Math.floor(ms / 60_000) % 60}:${(ms % 60_000) / 1000}`;
}

function cellOf(cell: XmlElement, strings: string[], formats: Format[]): Cell {
  const { t: type = 'n', s: style = '0' } = cell.attributes;
  if (type === 'inlineStr') return stringOf(childOf(cell, 'is'));
  const text = cleanText(childOf(cell, 'v')?.text ?? '');
  if (text === '') return type === 'n' && childOf(cell, 'f') ? '#FORMULA WITHOUT A SAVED VALUE' : '';
  if (type === 's') return strings[Number(text)] ?? '#MISSING TEXT';
  if (type === 'b') return text === '0' ? 'false' : 'true';
  return type === 'n' && Number.isFinite(Number(text)) ? shown(Number(text), formats[Number(style)]) : text;
}

/** "C7" is column 2, counted from 0, of row 7. */
function placeOf(reference: string | undefined): { column: number; row: number } | undefined {
  const match = /^([A-Z]{1,3})(\d+)$/.exec(reference ?? '');
  if (!match) return undefined;
  const column = [...match[1]].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
  return { column, row: Number(match[2]) };
}

/** A cell that is merged down several rows holds for each of them. */
function fillMerged({ rows }: Sheet, ranges: string[], fileName: string): void {
  const indexOfRow = new Map(rows.map(({ row }, i) => [row, i]));
  let filled = 0;
  for (const range of ranges) {
    const [from, to] = range.split(':').map(placeOf);
    const first = from && indexOfRow.get(from.row);
    if (!from || !to || first === undefined || from.column >= rows[first].cells.length) continue;
    for (let i = first + 1; i < rows.length && rows[i].row <= to.row; i++) {
      const { cells } = rows[i];
      filled += Math.max(1, from.column - cells.length);
      if (filled > MAX_MERGED_CELLS) throw overLimit(fileName, 'cells');
      while (cells.length < from.column) cells.push('');
      cells[from.column] = rows[first].cells[from.column];
    }
  }
}

function sheetReader(readPart: ReadPart, strings: string[], formats: Format[], fileName: string) {
  // One collector for the workbook, so that the limits hold for all of its sheets together.
  const { rows, add } = rowCollector(fileName);
  return (name: string, part: string): Sheet => {
    const start = rows.length;
    let row = 0;
    const root = readPart(part, {
      row(element) {
        row = Number(element.attributes.r) || row + 1;
        const cells: Cell[] = [];
        let column = -1;
        for (const cell of element.children.filter((child) => child.name === 'c')) {
          column = placeOf(cell.attributes.r)?.column ?? column + 1;
          const value = cellOf(cell, strings, formats);
          if (value === '') continue;
          if (column >= MAX_COLUMNS) throw overLimit(fileName, 'columns');
          while (cells.length < column) cells.push('');
          cells[column] = value;
        }
        add(row, cells);
      },
    });
    if (!root) throw new InputError(`${fileName}: the workbook is damaged: the sheet "${name}" is missing.`);
    const sheet = { name, rows: rows.slice(start) };
    const ranges = descendantsOf(root, 'mergeCell').map(({ attributes }) => attributes.ref ?? '');
    fillMerged(sheet, ranges, fileName);
    return sheet;
  };
}

export function readWorkbook(archive: Archive, fileName: string): Sheet[] {
  const readPart: ReadPart = (name, handlers) => {
    const bytes = archive.read(name);
    return bytes && readXml(decodeText(bytes, fileName), `${fileName} (${name})`, handlers);
  };
  const links = (readPart('xl/_rels/workbook.xml.rels')?.children ?? []).map(({ attributes }) => {
    const { Id: id, Type: type = '', Target: target = '' } = attributes;
    return { id, type: type.split('/').at(-1), part: target.startsWith('/') ? target.slice(1) : `xl/${target}` };
  });
  const partOf = (type: string) => links.find((link) => link.type === type)?.part ?? `xl/${type}.xml`;

  const strings: string[] = [];
  readPart(partOf('sharedStrings'), {
    si(item) {
      if (strings.push(stringOf(item)) > MAX_STRINGS) throw overLimit(fileName, 'cells');
    },
  });
  const readSheet = sheetReader(readPart, strings, formatsOf(readPart(partOf('styles'))), fileName);
  const worksheets = new Map(links.filter(({ type }) => type === 'worksheet').map(({ id, part }) => [id, part]));
  return descendantsOf(readPart('xl/workbook.xml'), 'sheet').flatMap(({ attributes: { name, id, state } }) => {
    const part = worksheets.get(id);
    return part && (state ?? 'visible') === 'visible' ? [readSheet(name ?? part, part)] : [];
  });
}
