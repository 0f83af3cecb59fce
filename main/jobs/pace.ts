import { setImmediate } from 'node:timers/promises';
import type { Pace } from '../../src/aggregate/tally.ts';
import { type JobOptions, stopIfCancelled } from './job.ts';

const LONGEST_TURN_MS = 25;

/** Lets the event loop run now and then during a stage, reports its progress, and stops it if it is cancelled. */
export function paceOf(stage: string, options: JobOptions): Pace {
  let dueMs = 0;
  return async (fraction) => {
    if (performance.now() < dueMs) return;
    options.onProgress?.({ stage, fraction });
    await setImmediate();
    stopIfCancelled(options);
    dueMs = performance.now() + LONGEST_TURN_MS;
  };
}
