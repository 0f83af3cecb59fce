/**
 * The zone that must stay empty for a deployment of known density to meet the criterion. On each bearing it runs to the
 * farthest place whose loss is under one threshold, and that threshold is the least at which the rest will pass.
 */
import { budgetFigures } from '../link/budget.ts';
import { AGGREGATE_DEFAULTS } from '../study/aggregate.ts';
import { hasTerrain, isLandOnly } from '../study/plan.ts';
import type { Study } from '../study/schema.ts';
import { candidateLossDb } from '../zones/failing.ts';
import { type LossField, totalLossDb } from '../zones/field.ts';
import { deploymentMask } from './deployment-mask.ts';
import { HEARD_EVERYWHERE, ratioOf, scanOf, separationDeg, stepAzimuthDeg } from './scan.ts';
import type { Pace } from './tally.ts';

export interface EmptyZone {
  /** To be drawn from: with its extra losses folded in, and Infinity where no station may stand. */
  field: LossField;
  /** The threshold. It is never less than the required loss of one station. */
  requiredLossDb: number;
  /** At the worst pointing, as shares of the limit: all that is outside the zone, and the last tenth of the range. */
  meanLoad: number;
  rimLoad: number;
}

/** Above this share of the limit, the rim still counts. */
export const RIM_LOAD = 0.01;

const DEEPEST_DB = 200;
const PRECISION_DB = 0.01;

export function densityPerKm2Of({ aggregate }: Study): number {
  const { densityPerKm2, cellSpacingKm = Number.NaN } = aggregate?.deployment ?? {};
  return densityPerKm2 ?? 2 / (Math.sqrt(3) * cellSpacingKm ** 2);
}

/** Of the load from stations scattered at random: its mean, its variance, and the most that one station gives. */
interface Moments {
  mean: number;
  variance: number;
  largest: number;
}

/** An upper bound on the chance that such a sum is over 1: Bennett's inequality, for a compound Poisson sum. */
function chanceOverLimit({ mean, variance, largest }: Moments): number {
  if (mean >= 1) return 1;
  if (variance === 0) return 0;
  const u = (largest * (1 - mean)) / variance;
  return Math.exp((-variance / largest ** 2) * ((1 + u) * Math.log1p(u) - u));
}

/** Returns what turns the moments of each radial into those that each pointing hears. */
function listenerOf(study: Study, field: LossField): (byRadial: Moments[]) => Moments[] {
  const scan = scanOf(study);
  // A radar that moves sees a place on no fixed bearing.
  const allAtOnce = scan.antenna.pointsUp || study.radar.operatingArea !== undefined;
  const pointingsDeg = Array.from({ length: allAtOnce ? 1 : scan.count }, (_, i) => stepAzimuthDeg(scan, i));
  // Radials are shared out among slices of an eighth of a beamwidth, since they may be far coarser than the beam.
  const slices = Math.ceil((8 * 360) / scan.antenna.azimuthBeamwidthDeg);
  const perSlice = field.radials / slices;
  const weights = new Float32Array(slices * pointingsDeg.length);
  for (let slice = 0; slice < slices; slice++) {
    const azimuthDeg = (360 * slice) / slices;
    // Distant stations arrive over the radar's horizon.
    const elevationDeg = field.horizonElevationDeg[Math.round(slice * perSlice) % field.radials];
    const { weight } = allAtOnce ? HEARD_EVERYWHERE : scan.hearing(azimuthDeg, elevationDeg);
    for (let i = 0; i < pointingsDeg.length; i++)
      weights[slice * pointingsDeg.length + i] = weight(separationDeg(pointingsDeg[i], azimuthDeg));
  }

  return (byRadial) => {
    const heard = pointingsDeg.map(() => ({ mean: 0, variance: 0, largest: 0 }));
    for (let slice = 0; slice < slices; slice++) {
      const [from, to] = [(slice - 0.5) * perSlice, (slice + 0.5) * perSlice];
      let [mean, variance, largest] = [0, 0, 0];
      for (let radial = Math.round(from); radial - 0.5 < to; radial++) {
        const share = Math.min(to, radial + 0.5) - Math.max(from, radial - 0.5);
        const moments = byRadial[(radial + field.radials) % field.radials];
        mean += share * moments.mean;
        variance += share * moments.variance;
        largest = Math.max(largest, moments.largest);
      }
      for (let i = 0; i < heard.length && mean > 0; i++) {
        const weight = weights[slice * heard.length + i];
        heard[i].mean += weight * mean;
        heard[i].variance += weight * weight * variance;
        heard[i].largest = Math.max(heard[i].largest, weight * largest);
      }
    }
    return heard;
  };
}

