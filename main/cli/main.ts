import { Command, CommanderError } from 'commander';
import { CancelledError, InputError, messageOf } from '../../src/errors.ts';
import { SOFTWARE } from '../../src/software.ts';

/** Each module adds its arguments, flags and action to the command that it is given. */
type Loader = () => Promise<{ define(command: Command): void }>;

// Only the command that was asked for is loaded, so that a small one answers at once.
const COMMANDS: Record<string, [summary: string, load: Loader]> = {
  zone: ['compute zones, and write maps and GIS files', () => import('./zone.ts')],
  link: ['explain the link budget from one place', () => import('./link.ts')],
  aggregate: ['sum the interference from a list of stations', () => import('./aggregate.ts')],
  verify: ['recompute an export and say whether it matches', () => import('./verify.ts')],
  radars: ['list the radars of Rec. ITU-R M.1463-3', () => import('./radars.ts')],
  horizon: ['give the distance to the radio horizon', () => import('./horizon.ts')],
  loss: ['run a propagation model on paths of your own', () => import('./loss.ts')],
  height: ['read heights from DEM files', () => import('./height.ts')],
  terrain: ['download terrain for a study', () => import('./terrain.ts')],
  sites: ['import, list and export radar sites', () => import('./sites.ts')],
  serve: ['open the app to a browser on this computer', () => import('./serve.ts')],
};

function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  process.stderr.write(`${messageOf(error)}\n`);
  if (error instanceof InputError) return 2;
  if (error instanceof CancelledError) return 130;
  if (process.env.STANDOFF_DEBUG) console.error(error);
  return 1;
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  const program = new Command('standoff')
    .description('Interference zones around L-band radars (Rec. ITU-R M.1463-3)')
    .version(SOFTWARE.version)
    .option('--json', 'print one JSON value on standard output')
    .configureHelp({ showGlobalOptions: true })
    .exitOverride();
  const asked = process.argv.slice(2).find((word) => Object.hasOwn(COMMANDS, word));
  for (const [name, [summary, load]] of Object.entries(COMMANDS)) {
    const command = program.command(name).description(summary);
    if (name === asked) (await load()).define(command);
  }
  await program.parseAsync();
} catch (error) {
  process.exitCode = exitCodeOf(error);
}
