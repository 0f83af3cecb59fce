/** Runs the benchmarks on the built release: all of them, or those named, as in `npm run bench -- zones batch`. */
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';

const SUPPORT = ['run', 'measure', 'splat', 'studies'];
const all = readdirSync(import.meta.dirname)
  .flatMap((file) => (file.endsWith('.js') ? [file.slice(0, -3)] : []))
  .filter((name) => !SUPPORT.includes(name));
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !all.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". There are: ${all.join(', ')}.`);
  process.exit(2);
}

console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.versions.node}`);
for (const name of asked.length > 0 ? asked : all) {
  console.log(`\n# ${name}`);
  const env = { ...process.env, STANDOFF_BENCH_BUILD: '1' };
  const { status } = spawnSync(process.execPath, [join(import.meta.dirname, `${name}.js`)], { stdio: 'inherit', env });
  if (status !== 0) process.exitCode = 1;
}
