/** Long work that the page starts, follows and may cancel. */
import { randomUUID } from 'node:crypto';
import { CancelledError, InputError, messageOf } from '../../src/errors.ts';
import type { JobOptions, Progress } from '../jobs/job.ts';

/** `yields` is never sent: it carries the type of the result to the page. */
export interface Ticket<Result> {
  jobId: string;
  yields?: Result;
}

export type JobState<Result = unknown> =
  | { status: 'running'; progress: Progress }
  | { status: 'done'; result: Result }
  | { status: 'failed'; message: string }
  | { status: 'cancelled' };

interface Job {
  state: JobState;
  controller: AbortController;
  ended: Promise<void>;
}

const PROGRESS_EVERY_MS = 150;
const KEPT_AFTER_END_MS = 120_000;

export class Jobs {
  readonly #jobs = new Map<string, Job>();

  start<Result>(work: (options: Required<JobOptions>) => Promise<Result>): Ticket<Result> {
    const jobId = randomUUID();
    const job: Job = {
      state: { status: 'running', progress: { stage: 'Starting', fraction: 0 } },
      controller: new AbortController(),
      ended: Promise.resolve(),
    };
    const onProgress = (progress: Progress) => {
      if (job.state.status === 'running') job.state = { status: 'running', progress };
    };
    const run = async () => {
      try {
        job.state = { status: 'done', result: await work({ signal: job.controller.signal, onProgress }) };
      } catch (error) {
        const cancelled = error instanceof CancelledError || job.controller.signal.aborted;
        job.state = cancelled ? { status: 'cancelled' } : { status: 'failed', message: messageOf(error) };
      }
      setTimeout(() => this.#jobs.delete(jobId), KEPT_AFTER_END_MS).unref();
    };
    job.ended = run();
    this.#jobs.set(jobId, job);
    return { jobId };
  }

  /** Answers when the job ends, or after a moment with its progress. */
  async follow(jobId: string): Promise<JobState> {
    const job = this.#find(jobId);
    await Promise.race([job.ended, new Promise((resolve) => setTimeout(resolve, PROGRESS_EVERY_MS))]);
    return job.state;
  }

  cancel(jobId: string): void {
    this.#find(jobId).controller.abort();
  }

  async cancelAll(): Promise<void> {
    const jobs = [...this.#jobs.values()];
    for (const { controller } of jobs) controller.abort();
    await Promise.all(jobs.map(({ ended }) => ended));
  }

  #find(jobId: string): Job {
    const job = this.#jobs.get(jobId);
    if (!job) throw new InputError('That job is no longer known. Start it again.');
    return job;
  }
}
