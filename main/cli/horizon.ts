import { type Command, Option } from 'commander';
import { InputError } from '../../src/errors.ts';
import {
  type HorizonPair,
  type HorizonReport,
  horizonReport,
  kFromDeltaN,
  METRES_PER_FOOT,
} from '../../src/propagation/horizon.ts';
import { numberFlag, print, table } from './output.ts';

const numberOption = (flag: string, value: string, help: string) =>
  new Option(`${flag} <${value}>`, help).argParser(numberFlag(flag));

const metres = (inMetres?: number, inFeet?: number) => (inFeet === undefined ? inMetres : inFeet * METRES_PER_FOOT);

/** A plain number, or a fraction such as 4/3. */
function factor(text: string): number {
  const parts = text.split('/');
  const [top, bottom = 1] = (parts.length === 2 ? parts : [text]).map(numberFlag('--k'));
  return top / bottom;
}

function asText(report: HorizonReport): string {
  const from = (heightM: number) => `From ${Number(heightM.toFixed(1))} m, km`;
  const columns = report.otherHeightM > 0 ? 4 : 2;
  const row = (name: string, { firstKm, otherKm, totalKm }: HorizonPair) => [
    name,
    ...[firstKm, otherKm, totalKm].map((km) => km.toFixed(1)),
  ];
  const rows = [
    ['Method', from(report.heightM), from(report.otherHeightM), 'Together, km'],
    row('Geometric, k = 1', report.geometric),
    row(`Effective earth, k = ${report.k.toFixed(3)}`, report.effective),
    row('Ray traced, P.835 atmosphere', report.rayTraced),
  ];
  return [
    `Radio horizon: ${report.horizonKm.toFixed(1)} km`,
    table(rows.map((cells) => cells.slice(0, columns))),
    'Diffraction, scatter and ducting reach beyond the horizon, so it is no limit on a zone.',
  ].join('\n\n');
}

export function define(command: Command): void {
  command
    .addOption(numberOption('--height-m', 'H', 'height above a smooth earth').conflicts('heightFt'))
    .addOption(numberOption('--height-ft', 'H', 'the same, in feet'))
    .addOption(numberOption('--other-height-m', 'H', 'of a second station (default: 0)').conflicts('otherHeightFt'))
    .addOption(numberOption('--other-height-ft', 'H', 'the same, in feet'))
    .addOption(
      new Option('--k <K>', 'effective earth-radius factor (default: 4/3)').argParser(factor).conflicts('deltaN'),
    )
    .addOption(numberOption('--delta-n', 'N', 'fall of refractivity through the lowest km, instead of k'))
    .action(() => {
      const options = command.optsWithGlobals();
      const heightM = metres(options.heightM, options.heightFt);
      if (heightM === undefined) throw new InputError('Give --height-m or --height-ft.');
      const report = horizonReport({
        heightM,
        otherHeightM: metres(options.otherHeightM, options.otherHeightFt),
        k: options.deltaN === undefined ? options.k : kFromDeltaN(options.deltaN),
      });
      print(options, report, () => asText(report));
    });
}
