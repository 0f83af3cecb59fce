/** What the benchmarks share: whole-process measurement, scratch space, and one way to print a figure. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '..');

export const reference = (...parts) =>
  resolve(process.env.STANDOFF_REFERENCE_DATA ?? join(ROOT, '../shared'), ...parts);

/** `npm run bench` builds and measures the release. A benchmark that is run alone measures the source. */
export const CLI = join(ROOT, process.env.STANDOFF_BENCH_BUILD ? 'bin/standoff.js' : 'main/cli/main.ts');

/** Runs Node with these arguments, from start to exit. */
export function measureNode(args, env = {}) {
  const start = performance.now();
  const run = spawnSync(process.execPath, ['--require', join(ROOT, 'bench/usage-probe.cjs'), ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 29,
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    env: { ...process.env, ...env },
  });
  const wallS = (performance.now() - start) / 1000;
  if (run.status !== 0) throw new Error(`${args.join(' ')} exited with ${run.status}:\n${run.stderr}`);
  const usage = JSON.parse(run.output[3]);
  const cpuS = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
  return { wallS, cpuS, peakMiB: usage.maxRSS / 1024, stdout: run.stdout, stderr: run.stderr };
}

export const measureStandoff = (args, env) => measureNode([CLI, ...args], env);

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'standoff-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Prints a figure beside its target, if it has one. A miss makes the benchmark exit 1. */
export function report(name, value, unit, { atMost, atLeast } = {}) {
  const missed = value > (atMost ?? Infinity) || value < (atLeast ?? -Infinity) || Number.isNaN(value);
  if (missed) process.exitCode = 1;
  const target = [atLeast !== undefined && `at least ${atLeast}`, atMost !== undefined && `at most ${atMost}`]
    .filter(Boolean)
    .join(', ');
  const figure = `${Number(value.toPrecision(3))} ${unit}`;
  console.log(`${name.padEnd(64)} ${figure.padStart(12)}  ${target}${missed ? '  MISSED' : ''}`.trimEnd());
}
