/** Writes the JSON Schema of the study file, and the table of its keys, from the schema that Standoff itself uses. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { studySchema } from '../src/study/schema.ts';
import { ROOT } from './ready.js';

/** Strict validators refuse keywords of our own, so the unit and the default move into the description. */
function plainSchema() {
  return JSON.parse(JSON.stringify(z.toJSONSchema(studySchema, { io: 'input' })), (_, node) => {
    if (typeof node?.description !== 'string') return node;
    const { unit, fallback, ...rest } = node;
    const notes = [unit && `Unit: ${unit}.`, fallback !== undefined && `Default: ${fallback}.`];
    return { ...rest, description: [node.description, ...notes].filter(Boolean).join(' ') };
  });
}

function valuesOf(node) {
  if (node.enum) return node.enum.map((value) => `\`${value}\``).join(', ');
  if (node.minimum !== undefined) return `${node.minimum} to ${node.maximum} ${node.unit ?? ''}`.trim();
  if (node.type === 'array')
    return node.items.type === 'number' ? `list, ${valuesOf({ ...node.items, unit: node.unit })}` : 'list';
  return { string: 'text', boolean: 'true or false', object: 'group' }[node.type] ?? 'GeoJSON';
}

function rowsOf(group, prefix) {
  return Object.entries(group.properties ?? {}).flatMap(([key, node]) => {
    const fallback = group.required?.includes(key) ? '**required**' : (node.fallback ?? '');
    const row = `| \`${prefix}${key}\` | ${valuesOf(node)} | ${fallback} | ${node.description ?? ''} |`;
    const item = node.items?.anyOf?.find((option) => option.properties) ?? node.items ?? {};
    return [row, ...rowsOf(node, `${prefix}${key}.`), ...rowsOf(item, `${prefix}${key}[].`)];
  });
}

function keyTables() {
  const root = z.toJSONSchema(studySchema, { io: 'input' });
  const table = (title, group) => [
    `## ${title}`,
    '',
    '| Key | Values | Default | Meaning |',
    '|---|---|---|---|',
    ...rowsOf(group, ''),
    '',
  ];
  const entries = Object.entries(root.properties);
  const plain = Object.fromEntries(entries.filter(([, node]) => !node.properties));
  return [
    '# Every key of a study',
    '',
    'A default is an assumption of Standoff unless its meaning names a Recommendation. [The study file](study-file.md) has',
    'examples. `npm run docs` writes this page from the schema.',
    '',
    ...table('Top level', { properties: plain }),
    ...entries.filter(([, node]) => node.properties).flatMap(([key, node]) => table(`\`${key}\``, node)),
  ].join('\n');
}

export const STUDY_REFERENCE = {
  'docs/study.schema.json': `${JSON.stringify(plainSchema(), null, 1)}\n`,
  'docs/study-keys.md': keyTables(),
};

if (import.meta.main) for (const [path, text] of Object.entries(STUDY_REFERENCE)) writeFileSync(join(ROOT, path), text);
