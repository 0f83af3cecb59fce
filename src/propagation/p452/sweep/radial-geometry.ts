import { CLEAR_NU, deltaBullingtonDb } from '../formulas/bullington.ts';
import { SMOOTH_TERRAIN_M } from '../formulas/ducting.ts';
import { elevationMrad } from '../formulas/elevation.ts';
import type { Int } from '../formulas/portable.ts';
import type { Radio } from '../formulas/radio.ts';
import { SphericalEarth } from '../formulas/spherical-earth.ts';
import { PathTerms } from '../formulas/terms.ts';
import { BlockMaxima } from './block-maxima.ts';
import { tabledBullingtonDb } from './bullington-table.ts';
import { CurvedProfile } from './curved-profile.ts';
import { smoothNu } from './smooth-nu.ts';

/**
 * The profile terms of every path along a radial, carried outward instead of found afresh. The radar receives at
 * point 0. `aim` fills what every path needs, and the costlier terms are filled on request.
 */
export class RadialGeometry {
  readonly terms: PathTerms = new PathTerms();
  /** d_lt + d_lr, in steps. */
  horizonSumSteps: Int = 0;

  private readonly radio: Radio;
  private readonly stepKm: number;
  private readonly median: CurvedProfile;
  private readonly beta: CurvedProfile;
  private readonly flat: CurvedProfile;
  private readonly medianSphere: SphericalEarth;
  private readonly betaSphere: SphericalEarth;
  private readonly heights: BlockMaxima;
  /** By the number of steps. */
  private readonly clearingProductsM2: Float64Array;
  /** Whether a bound shows that neither sphere adds a loss to this path. */
  private spheresClear: boolean = false;
  /** The transmitter's point. Those before it have been added. */
  private steps: Int = 1;
  /** The sums of h and of h × i over those added points. */
  private sum = Number.NaN;
  private moment = Number.NaN;
  /** h_st and h_sr */
  private txLineM = Number.NaN;
  private rxLineM = Number.NaN;
  /** Of the smooth surface for ducting, in metres a step. */
  private surfaceSlope = Number.NaN;
  private firstHorizon: Int = 0;
  private lastHorizon: Int = 0;
  private rxHorizonSlope = Number.NaN;

  constructor(radio: Radio, stepKm: number, maxSteps: Int) {
    this.radio = radio;
    this.stepKm = stepKm;
    const heights = new BlockMaxima(maxSteps + 1);
    this.heights = heights;
    this.median = new CurvedProfile(radio.medianRadiusKm, stepKm, heights.values);
    this.beta = new CurvedProfile(radio.betaRadiusKm, stepKm, heights.values);
    this.flat = new CurvedProfile(Number.POSITIVE_INFINITY, stepKm, heights.values);
    this.medianSphere = new SphericalEarth(radio, radio.medianRadiusKm);
    this.betaSphere = new SphericalEarth(radio, radio.betaRadiusKm);
    this.clearingProductsM2 = new Float64Array(maxSteps + 1);
    // What clears the more curved sphere clears both.
    const smaller = radio.medianRadiusKm < radio.betaRadiusKm ? this.medianSphere : this.betaSphere;
    for (let i = 0; i <= maxSteps; i++) this.clearingProductsM2[i] = smaller.clearingProductM2(i * stepKm);
  }

  /** `heightM` has a point for each step, and one for the radar. */
  start(heightM: Float64Array, radarAltitudeM: number): void {
    this.heights.clear();
    this.heights.values.set(heightM);
    this.median.start();
    this.beta.start();
    this.flat.start();
    this.terms.rxAltitudeM = radarAltitudeM;
    this.steps = 1;
    this.sum = 0;
    this.moment = 0;
  }

  /** Moves the transmitter outward to this point. On a clear path, the horizon distances wait for `fillHorizons`. */
  aim(steps: Int, txAltitudeM: number): void {
    const { terms, median, stepKm } = this;
    const heightM = this.heights.values;
    for (let i = this.steps; i < steps; i++) {
      const h = heightM[i];
      this.sum += h;
      this.moment += h * i;
    }
    this.steps = steps;
    terms.distanceKm = steps * stepKm;
    terms.txAltitudeM = txAltitudeM;

    median.aim(steps, terms);
    const excessSlope = median.txExcessSlope;
    const blocked = excessSlope > 0;
    terms.obstructionSlope = excessSlope;
    // Level at the transmitter is tilted from level at the radar by the angle between them at the earth's centre.
    const backSlope = -median.directSlope - (1000 * terms.distanceKm) / this.radio.medianRadiusKm;
    terms.txHorizonMrad = elevationMrad(blocked ? backSlope + excessSlope : backSlope);
    const rxSlope = blocked ? median.rxSlope : median.directSlope;
    if (rxSlope !== this.rxHorizonSlope) terms.rxHorizonMrad = elevationMrad(rxSlope);
    this.rxHorizonSlope = rxSlope;
    this.horizonSumSteps = blocked ? steps - median.hull.tangentX() + median.rxPoint : steps;

    // (161) to (164) at even steps, from the radar's end.
    const v1 = 2 * this.sum + heightM[0] + heightM[steps];
    const v2 = 6 * this.moment + heightM[0] + (3 * steps - 1) * heightM[steps];
    const squared = (steps as number) * steps;
    this.rxLineM = (2 * v1 * steps - v2) / squared;
    this.txLineM = (v2 - v1 * steps) / squared;
  }

