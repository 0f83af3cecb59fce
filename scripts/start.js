/** Opens the desktop window or, where there can be none, serves the same app to a browser. */
import { spawn, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { ROOT } from './ready.js';

/** A window that fails sooner than this never opened. */
const START_MS = 10_000;

/** Electron downloads its binary the first time that it is asked for its path. */
function electronBinary() {
  const options = { cwd: ROOT, encoding: 'utf8', timeout: 300_000 };
  const path = spawnSync(process.execPath, ['-p', 'require("electron")'], options).stdout.trim().split('\n').at(-1);
  return path && existsSync(path) ? path : null;
}

/** Resolves when the window has closed, or with the reason why it could not open. */
async function openWindow() {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    return 'there is no display';
  const binary = electronBinary();
  if (!binary) return "Electron's binary could not be fetched";
  const started = Date.now();
  const child = spawn(binary, [ROOT], { stdio: 'inherit' });
  const code = await new Promise((resolve) => child.on('exit', resolve).on('error', () => resolve(1)));
  if (code !== 0 && Date.now() - started < START_MS) return 'Electron could not start';
  process.exitCode = code ?? 1;
  return null;
}

const reason = await openWindow();
if (reason) {
  console.error(`No desktop window, because ${reason}. Open this address in a browser instead:`);
  process.argv.splice(2, 0, 'serve');
  await import('../bin/standoff.js');
}
