/** The command line in a checkout. */
import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { getReady, pinnedNode, ROOT } from './ready.js';

getReady();
// npm moves to the top of the checkout, but the user's paths start from where the command was typed.
if (process.env.INIT_CWD) process.chdir(process.env.INIT_CWD);

if (Number.parseInt(process.versions.node, 10) >= 24) {
  await import('../bin/standoff.js');
} else {
  // Node 24 was not there yet when this run began.
  const child = spawn(pinnedNode(), [join(ROOT, 'bin/standoff.js'), ...process.argv.slice(2)], { stdio: 'inherit' });
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => child.kill(signal));
  child.on('exit', (code) => process.exit(code ?? 1));
}
