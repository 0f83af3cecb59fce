/** The service on 127.0.0.1, for a browser. */
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { InputError, messageOf } from '../../src/errors.ts';
import { createService } from '../api/service.ts';
import { guard } from './guard.ts';

export async function startServer({ databaseFile, port }: { databaseFile: string; port: number }) {
  const service = await createService({ databaseFile, host: { fetch: (url, init) => fetch(url, init) } });
  const token = randomBytes(24).toString('hex');
  const boundPort = (): number => (server.address() as AddressInfo).port;
  const server = createServer(
    getRequestListener(guard(service.fetch, token, boundPort), { overrideGlobalObjects: false }),
  );
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    await service.close();
    const inUse = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    throw new InputError(`Port ${port} cannot be used: ${inUse ? 'another program has it' : messageOf(error)}.`);
  }
  return {
    url: `http://127.0.0.1:${boundPort()}/${token}/`,
    async close() {
      server.close();
      server.closeAllConnections();
      await service.close();
    },
  };
}
