import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { dataFolder } from '../../main/data-folder.ts';

test.each([
  [{ STANDOFF_DATA: 'here' }, 'win32', resolve('here')],
  [{ LOCALAPPDATA: 'Local' }, 'win32', join('Local', 'Standoff')],
  [{}, 'darwin', join(homedir(), 'Library/Application Support/Standoff')],
  [{ XDG_DATA_HOME: '/data' }, 'linux', join('/data/standoff')],
  [{ XDG_DATA_HOME: 'relative' }, 'linux', join(homedir(), '.local/share/standoff')],
])('%j on %s', (env, platform, folder) => {
  expect(dataFolder(env, platform)).toBe(folder);
});
