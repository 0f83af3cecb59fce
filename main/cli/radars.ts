import type { Command } from 'commander';
import { nominalGainDbi, radarAntennaOf } from '../../src/antennas/radar-antenna.ts';
import { RECOMMENDED_I_OVER_N_DB } from '../../src/link/defaults.ts';
import { INTERFERER_PRESETS, type InterfererPreset, PRESET_FIGURES, presetById } from '../../src/link/presets.ts';
import { RADARS, type Radar, radarById } from '../../src/radars/catalogue.ts';
import { receiverOf } from '../../src/radars/receiver.ts';
import { print, table } from './output.ts';

function levelsOf(system: string, mode?: string) {
  const { receiveGainDbi, ifBandwidthMHz, noiseFigureDb, noiseDbm } = receiverOf({ system, mode });
  return { receiveGainDbi, ifBandwidthMHz, noiseFigureDb, noiseDbm, thresholdDbm: noiseDbm + RECOMMENDED_I_OVER_N_DB };
}

function summaryOf({ id, name, platform, minFrequencyMHz, maxFrequencyMHz, modes, rows, notes, pointsUp }: Radar) {
  return {
    id,
    name,
    platform,
    minFrequencyMHz,
    maxFrequencyMHz,
    ...levelsOf(id),
    ...(pointsUp && { horizonGainDbi: nominalGainDbi(radarAntennaOf({ system: id })) }),
    modes: modes.map((mode) => ({ id: mode.id, name: mode.name, ...levelsOf(id, mode.id) })),
    rows,
    notes,
  };
}

type Summary = ReturnType<typeof summaryOf>;

const LEVEL_HEADS = ['Gain, dBi', 'IF, MHz', 'NF, dB', 'Noise, dBm', 'Limit, dBm'];

const levelCells = (levels: ReturnType<typeof levelsOf>) => [
  levels.receiveGainDbi.toFixed(1),
  levels.ifBandwidthMHz.toFixed(3),
  levels.noiseFigureDb.toFixed(2),
  levels.noiseDbm.toFixed(2),
  levels.thresholdDbm.toFixed(2),
];

function listText(radars: Summary[]): string {
  const rows = radars.map((radar) => [
    radar.id,
    radar.platform,
    `${radar.minFrequencyMHz}-${radar.maxFrequencyMHz}`,
    ...levelCells(radar),
  ]);
  return [
    table([['System', 'Platform', 'Range, MHz', ...LEVEL_HEADS], ...rows]),
    '',
    'The limit is I/N = -6 dB, with the highest gain and the narrowest IF. Name a system to see all of its table.',
    ...radars.flatMap(({ id, horizonGainDbi }) =>
      horizonGainDbi === undefined ? [] : [`Toward the horizon, ${id} is assumed to have ${horizonGainDbi} dBi.`],
    ),
  ].join('\n');
}

function detailText({ name, rows, modes, notes }: Summary): string {
  return [
    `${name}, Rec. ITU-R M.1463-3`,
    table([['Parameter', 'Unit', 'Value'], ...rows.map(({ label, unit, value }) => [label, unit, value])]),
    table([['Mode', 'Name', ...LEVEL_HEADS], ...modes.map((mode) => [mode.id, mode.name, ...levelCells(mode)])]),
    ...notes,
  ].join('\n\n');
}

function presetListText(): string {
  const rows = INTERFERER_PRESETS.map(({ id, name, interferer, sources }) => [
    id,
    name,
    interferer.eirpDbm.toFixed(1),
    interferer.bandwidthMHz,
    sources.eirpDbm ?? 'example',
  ]);
  return table([['Preset', 'Name', 'E.i.r.p., dBm', 'Width, MHz', 'Source of the e.i.r.p.'], ...rows]);
}

function presetText({ name, band, note, interferer, sources }: InterfererPreset): string {
  const rows = PRESET_FIGURES.filter((key) => key in interferer).map((key) => [key, sources[key] ?? 'example']);
  return [
    `${name}: ${band}. ${note}`,
    `"interferer": ${JSON.stringify(interferer, null, 2)}`,
    table([['Key', 'Source'], ...rows]),
  ].join('\n\n');
}

export function define(command: Command): void {
  command
    .argument('[id]', 'show this one in full')
    .option('--interferers', 'list the interferer presets instead')
    .action((id: string | undefined) => {
      const options = command.optsWithGlobals();
      if (options.interferers && id === undefined) return print(options, INTERFERER_PRESETS, presetListText);
      if (id === undefined) {
        const radars = RADARS.map(summaryOf);
        return print(options, radars, () => listText(radars));
      }
      if (options.interferers) return print(options, presetById(id), () => presetText(presetById(id)));
      const radar = summaryOf(radarById(id));
      print(options, radar, () => detailText(radar));
    });
}
