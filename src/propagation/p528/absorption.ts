import { specificAttenuationDbPerKm } from '../gases.ts';
import { ATMOSPHERE_TOP_KM, airAt } from './atmosphere.ts';

/** dB/km, by height in km. */
export type Absorption = (heightKm: number) => number;

const STEP_KM = 0.1;

/** Summing 79 lines for every shell of every ray is slow. Interpolating their logarithm costs under 0.0001 dB. */
export function absorptionAt(frequencyMHz: number): Absorption {
  const logs = new Float64Array(ATMOSPHERE_TOP_KM / STEP_KM + 2).fill(Number.NaN);
  const logAt = (i: number) => {
    if (Number.isNaN(logs[i])) {
      const { pressureHpa, vapourPressureHpa, temperatureK } = airAt(i * STEP_KM);
      logs[i] = Math.log(specificAttenuationDbPerKm(frequencyMHz / 1000, pressureHpa, vapourPressureHpa, temperatureK));
    }
    return logs[i];
  };
  return (heightKm) => {
    const i = Math.floor(heightKm / STEP_KM);
    const below = logAt(i);
    return Math.exp(below + (heightKm / STEP_KM - i) * (logAt(i + 1) - below));
  };
}
