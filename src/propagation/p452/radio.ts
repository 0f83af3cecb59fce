/** What is the same on every path of a study. */
import { checkRange } from '../../errors.ts';
import { specificAttenuationDbPerKm } from '../gases.ts';

export const P452_LABEL = 'Rec. ITU-R P.452-18';
export const P452_TIME_PERCENT = { min: 0.001, max: 50 };
export const EARTH_RADIUS_KM = 6371;

export interface RadioSettings {
  frequencyMHz: number;
  polarization: 'vertical' | 'horizontal';
  deltaN: number;
  n0: number;
  /** Of dry air. */
  pressureHpa: number;
  temperatureC: number;
}

export interface Radio extends RadioSettings {
  frequencyGHz: number;
  /** log10 and the cube root of the frequency in GHz. */
  logFrequency: number;
  cbrtFrequency: number;
  wavelengthM: number;
  /** a_e and a_β */
  medianRadiusKm: number;
  betaRadiusKm: number;
  /** γ at 3 g/m³, for troposcatter. */
  scatterGasDbPerKm: number;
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
  const frequencyGHz = frequencyMHz / 1000;
  return {
    frequencyMHz,
    polarization,
    deltaN,
    n0,
    pressureHpa,
    temperatureC,
    frequencyGHz,
    logFrequency: Math.log10(frequencyGHz),
    cbrtFrequency: Math.cbrt(frequencyGHz),
    // The exact speed of light would move the ITU's examples by 0.0002 dB.
    wavelengthM: 0.2998 / frequencyGHz,
    medianRadiusKm: (EARTH_RADIUS_KM * 157) / (157 - deltaN), // (5), (6a)
    betaRadiusKm: EARTH_RADIUS_KM * 3, // (6b)
    scatterGasDbPerKm: gasDbPerKm(settings, 3),
  };
}
