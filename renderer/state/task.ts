import { signal } from '@preact/signals';
import type { Progress } from '../../main/api/types.ts';
import { CancelledError, messageOf } from '../../src/errors.ts';
import type { Following } from '../service/client.ts';

/** Work that a panel or a dialog starts, with its progress and its failure. */
export class Task {
  readonly progress = signal<Progress | null>(null);
  readonly failure = signal<string | null>(null);
  #controller = new AbortController();

  get busy(): boolean {
    return this.progress.value !== null;
  }

  /** Takes the place of any work that is still running. */
  async run(stage: string, work: (following: Required<Following>) => unknown): Promise<void> {
    this.cancel();
    this.#controller = new AbortController();
    const { signal } = this.#controller;
    const onProgress = (progress: Progress) => {
      if (!signal.aborted && progress.stage !== 'Starting') this.progress.value = progress;
    };
    this.failure.value = null;
    onProgress({ stage, fraction: 0 });
    try {
      await work({ signal, onProgress });
    } catch (error) {
      if (!signal.aborted && !(error instanceof CancelledError)) this.failure.value = messageOf(error);
    }
    if (!signal.aborted) this.progress.value = null;
  }

  cancel(): void {
    this.#controller.abort();
    this.progress.value = null;
  }
}