const greatest = (all: Moments[], key: keyof Moments) => all.reduce((most, moments) => Math.max(most, moments[key]), 0);

/**
 * Gives each sample the least loss of itself and the two before it. The last visible part of a ridge can lie past its
 * last failing sample, tens of dB stronger than the samples there, and among thousands of stations one will find it.
 */
function spreadOutward(lossDb: Float32Array, samples: number): void {
  for (let start = 0; start < lossDb.length; start += samples) {
    for (let i = start + samples - 1; i > start; i--) {
      lossDb[i] = Math.min(lossDb[i], lossDb[i - 1], lossDb[Math.max(start, i - 2)]);
    }
  }
}

export async function findEmptyZone(study: Study, field: LossField, pace: Pace): Promise<EmptyZone> {
  const { radials, samples } = field;
  const { requiredLossDb } = budgetFigures(study);
  const risk = 1 - (study.aggregate?.deployment?.confidencePercent ?? AGGREGATE_DEFAULTS.confidencePercent) / 100;
  const { inside, goesBeyond } = await deploymentMask(study, field, (fraction) => pace(fraction / 2));
  const listen = listenerOf(study, field);
  // Sample s stands for a cell that is s + 1 steps out.
  const stationsPerStep = (densityPerKm2Of(study) * 2 * Math.PI * (field.sampleStepM / 1000) ** 2) / radials;

  const lossDb = new Float32Array(radials * samples);
  const loads = new Float32Array(radials * samples);
  const rim: Moments[] = [];
  const landOnly = isLandOnly(study);
  for (let radial = 0; radial < radials; radial++) {
    let rimMean = 0;
    for (let sample = 0, i = radial * samples; sample < samples; sample++, i++) {
      lossDb[i] = inside && !inside[i] ? Infinity : candidateLossDb(field, i, landOnly);
      loads[i] = ratioOf(requiredLossDb - lossDb[i]);
      if (Number.isNaN(loads[i])) throw new Error(`The loss at sample ${sample} of radial ${radial} is not a number.`);
      // The rim speaks for what lies beyond it, which may hold stations where the rim itself has none.
      if (goesBeyond && sample + 1 >= 0.9 * samples)
        rimMean += stationsPerStep * (sample + 1) * ratioOf(requiredLossDb - totalLossDb(field, i));
    }
    rim.push({ mean: rimMean, variance: 0, largest: 0 });
    await pace(0.5);
  }

  const outside = async (extraDb: number, fraction: number) => {
    const most = ratioOf(-extraDb);
    const byRadial: Moments[] = [];
    for (let radial = 0; radial < radials; radial++) {
      let [mean, variance, largest] = [0, 0, 0];
      for (let step = samples; step > 0; step--) {
        const load = loads[radial * samples + step - 1];
        if (load > most) break;
        mean += step * load;
        variance += step * load * load;
        if (load > largest) largest = load;
      }
      byRadial.push({ mean: mean * stationsPerStep, variance: variance * stationsPerStep, largest });
      await pace(fraction);
    }
    const heard = listen(byRadial);
    const passes = heard.reduce((chance, moments) => chance + chanceOverLimit(moments), 0) <= risk;
    return { extraDb, passes, meanLoad: greatest(heard, 'mean'), largest: greatest(byRadial, 'largest') };
  };

  let found = await outside(0, 0.5);
  if (!found.passes) {
    found = await outside(DEEPEST_DB, 0.5);
    for (let failingDb = 0, round = 1; found.extraDb - failingDb > PRECISION_DB; round++) {
      const middle = await outside((failingDb + found.extraDb) / 2, 0.5 + round / 32);
      if (middle.passes) found = middle;
      else failingDb = middle.extraDb;
    }
    // The line is moved out to the strongest sample that was kept, so that all beyond it has been counted.
    if (found.largest > 0) found.extraDb = -10 * Math.log10(found.largest);
  }
  if (hasTerrain(study)) spreadOutward(lossDb, samples);
  return {
    field: { ...field, lossDb, extraLossDb: null },
    requiredLossDb: requiredLossDb + found.extraDb,
    meanLoad: found.meanLoad,
    rimLoad: greatest(listen(rim), 'mean'),
  };
}
