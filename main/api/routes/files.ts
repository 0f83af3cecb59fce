/** Files that come from the user and go to the user. No route here takes a path. */
import { basename, extname } from 'node:path';
import { Hono } from 'hono';
import { z } from 'zod';
import { MAX_FILE_BYTES, readFeatures } from '../../../src/geo/read-features.ts';
import { readUserFile, writeFilesAtomically } from '../../files.ts';
import type { Desk } from '../desk.ts';
import { body, checked } from '../edge.ts';
import { pickRequest } from './paths.ts';

export function fileRoutes({ host, parcels }: Desk) {
  const receive = (name: string, bytes: Uint8Array) => ({ fileId: parcels.put({ name, bytes }), name });
  return new Hono()
    .post('/', checked('query', z.object({ name: z.string().min(1).max(300) })), async (c) =>
      c.json(receive(c.req.valid('query').name, new Uint8Array(await c.req.arrayBuffer()))),
    )
    .post('/pick', body({ title: pickRequest.title, filters: pickRequest.filters }), async (c) => {
      const [path] = (await host.pickPaths?.({ ...c.req.valid('json'), kind: 'file' })) ?? [];
      return c.json(path ? receive(basename(path), await readUserFile(path, MAX_FILE_BYTES)) : null);
    })
    .get('/:id', (c) => {
      const { bytes } = parcels.take(c.req.param('id'));
      return new Response(bytes as Uint8Array<ArrayBuffer>, {
        headers: { 'Content-Type': 'application/octet-stream' },
      });
    })
    .get('/:id/features', (c) => {
      const { name, bytes } = parcels.take(c.req.param('id'));
      return c.json(readFeatures(bytes, name));
    })
    .post('/:id/save', async (c) => {
      const { name, bytes } = parcels.take(c.req.param('id'));
      const ending = extname(name).slice(1);
      const filters = [{ name: ending.toUpperCase(), extensions: [ending] }];
      const path = (await host.pickSavePath?.({ title: 'Save', fileName: name, filters })) ?? null;
      if (path) await writeFilesAtomically([{ path, bytes }]);
      return c.json({ path });
    });
}
