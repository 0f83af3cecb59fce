/** The settings of a study, checked against the model's ranges. */
import { checkRange } from '../../errors.ts';
import { specificAttenuationDbPerKm } from '../gases.ts';
import { Radio } from './formulas/radio.ts';
import { Time } from './formulas/time.ts';

export const P452_LABEL = 'Rec. ITU-R P.452-18';
export const P452_TIME_PERCENT = { min: 0.001, max: 50 };
/** The worst-month percentages that (1) keeps within the model's annual range on every path. */
export const WORST_MONTH_PERCENT = { min: 0.012, max: 46 };

export interface RadioSettings {
  frequencyMHz: number;
  polarization: 'vertical' | 'horizontal';
  deltaN: number;
  n0: number;
  /** Of dry air. */
  pressureHpa: number;
  temperatureC: number;
}

function gasDbPerKm(settings: RadioSettings, vapourGPerM3: number): number {
  const temperatureK = settings.temperatureC + 273.15;
  const vapourHpa = (vapourGPerM3 * temperatureK) / 216.7;
  return specificAttenuationDbPerKm(settings.frequencyMHz / 1000, settings.pressureHpa, vapourHpa, temperatureK);
}

/** Eq. (9a). */
export function pathGasDbPerKm(settings: RadioSettings, seaFraction: number): number {
  return gasDbPerKm(settings, 7.5 + 2.5 * seaFraction);
}

export function prepareRadio(settings: RadioSettings): Radio {
  const { frequencyMHz, polarization, deltaN, n0, pressureHpa, temperatureC } = settings;
  checkRange('frequencyMHz', frequencyMHz, 100, 50_000, 'MHz', P452_LABEL);
  checkRange('deltaN', deltaN, 0, 156.9, 'N-units/km');
  checkRange('n0', n0, 100, 500, 'N-units');
  checkRange('pressureHpa', pressureHpa, 1, 1200, 'hPa');
  checkRange('temperatureC', temperatureC, -100, 100, '°C');
  return new Radio(frequencyMHz / 1000, polarization === 'vertical', deltaN, n0, gasDbPerKm(settings, 3));
}

export function prepareTime(percent: number): Time {
  checkRange('timePercent', percent, P452_TIME_PERCENT.min, P452_TIME_PERCENT.max, '%', P452_LABEL);
  const time = new Time();
  time.set(percent);
  return time;
}
