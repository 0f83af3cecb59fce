/** Builds dist/: the command line, its worker, the library with its types, the Electron shell and the page. */
import { execFileSync } from 'node:child_process';
import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'vite';
import { STRIPS_FILE } from '../terrain/coast/segments.ts';
import { compileSweep } from './compile-sweep.js';
import { cutCoast } from './cut-coast.js';
import { BUILT, ROOT } from './ready.js';

const dist = join(ROOT, 'dist');
const { dependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

rmSync(dist, { recursive: true, force: true });
await compileSweep();
cutCoast();

// Small pure libraries are devDependencies and are bundled, since loading them file by file takes longer than a
// small zone does. `dependencies` are those with native code, WebAssembly or data files of their own, and zod,
// which is bundled too but which the library's types name, as they do those of Node and GeoJSON.
await build({
  configFile: false,
  root: ROOT,
  logLevel: 'warn',
  publicDir: false,
  ssr: { noExternal: true, external: [...Object.keys(dependencies).filter((name) => name !== 'zod'), 'electron'] },
  build: {
    ssr: true,
    outDir: dist,
    target: 'node20',
    license: { fileName: 'third-party-licenses.md' },
    rolldownOptions: {
      input: {
        cli: 'main/cli/main.ts',
        worker: 'main/jobs/worker.ts',
        index: 'main/library.ts',
        electron: 'main/electron/main.ts',
      },
      output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
    },
  },
});

copyFileSync(STRIPS_FILE, join(dist, basename(STRIPS_FILE)));

await build({ configFile: join(ROOT, 'renderer/vite.config.js'), logLevel: 'warn' });

const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '--project', join(ROOT, 'tsconfig.library.json')], { stdio: 'inherit' });

writeFileSync(BUILT, '');
