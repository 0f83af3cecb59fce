/** The report's type sizes and its plain building blocks. */
import type { InputRow } from '../../study/input-row.ts';
import type { Cell, Flow, Table } from '../drawing/flow.ts';
import { GREY } from '../drawing/shapes.ts';
import type { Fact } from '../facts.ts';

const SIZE = 8;

/** `keep` is how much of what follows must fit on the same page. */
export function heading(flow: Flow, text: string, keep = 60): void {
  flow.gap(14);
  flow.need(20 + keep);
  flow.paragraph(text, { size: 11, face: 'bold' });
  flow.gap(4);
}

export function subheading(flow: Flow, text: string, keep = 50): void {
  flow.gap(8);
  flow.need(15 + keep);
  flow.paragraph(text, { size: 8.5, face: 'bold' });
  flow.gap(3);
}

export function prose(flow: Flow, text: string): void {
  flow.paragraph(text, { size: SIZE });
  flow.gap(4);
}

export function note(flow: Flow, text: string): void {
  flow.gap(3);
  flow.paragraph(text, { size: 7, colour: GREY });
  flow.gap(3);
}

export function table(flow: Flow, columns: Table['columns'], rows: Cell[][]): void {
  flow.table({ columns, rows, size: 7.5, ruled: true });
}

export function factTable(flow: Flow, facts: Fact[]): void {
  flow.rule();
  table(
    flow,
    [{ share: 1 }, { share: 3 }],
    facts.map(([label, text]) => [{ text: label, colour: GREY }, text]),
  );
}

export const figures = (title: string, share = 1) => ({ title, share, right: true });

const SOURCES = {
  study: 'study',
  'M.1463-3': 'M.1463-3',
  derived: 'derived',
  assumption: { text: 'assumption', face: 'bold' },
} as const;

export function inputTable(flow: Flow, inputs: InputRow[]): void {
  for (const section of new Set(inputs.map((row) => row.section))) {
    const rows = inputs
      .filter((row) => row.section === section)
      .map(({ label, value, source, catalogueValue }): Cell[] =>
        catalogueValue === undefined
          ? [label, value, SOURCES[source]]
          : [label, `${value}, in place of ${catalogueValue} in M.1463-3`, { text: 'override', face: 'bold' }],
      );
    table(
      flow,
      [
        { title: section, share: 3 },
        { title: 'Value', share: 6.4 },
        { title: 'Source', share: 1.4 },
      ],
      rows,
    );
    flow.gap(6);
  }
}
