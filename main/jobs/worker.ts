import { parentPort } from 'node:worker_threads';
import { InputError, messageOf } from '../../src/errors.ts';
import { type Reply, TASKS, type Tasks } from './tasks.ts';

const send = (reply: Reply) => parentPort?.postMessage(reply);

parentPort?.on('message', async ({ name, input }: { name: keyof Tasks; input: never }) => {
  try {
    send({ value: await TASKS[name](input) });
  } catch (error) {
    const stack = error instanceof Error ? error.stack : undefined;
    send({ message: messageOf(error), stack, badInput: error instanceof InputError });
  }
});
