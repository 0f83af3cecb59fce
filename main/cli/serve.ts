import type { Command } from 'commander';
import { InputError } from '../../src/errors.ts';
import { defaultDatabaseFile } from '../data-folder.ts';
import { startServer } from '../serve/server.ts';
import { numberFlag, print } from './output.ts';

export function define(command: Command): void {
  command
    .option('--port <number>', 'the port on 127.0.0.1; 0 takes any that is free', numberFlag('--port'), 0)
    .option('--db <file>', 'the database', defaultDatabaseFile())
    .action(async () => {
      const options = command.optsWithGlobals<{ port: number; db: string; json?: boolean }>();
      const { port } = options;
      if (!Number.isInteger(port) || port < 0 || port > 65_535) {
        throw new InputError(`--port: ${port} is not a whole number from 0 to 65535.`);
      }
      const server = await startServer({ databaseFile: options.db, port });
      const stopped = new Promise((resolve) => {
        for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, resolve);
      });
      print(options, { url: server.url }, () => server.url);
      await stopped;
      await server.close();
    });
}
