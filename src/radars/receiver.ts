/** A radar's receiver, from the catalogue's mode and the study's overrides. */
import { InputError } from '../errors.ts';
import type { StudyRadar } from '../study/radar.ts';
import { type RadarMode, radarById } from './catalogue.ts';

const BOLTZMANN_J_PER_K = 1.380649e-23;
const KTB_DBM_IN_1_MHZ = 10 * Math.log10(BOLTZMANN_J_PER_K * 290 * 1e6) + 30;

export interface Receiver {
  mode: RadarMode;
  /** In the main beam. */
  receiveGainDbi: number;
  ifBandwidthMHz: number;
  noiseFigureDb: number;
  noiseDbm: number;
}

export function receiverOf(
  radar: Pick<StudyRadar, 'system' | 'mode' | 'receiveGainDbi' | 'ifBandwidthMHz' | 'noiseFigureDb'>,
): Receiver {
  const system = radarById(radar.system);
  const mode = radar.mode === undefined ? system.modes[0] : system.modes.find(({ id }) => id === radar.mode);
  if (!mode) throw new InputError(`"${radar.mode}" is not a mode of ${system.name}.`);
  const ifBandwidthMHz = radar.ifBandwidthMHz ?? mode.ifBandwidthMHz;
  const noiseFigureDb = radar.noiseFigureDb ?? system.noiseFigureDb;
  return {
    mode,
    receiveGainDbi: radar.receiveGainDbi ?? mode.receiveGainDbi,
    ifBandwidthMHz,
    noiseFigureDb,
    noiseDbm: KTB_DBM_IN_1_MHZ + 10 * Math.log10(ifBandwidthMHz) + noiseFigureDb,
  };
}
