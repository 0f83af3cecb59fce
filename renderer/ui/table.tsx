import type { ComponentChildren } from 'preact';
import type { BudgetLine } from '../../src/link/budget.ts';
import { fixed } from '../state/units.ts';

interface TableProps {
  label: string;
  head?: string[];
  /** The first cell of each is its heading. */
  rows: ComponentChildren[][];
  /** Sets all but the first column to the right. */
  figures?: boolean;
}

export function Table({ label, head, rows, figures }: TableProps) {
  return (
    <table class={figures ? 'figures' : ''} aria-label={label}>
      {head && (
        <thead>
          <tr>
            {head.map((title, i) => (
              <th key={i} scope="col">
                {title}
              </th>
            ))}
          </tr>
        </thead>
      )}
      <tbody>
        {rows.map(([heading, ...cells], row) => (
          <tr key={row}>
            <th scope="row">{heading}</th>
            {cells.map((cell, i) => (
              <td key={i}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function BudgetTable({ lines }: { lines: BudgetLine[] }) {
  const figure = (value: number) => (value !== 0 && Math.abs(value) < 0.005 ? value.toExponential(1) : fixed(value, 2));
  return (
    <table class="figures" aria-label="Link budget">
      <tbody>
        {lines.map(({ label, value, unit, total }) => (
          <tr key={label} class={total ? 'total' : ''}>
            <th scope="row">{label}</th>
            <td>{unit === '%' ? figure(value) : fixed(value, 2)}</td>
            <td class="unit">{unit}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** A part that scrolls, and so must be within reach of the keyboard. */
export function Scroller({
  label,
  class: name,
  children,
}: {
  label: string;
  class?: string;
  children: ComponentChildren;
}) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys scroll it
    <section class={`scroller ${name ?? ''}`} aria-label={label} tabIndex={0}>
      {children}
    </section>
  );
}

/** A few figures in large type. */
export function Figures({ figures }: { figures: [label: string, value: string][] }) {
  return (
    <dl class="headline">
      {figures.map(([label, value]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
