/** Random time percentages and activity. A station's draws depend on the seed and on that station alone. */
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';
import { normalQuantile } from '../propagation/normal.ts';
import { AGGREGATE_DEFAULTS } from '../study/aggregate.ts';
import { modelOf } from '../study/plan.ts';
import type { Study } from '../study/schema.ts';
import type { Station } from './result.ts';
import { ratioOf } from './scan.ts';

export interface DrawSettings {
  draws: number;
  seed: number;
  percentile: number;
  commonTime: boolean;
}

export function drawSettingsOf({ aggregate }: Study): DrawSettings | null {
  if (!aggregate?.monteCarlo) return null;
  const {
    draws = AGGREGATE_DEFAULTS.draws,
    seed = AGGREGATE_DEFAULTS.seed,
    percentile = AGGREGATE_DEFAULTS.percentile,
    commonTime = false,
  } = aggregate.monteCarlo;
  return { draws, seed, percentile, commonTime };
}

/** The percentages at which each path is computed, across the model's range. */
export function percentLadder(study: Study): number[] {
  const { id } = modelOf(study);
  if (id === 'free-space') return [50];
  if (id === 'p528') return [1, 2, 5, 10, 20, 30, 50, 70, 90, 99];
  const common = [0.1, 0.3, 1, 2, 5, 10, 15, 20, 30, 40];
  return study.propagation?.worstMonth ? [0.012, ...common, 46] : [0.001, 0.01, ...common, 50];
}

/**
 * Loss by the normal deviate of the time percentage: straight between the ladder's rungs. It errs toward protection
 * elsewhere. Above the last rung the loss rises no further; below the first it goes on falling, at the steepest slope
 * of the first three; and a loss is never more than that at a higher percentage.
 */
export function lossByDeviate(percents: number[], lossesDb: number[]): (deviate: number) => number {
  const deviates = percents.map((percent) => normalQuantile(percent / 100));
  const rungsDb = lossesDb.map((_, i) => Math.min(...lossesDb.slice(i)));
  const slopes = rungsDb.slice(1).map((lossDb, i) => (lossDb - rungsDb[i]) / (deviates[i + 1] - deviates[i]));
  const tailSlope = Math.max(0, ...slopes.slice(0, 3));
  return (deviate) => {
    let i = slopes.length;
    if (deviate >= deviates[i]) return rungsDb[i];
    while (i >= 0 && deviate < deviates[i]) i--;
    return i < 0 ? rungsDb[0] + tailSlope * (deviate - deviates[0]) : rungsDb[i] + slopes[i] * (deviate - deviates[i]);
  };
}

/** Uniform numbers strictly between 0 and 1, from a stream that the text picks. */
function streamOf(text: string): () => number {
  const state = [0x811c9dc5, 0x9e3779b9, 0x85ebca6b, 0xc2b2ae35].map((start) => {
    let hash = start;
    for (let i = 0; i < text.length; i++) {
      hash = Math.imul(hash ^ text.charCodeAt(i), 0x5bd1e995);
      hash ^= hash >>> 15;
    }
    return Math.imul(hash, 0x27d4eb2d);
  });
  const generator = xoroshiro128plusFromState(state);
  return () => uniformFloat64(generator) || Number.EPSILON;
}

/** `gainDb` is the level at a deviate, relative to that at the study's time percentage. */
export function drawerOf(
  { seed, commonTime }: DrawSettings,
  { name, lat, lon }: Station,
  activityPercent: number,
  gainDb: (deviate: number) => number,
): (factors: Float64Array) => void {
  const identity = JSON.stringify([seed, name, lat, lon]);
  return (factors) => {
    const time = streamOf(commonTime ? `time ${seed}` : `time ${identity}`);
    const activity = streamOf(`activity ${identity}`);
    for (let draw = 0; draw < factors.length; draw++) {
      const share = time();
      const isOn = activityPercent === 100 || 100 * activity() < activityPercent;
      factors[draw] = isOn ? ratioOf(gainDb(normalQuantile(share))) : 0;
    }
  };
}
