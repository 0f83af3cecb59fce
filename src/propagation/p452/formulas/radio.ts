export const EARTH_RADIUS_KM: number = 6371;

/** What is the same on every path of a study. */
export class Radio {
  readonly frequencyGHz: number;
  /** log10 and the cube root of the frequency in GHz. */
  readonly logFrequency: number;
  readonly cbrtFrequency: number;
  readonly wavelengthM: number;
  readonly vertical: boolean;
  readonly n0: number;
  /** a_e and a_β */
  readonly medianRadiusKm: number;
  readonly betaRadiusKm: number;
  /** γ at 3 g/m³, for troposcatter. */
  readonly scatterGasDbPerKm: number;

  constructor(frequencyGHz: number, vertical: boolean, deltaN: number, n0: number, scatterGasDbPerKm: number) {
    this.frequencyGHz = frequencyGHz;
    this.logFrequency = Math.log10(frequencyGHz);
    this.cbrtFrequency = Math.cbrt(frequencyGHz);
    // The exact speed of light would move the ITU's examples by 0.0002 dB.
    this.wavelengthM = 0.2998 / frequencyGHz;
    this.vertical = vertical;
    this.n0 = n0;
    this.medianRadiusKm = (EARTH_RADIUS_KM * 157) / (157 - deltaN); // (5), (6a)
    this.betaRadiusKm = EARTH_RADIUS_KM * 3; // (6b)
    this.scatterGasDbPerKm = scatterGasDbPerKm;
  }
}
