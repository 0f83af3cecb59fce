import { findRadar, RADARS } from '../../src/radars/catalogue.ts';
import type { Option } from './controls.tsx';

export const SYSTEM_OPTIONS = RADARS.map(
  ({ id, name, platform }): Option => [id, `${name}, ${platform.replaceAll('-', ' ')}`],
);

export function systemHelp(id: unknown): string {
  const radar = findRadar(String(id));
  if (!radar) return 'A radar of Rec. ITU-R M.1463-3.';
  return `M.1463-3: ${radar.receiveGainDbi} dBi, IF ${radar.ifBandwidthMHz} MHz, noise figure ${radar.noiseFigureDb} dB.`;
}

/** The band of the system, for a field's range. */
export function bandOf(id: unknown): { min: number; max: number } | undefined {
  const radar = findRadar(String(id));
  return radar && { min: radar.minFrequencyMHz, max: radar.maxFrequencyMHz };
}
