import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { claimChunks, sharedCounters } from '../../../main/jobs/job.ts';
import { WorkerPool } from '../../../main/jobs/pool.ts';
import { scratchFolder } from '../../support/environment.js';

const script = join(scratchFolder(), 'worker.mjs');

test('a worker that dies fails its own task with a clear message, and is replaced', async () => {
  writeFileSync(
    script,
    `import { parentPort } from 'node:worker_threads';
     parentPort.on('message', ({ name, input }) => (name === 'die' ? process.exit(1) : parentPort.postMessage({ value: input })));`,
  );
  const pool = new WorkerPool(1, script);
  const [dead, next] = await Promise.allSettled([pool.run('die'), pool.run('echo', 7)]);
  await pool.close();
  expect(dead.reason.message).toMatch(/A worker stopped before it had finished/);
  expect(next.value).toBe(7);
});

test('a worker takes its own stretch, and then the others from their far ends', () => {
  const counters = sharedCounters(7);
  const slow = claimChunks({ counters, worker: 0, workers: 2 });
  expect(slow.next().value).toBe(0);
  expect([...claimChunks({ counters, worker: 1, workers: 2 })]).toEqual([3, 4, 5, 6, 2, 1]);
  expect([...slow]).toEqual([]);
});
