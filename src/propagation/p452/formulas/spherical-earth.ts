/** Diffraction over a smooth sphere. */
import type { Radio } from './radio.ts';
import type { PathTerms } from './terms.ts';

/** K of (30a) and (30b) on a sphere of radius 1 km. */
function unitAdmittance(radio: Radio, permittivity: number, conductivitySPerM: number): number {
  const lossy = (18 * conductivitySPerM) / radio.frequencyGHz;
  const horizontal = 0.036 / radio.cbrtFrequency / Math.sqrt(Math.hypot(permittivity - 1, lossy));
  return radio.vertical ? horizontal * Math.hypot(permittivity, lossy) : horizontal;
}

/** F(X), eq. (34). */
function distanceTermDb(x: number): number {
  const logX = Math.log10(x);
  return x >= 1.6 ? 11 + 10 * logX - 17.6 * x : -20 * logX - 5.6488 * Math.exp(1.425 * Math.LN10 * logX);
}

const TWO_DB = Math.exp(0.1 * Math.LN10);

/** G, eqs (35) and (36), held at 2 + 20 log K or more. */
function heightGainDb(b: number, k: number): number {
  if (b <= 2) return 20 * Math.log10(Math.max(b + 0.1 * b * b * b, TWO_DB * k));
  const gainDb = 17.6 * Math.sqrt(b - 1.1) - 5 * Math.log10(b - 1.1) - 8;
  // Here the gain is over 8.9 dB, which the floor passes only for K above 2.
  return k < 2 ? gainDb : Math.max(gainDb, 2 + 20 * Math.log10(k));
}

/** One sphere at one frequency. */
export class SphericalEarth {
  readonly radiusKm: number;
  private readonly radio: Radio;
  private readonly cbrtRadius: number;
  private readonly landAdmittance: number;
  private readonly seaAdmittance: number;

  constructor(radio: Radio, radiusKm: number) {
    this.radio = radio;
    this.radiusKm = radiusKm;
    this.cbrtRadius = Math.cbrt(radiusKm);
    this.landAdmittance = unitAdmittance(radio, 22, 0.003);
    this.seaAdmittance = unitAdmittance(radio, 80, 5);
  }

  /** L_dsph, eqs (23) to (28). */
  lossDb(path: PathTerms): number {
    const { distanceKm: d, txAboveSmoothM: txM, rxAboveSmoothM: rxM } = path;
    if (txM * rxM > this.clearingProductM2(d)) return 0;
    const a = this.radiusKm;
    const roots = Math.sqrt(txM) + Math.sqrt(rxM);
    if (d >= Math.sqrt(0.002 * a) * roots) return this.firstTermDb(path, this.cbrtRadius); // (23)

    const c = (txM - rxM) / (txM + rxM); // (25d)
    const m = (250 * d * d) / (a * (txM + rxM)); // (25e)
    const angle = Math.acos(1.5 * c * Math.sqrt((3 * m) / ((m + 1) * (m + 1) * (m + 1))));
    const b = 2 * Math.sqrt((m + 1) / (3 * m)) * Math.cos(Math.PI / 3 + angle / 3); // (25c)
    const d1 = (d * (1 + b)) / 2; // (25a)
    const d2 = d - d1; // (25b)
    const clearanceM = ((txM - (500 * d1 * d1) / a) * d2 + (rxM - (500 * d2 * d2) / a) * d1) / d; // (24)
    const neededM = 17.456 * Math.sqrt((d1 * d2 * this.radio.wavelengthM) / d); // (26)
    if (clearanceM > neededM) return 0;
    const grazingRadiusKm = (500 * d * d) / (roots * roots); // (27)
    return (1 - clearanceM / neededM) * Math.max(this.firstTermDb(path, Math.cbrt(grazingRadiusKm)), 0); // (28)
  }

  /**
   * The h_t h_r above which (24) exceeds (26) wherever the least clearance lies. With g = √(d1 d2) ≤ d / 2, (24) is at
   * least g (2 √(h_t h_r) / d - 250 d / a), and (26) is 17.456 g √(λ / d).
   */
  clearingProductM2(d: number): number {
    const meanM = (125 * d * d) / this.radiusKm + 8.728 * Math.sqrt(this.radio.wavelengthM * d);
    return meanM * meanM;
  }

  /** L_dft, eq. (29). */
  private firstTermDb(path: PathTerms, cbrtRadius: number): number {
    const sea = path.seaFraction;
    const overSeaDb = sea > 0 ? this.surfaceTermDb(path, cbrtRadius, this.seaAdmittance) : 0;
    const overLandDb = sea < 1 ? this.surfaceTermDb(path, cbrtRadius, this.landAdmittance) : 0;
    return sea * overSeaDb + (1 - sea) * overLandDb;
  }

  /** Eqs (30) to (37). */
  private surfaceTermDb(path: PathTerms, cbrtRadius: number, admittance: number): number {
    const { cbrtFrequency } = this.radio;
    const k = admittance / cbrtRadius;
    const k2 = k * k;
    const beta = (1 + 1.6 * k2 + 0.67 * k2 * k2) / (1 + 4.5 * k2 + 1.53 * k2 * k2); // (31)
    const x = (21.88 * beta * cbrtFrequency * path.distanceKm) / (cbrtRadius * cbrtRadius); // (32)
    const bPerM = (0.9575 * beta * beta * cbrtFrequency * cbrtFrequency) / cbrtRadius; // (33), (36b)
    const gainsDb = heightGainDb(bPerM * path.txAboveSmoothM, k) + heightGainDb(bPerM * path.rxAboveSmoothM, k);
    return -distanceTermDb(x) - gainsDb;
  }
}
