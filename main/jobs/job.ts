import { CancelledError } from '../../src/errors.ts';

export interface Progress {
  /** A few words for a progress bar. */
  stage: string;
  /** Of that stage, from 0 to 1. */
  fraction: number;
}

export interface JobOptions {
  /** An abort rejects the job with a CancelledError. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export function stopIfCancelled({ signal }: JobOptions): void {
  if (signal?.aborted) throw new CancelledError();
}

/** The counters that the workers of one job share, in an Int32Array: these two, and then a claim on each chunk. */
const STOPPED = 0;
const DONE = 1;
const CLAIMS = 2;

export function sharedCounters(chunks: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(4 * (CLAIMS + chunks)));
}

/** One worker's part in a job that is cut into chunks. */
export interface Share {
  counters: Int32Array;
  worker: number;
  workers: number;
}

/**
 * The chunks that this worker wins. It goes through its own stretch first, and then backward through the others',
 * so that neighbouring chunks, which need the same terrain, mostly fall to one worker.
 */
export function* claimChunks({ counters, worker, workers }: Share): Generator<number> {
  const chunks = counters.length - CLAIMS;
  const first = Math.floor((chunks * worker) / workers);
  const own = Math.floor((chunks * (worker + 1)) / workers) - first;
  for (let i = 0; i < chunks && !Atomics.load(counters, STOPPED); i++) {
    const chunk = i < own ? first + i : (first + own - 1 - i + chunks) % chunks;
    if (Atomics.exchange(counters, CLAIMS + chunk, 1) !== 0) continue;
    yield chunk;
    Atomics.add(counters, DONE, 1);
  }
}

/** Runs one share on each worker, with progress. The first failure, or an abort, stops them all. */
export async function runShares<T>(
  { chunks, workers, stage }: { chunks: number; workers: number; stage: string },
  options: JobOptions,
  run: (share: Share) => Promise<T>,
): Promise<T[]> {
  stopIfCancelled(options);
  const counters = sharedCounters(chunks);
  const report = () => options.onProgress?.({ stage, fraction: Atomics.load(counters, DONE) / chunks });
  const timer = setInterval(report, 100);
  const count = Math.min(workers, chunks);
  try {
    report();
    const results = await Promise.all(
      Array.from({ length: count }, (_, worker) => run({ counters, worker, workers: count })),
    );
    report();
    return results;
  } finally {
    clearInterval(timer);
    Atomics.store(counters, STOPPED, 1);
  }
}
