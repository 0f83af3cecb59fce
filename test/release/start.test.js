import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { ROOT, scratchFolder } from '../support/environment.js';

const folder = scratchFolder();

test.runIf(process.platform === 'linux')(
  'with no display, a start says so in one line and serves the app',
  async () => {
    const env = { ...process.env, DISPLAY: '', WAYLAND_DISPLAY: '', STANDOFF_DATA: folder };
    const child = spawn(process.execPath, ['scripts/start.js'], { cwd: ROOT, env });
    const [said, exited] = [text(child.stderr), once(child, 'exit')];
    try {
      const { value: url } = await createInterface({ input: child.stdout })[Symbol.asyncIterator]().next();
      expect(await (await fetch(url)).text()).toContain('<title>Standoff</title>');
      const { studies } = await (await fetch(`${url}api/lists`)).json();
      expect(studies.map(({ name }) => name)).toEqual([expect.stringContaining('synthetic')]);
    } finally {
      child.kill();
    }
    expect(await said).toMatch(/^No desktop window, because there is no display\..*\n$/);
    expect((await exited)[0]).toBe(0);
  },
);