  /** Also the effective heights, (168) to (170), and a lower bound on h_m from its likeliest points. */
  fillHorizons(): void {
    const { terms, median, steps } = this;
    const heightM = this.heights.values;
    const blocked = terms.obstructionSlope > 0;
    if (!blocked) median.clearNu(this.radio.wavelengthM, Number.NEGATIVE_INFINITY);
    const txPoint = blocked ? median.hull.tangentX() : median.clearPoint;
    const rxPoint = blocked ? median.rxPoint : median.clearPoint;
    terms.txHorizonKm = (steps - txPoint) * this.stepKm;
    terms.rxHorizonKm = rxPoint * this.stepKm;

    const txSurfaceM = Math.min(this.txLineM, heightM[steps]);
    const rxSurfaceM = Math.min(this.rxLineM, heightM[0]);
    const slope = (txSurfaceM - rxSurfaceM) / steps;
    terms.txEffectiveM = terms.txAltitudeM - txSurfaceM;
    terms.rxEffectiveM = terms.rxAltitudeM - rxSurfaceM;
    this.surfaceSlope = slope;
    this.firstHorizon = Math.min(txPoint, rxPoint);
    this.lastHorizon = Math.max(txPoint, rxPoint);
    const peak = Math.max(this.firstHorizon, Math.min(this.lastHorizon, this.heights.lastHighest));
    const atHorizonsM = Math.max(heightM[txPoint] - slope * txPoint, heightM[rxPoint] - slope * rxPoint);
    terms.roughnessM = Math.max(atHorizonsM, heightM[peak] - slope * peak) - rxSurfaceM;
  }

  /** Readies the two spheres, which diffraction needs. Among mountains their heights seldom have to be found. */
  prepareSpheres(): void {
    this.spheresClear = this.leastHeightProductM2() > this.clearingProductsM2[this.steps];
    if (!this.spheresClear) this.fillSmoothHeights();
  }

  /**
   * A lower bound on the product of the heights that `fillSmoothHeights` gives. Over a flat earth, each end's slope in
   * (165) is at most that over the median one, and at least what its median horizon keeps without the earth's bulge.
   */
  private leastHeightProductM2(): number {
    const { terms, median, steps, stepKm } = this;
    const heightM = this.heights.values;
    const bulgePerStep = (500 * stepKm) / this.radio.medianRadiusKm;
    const txPoint = median.hull.tangentX();
    const txMost = median.txExcessSlope;
    const rxMost = median.rxSlope - median.directSlope;
    const txLeast = txMost - bulgePerStep * txPoint;
    const rxLeast = rxMost - bulgePerStep * (steps - median.rxPoint);
    const highestM = stepKm * Math.max(txLeast * (steps - txPoint), rxLeast * median.rxPoint);
    const txDropM = txLeast > 0 ? (highestM * txLeast) / (txLeast + rxMost) : 0;
    const rxDropM = rxLeast > 0 ? (highestM * rxLeast) / (rxLeast + txMost) : 0;
    const txM = terms.txAltitudeM - Math.min(this.txLineM - txDropM, heightM[steps]);
    return txM * (terms.rxAltitudeM - Math.min(this.rxLineM - rxDropM, heightM[0]));
  }

  /** Eqs (165) to (167). */
  private fillSmoothHeights(): void {
    const { terms, flat, steps } = this;
    const heightM = this.heights.values;
    flat.aim(steps, terms);
    let txDropM: number = 0;
    let rxDropM: number = 0;
    const { directSlope } = flat;
    const rxSlope = flat.rxSlope - directSlope;
    if (rxSlope > 0) {
      const highestM = flat.hull.highestOver(directSlope * this.stepKm);
      const txSlope = Math.max(flat.txExcessSlope, 0);
      rxDropM = (highestM * rxSlope) / (txSlope + rxSlope);
      txDropM = highestM - rxDropM;
    }
    terms.txAboveSmoothM = terms.txAltitudeM - Math.min(this.txLineM - txDropM, heightM[steps]);
    terms.rxAboveSmoothM = terms.rxAltitudeM - Math.min(this.rxLineM - rxDropM, heightM[0]);
  }

  /** h_m, eq. (171), after `fillHorizons`. Roughness too slight to count is not searched for. */
  fillRoughness(): void {
    const { terms } = this;
    const rxSurfaceM = terms.rxAltitudeM - terms.rxEffectiveM;
    const floorM = Math.max(terms.roughnessM, SMOOTH_TERRAIN_M) + rxSurfaceM;
    terms.roughnessM =
      this.heights.highestOver(this.surfaceSlope, this.firstHorizon, this.lastHorizon, floorM) - rxSurfaceM;
  }

  /** L_d50, after `prepareSpheres`. */
  medianDiffractionDb(): number {
    const terrainDb = this.bullingtonDb(this.median);
    return this.spheresClear ? terrainDb : this.withSphereDb(terrainDb, this.medianSphere);
  }

  /** L_bulla for β0 %. */
  betaBullingtonDb(): number {
    this.beta.aim(this.steps, this.terms);
    return this.bullingtonDb(this.beta);
  }

  /** L_dβ from that, after `prepareSpheres`. */
  betaDiffractionDb(terrainDb: number): number {
    return this.spheresClear ? terrainDb : this.withSphereDb(terrainDb, this.betaSphere);
  }

  private bullingtonDb(profile: CurvedProfile): number {
    return tabledBullingtonDb(profile.nu(this.radio.wavelengthM, CLEAR_NU), this.terms.distanceKm);
  }

  private withSphereDb(terrainDb: number, sphere: SphericalEarth): number {
    const { terms } = this;
    const sphereDb = sphere.lossDb(terms);
    if (sphereDb <= 0) return terrainDb;
    const nu = smoothNu(terms, this.steps, sphere.radiusKm, this.radio.wavelengthM);
    return deltaBullingtonDb(terrainDb, sphereDb, tabledBullingtonDb(nu, terms.distanceKm));
  }
}
