/** Preloaded into a measured process. As it exits, it reports what all of its threads used. */
const { writeSync } = require('node:fs');

if (require('node:worker_threads').isMainThread) {
  process.on('exit', () => writeSync(3, JSON.stringify(process.resourceUsage())));
}
