import type { JobOptions } from '../jobs/job.ts';

/** Progress on one line of a terminal, or a line for each stage in a log. The first Ctrl-C cancels. */
export function terminalJob(): { options(subject: string): JobOptions; clear(): void } {
  const controller = new AbortController();
  process.once('SIGINT', () => controller.abort());
  const { stderr } = process;
  const clear = () => {
    if (stderr.isTTY) stderr.write('\r\x1b[K');
  };
  let last = '';
  return {
    clear,
    options: (subject) => ({
      signal: controller.signal,
      onProgress({ stage, fraction }) {
        const line = `${subject}: ${stage}`;
        clear();
        if (stderr.isTTY) stderr.write(`${line} ${Math.floor(100 * fraction)} %`.slice(1 - (stderr.columns || 80)));
        else if (line !== last) stderr.write(`${line}\n`);
        last = line;
      },
    }),
  };
}
