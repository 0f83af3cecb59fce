/**
 * Brings a checkout up to date: installs and builds only if it must. This runs before anything is installed, on the
 * machine's own Node, so it imports no package. It writes to standard error alone, to keep `--json` output clean.
 */
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '..');
export const BUILT = join(ROOT, 'dist/.built');
const LOCK = join(ROOT, '.ready.lock');
const SOURCES = ['src', 'terrain', 'db', 'main', 'renderer', 'package.json', 'package-lock.json', 'scripts'];

function newestMs(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  return Math.max(stats.mtimeMs, ...readdirSync(path).map((name) => newestMs(join(path, name))));
}

// npm writes its own record last, within moments of the lock file.
const isInstalled = () =>
  newestMs(join(ROOT, 'node_modules/.package-lock.json')) > newestMs(join(ROOT, 'package-lock.json')) - 5000;
const isBuilt = () => newestMs(BUILT) >= Math.max(...SOURCES.map((source) => newestMs(join(ROOT, source))));

/** The Node 24 that is installed as a package. */
export function pinnedNode() {
  const { bin } = JSON.parse(readFileSync(join(ROOT, 'node_modules/node/package.json'), 'utf8'));
  const path = join(ROOT, 'node_modules/node', bin.node);
  return statSync(path, { throwIfNoEntry: false }) ? path : process.execPath;
}

function run(command, args) {
  // `npm pack --dry-run` and `npm install --global` pass their flags down, and neither is meant for this install.
  const env = { ...process.env, STANDOFF_GETTING_READY: '1', npm_config_dry_run: 'false', npm_config_global: 'false' };
  const shell = command === 'npm' && process.platform === 'win32';
  const { status } = spawnSync(command, args, { cwd: ROOT, env, shell, stdio: ['ignore', 2, 2] });
  if (status !== 0) throw new Error(`"${command} ${args.join(' ')}" failed.`);
}

function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return error.code === 'EPERM';
  }
}

/** Commands that start together wait for the first to finish installing and building. */
function takeLock() {
  for (;;) {
    try {
      return writeFileSync(LOCK, String(process.pid), { flag: 'wx' });
    } catch (error) {
      if (error.code !== 'EEXIST') throw error;
    }
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 250);
    try {
      const pid = Number(readFileSync(LOCK, 'utf8'));
      if (!pid || !isRunning(pid)) rmSync(LOCK);
    } catch {
      // It was released meanwhile.
    }
  }
}

export function getReady() {
  // `npm ci` runs the prepare script, which comes here again.
  if (process.env.STANDOFF_GETTING_READY || (isInstalled() && isBuilt())) return;
  takeLock();
  try {
    if (!isInstalled()) run('npm', ['ci', '--include=dev', '--loglevel=error']);
    if (!isBuilt()) run(pinnedNode(), ['scripts/build.js']);
  } finally {
    rmSync(LOCK, { force: true });
  }
}
