import type { Command } from 'commander';
import { InputError } from '../../src/errors.ts';
import { parseLatLon } from '../../src/geo/coordinates.ts';
import type { LinkReport } from '../../src/link/report.ts';
import { Engine } from '../jobs/engine.ts';
import { readStudyFile } from '../study-file.ts';
import { print, printWarnings, table } from './output.ts';

function reportText(report: LinkReport): string {
  const { model, profile } = report;
  const mechanisms = Object.entries(report.mechanismLossDb).map(([name, lossDb]) => [
    name,
    lossDb.toFixed(2),
    name === report.mechanism ? 'rules' : '',
  ]);
  return [
    `${report.distanceKm.toFixed(3)} km from the radar on a bearing of ${report.azimuthDeg.toFixed(2)}°, ${profile.lineOfSight ? 'in' : 'out of'} sight`,
    `${model.label}${model.id === 'free-space' ? '' : `, ${model.timePercent} % of the time`}`,
    '',
    table([['Mechanism', 'Loss, dB', ''], ...mechanisms]),
    '',
    table([['Budget', 'Value', ''], ...report.budget.map((line) => [line.label, line.value.toFixed(2), line.unit])]),
    '',
    `${report.passes ? 'Passes' : 'FAILS'} by ${Math.abs(report.marginDb).toFixed(2)} dB.`,
  ].join('\n');
}

export function define(command: Command): void {
  command
    .argument('<study>', 'a study file')
    .requiredOption('--at <lat,lon>', 'where the interferer stands')
    .action(async (file: string) => {
      const flags = command.optsWithGlobals<{ json?: boolean; at: string }>();
      const at = parseLatLon(flags.at);
      const study = await readStudyFile(file);
      const engine = new Engine();
      try {
        const report = await engine.link(study, at);
        printWarnings(report.warnings);
        print(flags, report, () => reportText(report));
      } catch (error) {
        throw error instanceof InputError ? new InputError(`${file}: ${error.message}`) : error;
      } finally {
        await engine.close();
      }
    });
}
