/** Paragraphs, tables and figures set one under another, on as many pages as they take. */
import { GREY, path, RULE, rectangle, type Shape, type TextStyle } from './shapes.ts';
import type { Typesetter } from './type.ts';

export type Cell = string | ({ text: string } & Partial<TextStyle>);

export interface Table {
  /** `share` is a column's part of the width. With no titles there is no heading row. */
  columns: { share: number; title?: string; right?: boolean }[];
  rows: Cell[][];
  size: number;
  /** Above and below the text of a row. */
  padding?: number;
  ruled?: boolean;
}

const LEADING = 1.25;
const GUTTER = 5;

export class Flow {
  readonly type: Typesetter;
  readonly width: number;
  readonly pages: Shape[][] = [[]];
  /** How far down the last page is filled. */
  y = 0;
  private readonly height: number;

  constructor(type: Typesetter, width: number, height = Number.POSITIVE_INFINITY) {
    this.type = type;
    this.width = width;
    this.height = height;
  }

  /** Those of the last page. */
  get shapes(): Shape[] {
    return this.pages[this.pages.length - 1];
  }

  /** Starts a page unless this much is left, or the page is still empty. Says whether it did. */
  need(height: number): boolean {
    if (this.y === 0 || this.y + height <= this.height) return false;
    this.pages.push([]);
    this.y = 0;
    return true;
  }

  gap(height: number): void {
    if (this.y > 0) this.y += height;
  }

  rule(): void {
    this.shapes.push(path([[0, this.y, this.width, this.y]], { stroke: RULE }));
  }

  /** `draw` is given the top of the room kept for it. */
  figure(height: number, draw: (top: number) => Shape[]): void {
    this.need(height);
    this.shapes.push(...draw(this.y));
    this.y += height;
  }

  paragraph(text: string, style: TextStyle, indent = 0): void {
    for (const line of this.type.wrap(text, this.width - indent, style)) {
      this.figure(LEADING * style.size, (top) => [this.type.text(line, indent, top + 0.95 * style.size, style)]);
    }
  }

  /** The heading row is repeated on each page. */
  table(table: Table): void {
    const titles = table.columns.map(({ title = '' }): Cell => ({ text: title, face: 'bold', colour: GREY }));
    const heading = () => {
      if (table.columns.some(({ title }) => title)) this.row(table, titles, () => {}, '#eeeeee');
    };
    this.need(6 * table.size);
    heading();
    for (const cells of table.rows) this.row(table, cells, heading);
  }

  private row(
    { columns, size, padding = 1.5, ruled }: Table,
    cells: Cell[],
    onNewPage: () => void,
    fill?: string,
  ): void {
    const perShare = this.width / columns.reduce((sum, { share }) => sum + share, 0);
    const margin = ruled ? GUTTER / 2 : 0;
    let left = 0;
    const set = cells.map((cell, i) => {
      const { text, ...own } = typeof cell === 'string' ? { text: cell } : cell;
      const { share, right } = columns[i];
      const style: TextStyle = { size, anchor: right ? 'end' : 'start', ...own };
      const x = right ? left + share * perShare - margin : left + margin;
      left += share * perShare;
      return { lines: this.type.wrap(text, share * perShare - GUTTER, style), x, style };
    });
    const count = Math.max(...set.map(({ lines }) => lines.length));
    const height = count * LEADING * size + 2 * padding;
    // Only a very tall row is split between pages.
    if (this.need(Math.min(height, this.height / 4))) onNewPage();
    if (fill) this.shapes.push(path([rectangle({ x: 0, y: this.y, width: this.width, height })], { fill }));
    this.y += padding;
    for (let i = 0; i < count; i++) {
      this.figure(LEADING * size, (top) =>
        set.flatMap(({ lines, x, style }) => (lines[i] ? this.type.text(lines[i], x, top + 0.95 * size, style) : [])),
      );
    }
    this.y += padding;
    if (ruled) this.rule();
  }
}
