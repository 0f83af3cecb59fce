import { Worker } from 'node:worker_threads';
import { CancelledError, InputError, messageOf } from '../../src/errors.ts';
import { unpackedPath } from '../paths.ts';
import type { Reply, Tasks } from './tasks.ts';

const SCRIPT = unpackedPath(import.meta.url.endsWith('.ts') ? 'main/jobs/worker.ts' : 'dist/worker.js');

/** Left to itself, V8 takes tens of megabytes in each worker, and touching them costs more than it saves. */
const YOUNG_HEAP_MB = 12;

interface Order {
  name: keyof Tasks;
  input: unknown;
  resolve(value: unknown): void;
  reject(error: Error): void;
}

/** Worker threads that each take one task at a time. They start when needed, and one that dies is replaced. */
export class WorkerPool {
  readonly size: number;
  private readonly script: string;
  /** Each worker with its task, or null while it is idle. */
  private readonly workers = new Map<Worker, Order | null>();
  private queue: Order[] = [];
  private closed = false;

  constructor(size: number, script = SCRIPT) {
    this.size = size;
    this.script = script;
  }

  /** An abort rejects at once. A task that has begun runs on unless it watches a shared counter. */
  run<Name extends keyof Tasks>(name: Name, input: Parameters<Tasks[Name]>[0], signal?: AbortSignal) {
    let cancel = () => {};
    const result = new Promise<unknown>((resolve, reject) => {
      if (signal?.aborted || this.closed) throw new CancelledError();
      const order = { name, input, resolve, reject };
      cancel = () => {
        this.queue = this.queue.filter((other) => other !== order);
        reject(new CancelledError());
      };
      signal?.addEventListener('abort', cancel);
      this.queue.push(order);
      this.dispatch();
    });
    return result.finally(() => signal?.removeEventListener('abort', cancel)) as Promise<
      Awaited<ReturnType<Tasks[Name]>>
    >;
  }

  /** Lets the workers load while the caller does something else. */
  warmUp(count: number): void {
    while (!this.closed && this.workers.size < count) this.spawn();
  }

  get started(): number {
    return this.workers.size;
  }

  async close(): Promise<void> {
    this.closed = true;
    for (const order of [...this.queue.splice(0), ...this.workers.values()]) order?.reject(new CancelledError());
    await Promise.all([...this.workers.keys()].map((worker) => worker.terminate()));
  }

  private dispatch(): void {
    while (this.queue.length > 0) {
      const idle = [...this.workers].find(([, order]) => order === null)?.[0];
      const worker = idle ?? (this.workers.size < this.size ? this.spawn() : undefined);
      const order = worker && this.queue.shift();
      if (!order) return;
      try {
        worker.postMessage({ name: order.name, input: order.input });
        worker.ref();
        this.workers.set(worker, order);
      } catch (error) {
        order.reject(new Error(`The task could not be sent to a worker: ${messageOf(error)}`));
      }
    }
  }

  private spawn(): Worker {
    // Flags such as --input-type apply to the parent's script only, and stop a worker from starting.
    const worker = new Worker(this.script, {
      execArgv: [],
      resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MB },
    });
    let cause = 'it exited';
    worker.on('message', (reply: Reply) => {
      const order = this.workers.get(worker);
      this.workers.set(worker, null);
      worker.unref();
      if ('value' in reply) order?.resolve(reply.value);
      else
        order?.reject(
          reply.badInput
            ? new InputError(reply.message)
            : Object.assign(new Error(reply.message), { stack: reply.stack }),
        );
      this.dispatch();
    });
    worker.on('error', (error) => {
      cause = messageOf(error);
    });
    worker.on('exit', () => {
      this.workers
        .get(worker)
        ?.reject(new Error(`A worker stopped before it had finished (${cause}). Nothing was lost: try again.`));
      this.workers.delete(worker);
      this.dispatch();
    });
    // An idle worker must not keep the process alive.
    worker.unref();
    this.workers.set(worker, null);
    return worker;
  }
}
