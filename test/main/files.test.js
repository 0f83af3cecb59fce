import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readUserFile, writeFilesAtomically } from '../../main/files.ts';
import { scratchFolder } from '../support/environment.js';

const folder = scratchFolder();

test('when one of several files cannot be written, the earlier ones are kept and nothing is left over', async () => {
  const [first, second] = [join(folder, 'first'), join(folder, 'second')];
  writeFileSync(first, 'earlier');
  mkdirSync(second);
  await expect(writeFilesAtomically([first, second].map((path) => ({ path, bytes: 'later' })))).rejects.toThrow(
    `${second}: cannot be written: it is a folder.`,
  );
  expect(readFileSync(first, 'utf8')).toBe('earlier');
  expect(readdirSync(folder)).toEqual(['first', 'second']);
});

test('a file over the limit is refused unread', async () => {
  writeFileSync(join(folder, 'large'), new Uint8Array(2 ** 21));
  await expect(readUserFile(join(folder, 'large'), 2 ** 20)).rejects.toThrow('2 MiB is over the limit of 1 MiB');
});
