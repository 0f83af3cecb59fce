import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { ROOT } from '../../support/environment.js';

const read = (path) => parse(readFileSync(join(ROOT, path), 'utf8'));
const config = read('electron-builder.yml');

test("the configuration is valid to electron-builder's schema, which would catch a slip", () => {
  const schema = createRequire(import.meta.url)('app-builder-lib/scheme.json');
  const validate = new Ajv({ strict: false }).compile(schema);
  validate(config);
  expect(validate.errors).toBeNull();
  expect(validate({ ...config, electronFuses: { runAsNod: false } })).toBe(false);
});

test('the icon is a square PNG large enough for every system', () => {
  const png = readFileSync(join(ROOT, config.directories.buildResources, 'icon.png'));
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(['PNG', 1024, 1024]);
});

test('the workflow runs scripts that exist, on all three systems', () => {
  const { strategy, steps } = read('.github/workflows/installers.yml').jobs.build;
  expect(strategy.matrix.os.map((name) => name.split('-')[0]).sort()).toEqual(['macos', 'ubuntu', 'windows']);
  const scripts = steps.flatMap(({ run }) => /^npm run (\w+)$/.exec(run)?.[1] ?? []);
  expect(scripts).toContain('dist');
  expect(Object.keys(read('package.json').scripts)).toEqual(expect.arrayContaining(scripts));
});
