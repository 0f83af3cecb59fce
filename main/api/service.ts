/** The whole app as one function from a request to a response. Electron and `serve` both stand in front of it. */
import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { HTTPException } from 'hono/http-exception';
import { MissingRecordError } from '../../db/errors.ts';
import { openStore } from '../../db/store.ts';
import { InputError, messageOf } from '../../src/errors.ts';
import { MAX_FILE_BYTES } from '../../src/geo/read-features.ts';
import { Desk } from './desk.ts';
import { addExample } from './first-start.ts';
import type { Host } from './host.ts';
import type { MenuCommandId } from './menu.ts';
import { MenuQueue } from './menu-queue.ts';
import { pageRoutes, SECURITY_HEADERS } from './page.ts';
import { exportRoutes } from './routes/exports.ts';
import { fileRoutes } from './routes/files.ts';
import { mapRoutes } from './routes/map.ts';
import { pathRoutes } from './routes/paths.ts';
import { runRoutes } from './routes/runs.ts';
import { siteRoutes } from './routes/sites.ts';
import { stationRoutes } from './routes/stations.ts';
import { studyRoutes } from './routes/studies.ts';
import { terrainRoutes } from './routes/terrain.ts';
import { workspaceRoutes } from './routes/workspace.ts';

export interface Service {
  fetch(request: Request): Promise<Response>;
  sendMenuCommand(id: MenuCommandId): void;
  /** Cancels what is running, and closes the workers and the database. */
  close(): Promise<void>;
}

function apiOf(desk: Desk, menu: MenuQueue) {
  return new Hono()
    .route('/', workspaceRoutes(desk))
    .route('/sites', siteRoutes(desk))
    .route('/studies', studyRoutes(desk))
    .route('/', runRoutes(desk))
    .route('/exports', exportRoutes(desk))
    .route('/', stationRoutes(desk))
    .route('/terrain', terrainRoutes(desk))
    .route('/map', mapRoutes(desk))
    .route('/paths', pathRoutes(desk))
    .route('/files', fileRoutes(desk))
    .get('/jobs/:id', async (c) => Response.json(await desk.jobs.follow(c.req.param('id'))))
    .post('/jobs/:id/cancel', (c) => {
      desk.jobs.cancel(c.req.param('id'));
      return c.json({});
    })
    .get('/menu', async (c) => c.json(await menu.next()));
}

export type Api = ReturnType<typeof apiOf>;

function statusOf(error: Error): number {
  if (error instanceof HTTPException) return error.status;
  if (error instanceof MissingRecordError) return 404;
  return error instanceof InputError ? 400 : 500;
}

export async function createService({ databaseFile, host }: { databaseFile: string; host: Host }): Promise<Service> {
  const desk = new Desk(await openStore(databaseFile), host);
  const menu = new MenuQueue();
  await addExample(desk).catch((error) => {
    // A full disk costs the example, and the next start tries again.
    if (!(error instanceof InputError)) throw error;
  });

  const tooLarge = () => {
    throw new HTTPException(413, { message: `That is over the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB.` });
  };
  const app = new Hono()
    .use(async (c, next) => {
      await next();
      for (const [name, value] of Object.entries(SECURITY_HEADERS)) c.res.headers.set(name, value);
    })
    .use(bodyLimit({ maxSize: MAX_FILE_BYTES, onError: tooLarge }))
    .route('/api', apiOf(desk, menu))
    .route('/', pageRoutes)
    .notFound((c) => c.json({ message: 'There is no such route.' }, 404))
    .onError((error) => Response.json({ message: messageOf(error) }, { status: statusOf(error) }));

  return {
    fetch: async (request) => app.fetch(request),
    sendMenuCommand: (id) => menu.send(id),
    async close() {
      menu.release();
      await Promise.all([desk.jobs.cancelAll(), desk.engine.close(), desk.reader.close()]);
      desk.store.close();
    },
  };
}
