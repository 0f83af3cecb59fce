/** The package installs outside the checkout and runs on the machine's own Node. This fetches from the registry. */
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { ROOT, scratchFolder } from '../support/environment.js';

const INSTALL_MS = 900_000;
const folder = scratchFolder();

/** A user's environment: without this checkout's Node and tools, or the settings that npm hands to its scripts. */
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_|NODE$|INIT_CWD$)/.test(name))),
  PATH: process.env.PATH.split(delimiter)
    .filter((path) => !path.includes('node_modules'))
    .join(delimiter),
  STANDOFF_DATA: join(folder, 'data'),
};
const exec = (cwd, command, ...args) => execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

function tarball() {
  const name = exec(ROOT, 'npm', 'pack', '--silent', '--pack-destination', folder).trim();
  return join(folder, name);
}

/** A repository of the files as they now are, whether or not they have been committed. */
function gitUrl() {
  const repository = join(folder, 'repository');
  const list = (...flags) => exec(ROOT, 'git', 'ls-files', '-z', ...flags).split('\0');
  const gone = new Set(list('--deleted'));
  for (const path of list('--cached', '--others', '--exclude-standard')) {
    if (!gone.has(path)) cpSync(join(ROOT, path), join(repository, path));
  }
  exec(repository, 'git', 'init');
  exec(repository, 'git', 'add', '.');
  exec(repository, 'git', '-c', 'user.name=Test', '-c', 'user.email=test@example.invalid', 'commit', '-m', 'Copy');
  return `git+${pathToFileURL(repository)}`;
}

describe.each([
  ['tarball', tarball],
  ['git-url', gitUrl],
])('installed from the %s', (name, source) => {
  const project = join(folder, name);
  const standoff = (...args) =>
    spawnSync(join(project, 'node_modules/.bin/standoff'), args, { cwd: project, env, encoding: 'utf8' });

  beforeAll(() => {
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
    exec(project, 'npm', 'install', '--no-audit', '--no-fund', source());
    cpSync(join(project, 'node_modules/standoff/examples'), join(project, 'examples'), { recursive: true });
  }, INSTALL_MS);

  test('the example gives a PDF, and a zone that verifies', () => {
    const run = standoff('zone', 'examples/island.json', '--workers', '2', '--out', 'a.pdf', '--out', 'a.geojson');
    expect(run.status, run.stderr).toBe(0);
    expect(readFileSync(join(project, 'a.pdf')).toString('latin1', 0, 5)).toBe('%PDF-');
    expect(JSON.parse(standoff('verify', 'a.geojson', '--json').stdout).matches).toBe(true);
  });

  test('what needs SQLite works, or says which Node it needs', () => {
    const [major, minor] = exec(project, 'node', '-p', 'process.versions.node').split('.').map(Number);
    const isNewEnough = major > 22 || (major === 22 && minor >= 14);
    const expected = isNewEnough
      ? { status: 0 }
      : { status: 2, stderr: expect.stringContaining('Node 22.14 or newer') };
    expect(standoff('sites', 'list')).toMatchObject(expected);
    expect(standoff('zone', 'examples/airborne.json', '--out', 'a.gpkg')).toMatchObject(expected);
    if (!isNewEnough) expect(standoff('serve')).toMatchObject(expected);
  });

  test("the manual's example of the library runs, and its types catch a slip", () => {
    const [, example] = readFileSync(join(ROOT, 'docs/commands.md'), 'utf8').match(/```js\n(.*?)```/s);
    writeFileSync(join(project, 'example.js'), example);
    expect(exec(project, 'node', 'example.js').split('\n')[0]).toBe(example.match(/\/\/ ([\d.]+)/)[1]);

    const slip = '// @ts-expect-error\np528Loss({ ...path, timePercent: "5" });\n';
    writeFileSync(join(project, 'example.ts'), example.replace("'horizontal' }", '$& as const') + slip);
    const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
    const flags = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'esnext'];
    const check = spawnSync(process.execPath, [tsc, ...flags, 'example.ts'], { cwd: project, encoding: 'utf8' });
    expect(check.status, check.stdout).toBe(0);
  });
});
