/** What stands around a field of the study: its help, its range, its error and the source of its figure. */
import { figure } from '../../src/link/figure.ts';
import { PRESET_FIGURES, presetSourceOf } from '../../src/link/presets.ts';
import type { Interferer } from '../../src/study/interferer.ts';
import { isUnder } from '../state/paths.ts';
import { at, problems } from '../state/study.ts';
import { shownUnit, spelledOut } from '../state/units.ts';
import type { Labelled } from './controls.tsx';
import type { FieldNode } from './nodes.ts';

const NAMES: Record<string, string> = {
  p452: 'P.452-18',
  p528: 'P.528-5',
  f699: 'F.699',
  f1245: 'F.1245',
  'f1336-omni': 'F.1336 omni',
  'f1336-sector': 'F.1336 sector',
  'lte-base': 'LTE base station',
  'lte-handset': 'LTE handset',
  aclr: 'ACLR',
};

export const optionName = (id: string) => NAMES[id] ?? spelledOut(id);

/** The schema's messages follow the name of a key in a file. Here they stand beneath a field. */
export function sentenceOf(message: string): string {
  if (message.startsWith('is missing')) return 'This is needed.';
  const typed = /^is the text (".*"), and must be a (whole )?number/.exec(message);
  if (typed) return `${typed[1]} is not a plain number. Write it like 1300.5.`;
  if (message.startsWith('give antennaHeightM (above')) return 'A height is needed.';
  return /^(is|must) /.test(message) ? `This ${message}` : message[0].toUpperCase() + message.slice(1);
}

export function errorAt(...paths: string[]): string | undefined {
  const problem = problems.value.find(({ path }) => paths.some((parent) => isUnder(path, parent)));
  return problem && sentenceOf(problem.message);
}

export function rangeText({ min, max, unit }: { min: number; max: number; unit?: string }): string {
  const { name, size } = shownUnit(unit);
  const [from, to] = [min, max].map((end) => (size === 1 ? String(end) : figure(end / size, 5)).replace('-', '−'));
  return `${from}\u00a0to\u00a0${to}${name === '°' || name === '' ? name : `\u00a0${name}`}.`;
}

/** Whether a figure that came with a preset is from a document or only an example. */
export function SourceMark({ path }: { path: string }) {
  const key = PRESET_FIGURES.find((figure) => path === `interferer.${figure}`);
  const source = key && presetSourceOf((at('interferer') ?? {}) as Interferer, key);
  if (!source) return null;
  if (source === 'example') {
    return (
      <span class="tag caution" title="Plausible, and checked against nothing">
        example
      </span>
    );
  }
  return (
    <span class="tag good" title={source}>
      sourced
    </span>
  );
}

export function labelsOf(node: FieldNode): Labelled {
  const range = 'min' in node ? ` ${rangeText(node)}` : '';
  const isPhrase =
    typeof node.fallback === 'string' &&
    node.kind !== 'text' &&
    !('options' in node && node.options.includes(node.fallback));
  const fallback = isPhrase ? ` Default: ${node.fallback}.` : '';
  return {
    label: node.title,
    help: node.description + range + fallback,
    error: errorAt(node.path),
    mark: <SourceMark path={node.path} />,
  };
}
