import type { Command } from 'commander';
import { SOFTWARE } from '../../src/software.ts';
import { readUserFile } from '../files.ts';
import { type Verdict, verifyFiling } from '../filing/verify.ts';
import { Engine } from '../jobs/engine.ts';
import { numberFlag, print, repeated } from './output.ts';
import { terminalJob } from './progress.ts';

const MAX_FILE_BYTES = 500 * 2 ** 20;
const LISTED = 20;

function asText(file: string, { matches, differences, recomputed, software }: Verdict): string {
  const kinds = [...new Set(differences.map(({ what }) => what))];
  const lines = matches
    ? [`${file} matches: its study, on the same terrain, gives the same zones.`]
    : [
        `${file} does not match. What differs: ${kinds.join(', ')}.`,
        ...differences.slice(0, LISTED).map(({ what, message }) => `  ${what}: ${message}`),
      ];
  if (differences.length > LISTED) lines.push(`  … and ${differences.length - LISTED} more.`);
  if (!recomputed) lines.push('The zones themselves were therefore not compared.');
  else if (software?.version !== SOFTWARE.version) {
    lines.push(
      `It was made by version ${software?.version}, and this is ${SOFTWARE.version}, so wording was not compared.`,
    );
  }
  // The file is someone else's, and a terminal would obey an escape sequence in it.
  return lines.map((line) => line.replace(/\p{Cc}/gu, ' ')).join('\n');
}

export function define(command: Command): void {
  command
    .argument('<file>', 'a .geojson or .zip export')
    .option('--terrain <path>', 'a file or folder that holds the terrain, if it has moved (repeats)', repeated)
    .option('--workers <count>', 'worker threads (default: one for each processor)', numberFlag('--workers'))
    .action(async (file: string) => {
      const flags = command.optsWithGlobals<{ json?: boolean; terrain?: string[]; workers?: number }>();
      const bytes = await readUserFile(file, MAX_FILE_BYTES);
      const engine = new Engine({ workers: flags.workers, keptBytes: 0, foreground: true, sweepsHere: true });
      const job = terminalJob();
      try {
        const verdict = await verifyFiling(engine, bytes, file, { terrain: flags.terrain, ...job.options(file) });
        job.clear();
        print(flags, verdict, () => asText(file, verdict));
        if (!verdict.matches) process.exitCode = 1;
      } finally {
        job.clear();
        await engine.close();
      }
    });
}
