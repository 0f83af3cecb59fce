/** The study's schema as a tree of form fields. A key that is added to the schema appears in the page by itself. */
import { z } from 'zod';
import type { FieldText } from '../../src/study/fields.ts';
import { studySchema } from '../../src/study/schema.ts';

type Shape =
  | { kind: 'number'; min: number; max: number }
  | { kind: 'numbers'; min: number; max: number }
  | { kind: 'choice'; options: string[] }
  | { kind: 'flag' }
  | { kind: 'text'; maxLength: number }
  | { kind: 'group'; children: FieldNode[] }
  | { kind: 'rows'; columns: FieldNode[] }
  | { kind: 'area' }
  /** Anything else is typed as JSON. */
  | { kind: 'json' };

export type FieldNode = Shape & FieldText & { key: string; path: string; required: boolean };
export type NodeOf<Kind extends Shape['kind']> = Extract<FieldNode, { kind: Kind }>;

const rangeOf = ({ minValue, maxValue }: z.ZodNumber) => ({ min: minValue ?? -Infinity, max: maxValue ?? Infinity });

function childrenOf({ shape }: z.ZodObject, prefix: string): FieldNode[] {
  return Object.entries(shape).map(([key, given]) => {
    const required = !(given instanceof z.ZodOptional);
    const schema = required ? given : given.unwrap();
    const path = prefix + key;
    return { title: key, description: '', ...schema.meta(), ...shapeOf(schema, path), key, path, required };
  });
}

function shapeOf(schema: z.ZodType, path: string): Shape {
  if (schema instanceof z.ZodNumber) return { kind: 'number', ...rangeOf(schema) };
  if (schema instanceof z.ZodEnum) return { kind: 'choice', options: schema.options.map(String) };
  if (schema instanceof z.ZodBoolean) return { kind: 'flag' };
  if (schema instanceof z.ZodString) return { kind: 'text', maxLength: schema.maxLength ?? Infinity };
  if (schema instanceof z.ZodObject) return { kind: 'group', children: childrenOf(schema, `${path}.`) };
  if (schema instanceof z.ZodDiscriminatedUnion) return { kind: 'area' };
  const item = schema instanceof z.ZodArray ? schema.element : null;
  if (item instanceof z.ZodNumber) return { kind: 'numbers', ...rangeOf(item) };
  if (item instanceof z.ZodObject) return { kind: 'rows', columns: childrenOf(item, `${path}.`) };
  return { kind: 'json' };
}

export const STUDY_NODES = childrenOf(studySchema, '');

const withDescendants = (node: FieldNode): FieldNode[] =>
  node.kind === 'group' ? [node, ...node.children.flatMap(withDescendants)] : [node];

export const ALL_NODES = STUDY_NODES.flatMap(withDescendants);

export function nodeAt<Kind extends Shape['kind']>(path: string, kind: Kind): NodeOf<Kind> {
  const node = ALL_NODES.find((each) => each.path === path);
  if (node?.kind !== kind) throw new Error(`The schema has no ${kind} at ${path}.`);
  return node as NodeOf<Kind>;
}

/** Such as "Radar › Radar antenna › Tilt". */
export function titleOf(path: string): string {
  const along = ALL_NODES.filter((node) => `${path}.`.startsWith(`${node.path}.`));
  return along.map(({ title }) => title).join(' › ') || path;
}
