/** The examples in the manual run, and its links lead somewhere. */
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect, test } from 'vitest';
import { STUDY_REFERENCE } from '../scripts/study-reference.js';
import { ROOT, scratchFolder, standoff } from './support/environment.js';

const cwd = scratchFolder();
cpSync(join(ROOT, 'examples'), join(cwd, 'examples'), { recursive: true });

const read = (page) => readFileSync(join(ROOT, page), 'utf8');
const blocksOf = (page, language) =>
  [...read(page).matchAll(new RegExp(`\`\`\`${language}\\n([^]*?)\`\`\``, 'g'))].map((match) => match[1]);
const PAGES = [
  'README.md',
  'NOTICE.md',
  ...readdirSync(join(ROOT, 'docs')).flatMap((name) => (name.endsWith('.md') ? [`docs/${name}`] : [])),
];

function expectSuccess(args) {
  const run = standoff(args, { cwd, env: { ...process.env, STANDOFF_DATA: cwd } });
  expect(run.status, `${args.join(' ')}\n${run.stderr}`).toBe(0);
}

test.each(['README.md', 'docs/first-zone.md', 'docs/commands.md'])('the commands of %s run', (page) => {
  const lines = blocksOf(page, 'sh').flatMap((block) => block.split('\n'));
  const commands = lines.flatMap(
    (line) => line.match(/^(?:standoff|npm run -s standoff --) ([^#]*)/)?.[1].trim() ?? [],
  );
  expect(commands.length).toBeGreaterThan(0);
  for (const command of commands) expectSuccess(command.split(' '));
});

test('the studies and requests in the manual run, and the studies fit the published schema', () => {
  const validate = new Ajv2020({ strictTuples: false }).compile(JSON.parse(read('docs/study.schema.json')));
  const studies = blocksOf('docs/study-file.md', 'json');
  expect(studies).toHaveLength(2);
  for (const text of studies) {
    expect(validate(JSON.parse(text))).toBe(true);
    expect(validate({ ...JSON.parse(text), radars: [] })).toBe(false);
    writeFileSync(join(cwd, 'study.json'), text);
    expectSuccess(['zone', 'study.json']);
  }
  writeFileSync(join(cwd, 'paths.json'), blocksOf('docs/commands.md', 'json')[0]);
  expectSuccess(['loss', 'paths.json']);
});

test.each(Object.keys(STUDY_REFERENCE))('%s is current; `npm run docs` writes it', (path) => {
  expect(read(path)).toBe(STUDY_REFERENCE[path]);
});

test.each(PAGES)('the links of %s lead to files', (page) => {
  const targets = [...read(page).matchAll(/\]\((?!https?:)([^)#]+)/g)].map((match) => match[1]);
  expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
});
