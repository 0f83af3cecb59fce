/** Choosing files and folders: in a native dialog where there is one, and otherwise in a dialog of the page. */
import { readdir, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Hono } from 'hono';
import { z } from 'zod';
import { InputError } from '../../../src/errors.ts';
import { fileError } from '../../files.ts';
import type { Desk } from '../desk.ts';
import { body, pathText } from '../edge.ts';

const LISTED_ENTRIES = 2000;

export const pickRequest = {
  title: z.string().max(200),
  kind: z.enum(['file', 'files', 'folder']),
  filters: z.array(z.strictObject({ name: z.string(), extensions: z.array(z.string()) })).optional(),
};

/** A path as people paste it: in quotes, from `~`, or as a file address. */
function typedPath(text: string): string {
  const bare = text.trim().replace(/^(["'])(.*)\1$/, '$2');
  const path = bare.startsWith('file://') ? fileURLToPath(bare) : bare.replace(/^~(?=$|[\\/])/, homedir());
  return isAbsolute(path) ? resolve(path) : resolve(process.cwd(), path);
}

async function isFolder(path: string): Promise<boolean> {
  try {
    return (await stat(path)).isDirectory();
  } catch (error) {
    throw fileError(path, 'opened', error);
  }
}

async function listFolder(folder: string) {
  const found = await readdir(folder, { withFileTypes: true }).catch((error) => {
    throw fileError(folder, 'opened', error);
  });
  const entries = await Promise.all(
    found
      .filter(({ name }) => !name.startsWith('.'))
      .map(async (entry) => {
        const path = join(folder, entry.name);
        const folderLike = entry.isSymbolicLink() ? await isFolder(path).catch(() => false) : entry.isDirectory();
        return { name: entry.name, path, isFolder: folderLike };
      }),
  );
  const { compare } = new Intl.Collator('en', { numeric: true });
  entries.sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || compare(a.name, b.name));
  return { folder, parent: dirname(folder), entries: entries.slice(0, LISTED_ENTRIES), count: entries.length };
}

export function pathRoutes({ host, chosen, jobs }: Desk) {
  const refuseBesideNativeDialogs = () => {
    if (host.pickPaths) throw new InputError("Choose the path in the system's own dialog.");
  };
  return new Hono()
    .post('/pick', body(pickRequest), async (c) => {
      const paths = (await host.pickPaths?.(c.req.valid('json'))) ?? [];
      return c.json(paths.map((path) => chosen.add(path)));
    })
    .post('/browse', body({ path: pathText.optional() }), (c) => {
      refuseBesideNativeDialogs();
      const ticket = jobs.start(async () => {
        const path = typedPath(c.req.valid('json').path ?? '~');
        return listFolder((await isFolder(path)) ? path : dirname(path));
      });
      return c.json(ticket);
    })
    .post('/choose', body({ path: pathText, kind: pickRequest.kind }), (c) => {
      refuseBesideNativeDialogs();
      const { path: text, kind } = c.req.valid('json');
      const ticket = jobs.start(async () => {
        const path = typedPath(text);
        if ((await isFolder(path)) && kind === 'file') throw new InputError(`${path}: is a folder. Choose a file.`);
        return chosen.add(path);
      });
      return c.json(ticket);
    });
}

export type Listing = Awaited<ReturnType<typeof listFolder>>;
