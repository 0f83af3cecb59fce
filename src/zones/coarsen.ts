import { MIN_RADIALS } from './failing.ts';
import { FLAG_GAP, FLAG_SEA, type LossField, totalLossDb } from './field.ts';

/**
 * A smaller field for pictures and live redrawing. Each new sample takes the least loss of the old ones nearest to it,
 * and counts as sea only if they all are, so its zones err outward.
 */
export function coarsenField(field: LossField, maxSamples: number): LossField {
  const excess = (field.radials * field.samples) / maxSamples;
  if (excess <= 1) return field;
  const floor = Math.min(MIN_RADIALS, Math.ceil(2 * Math.sqrt(maxSamples)));
  const radials = Math.min(field.radials, Math.max(floor, Math.floor(field.radials / Math.sqrt(excess))));
  const samples = Math.max(1, Math.min(field.samples, Math.floor(maxSamples / radials)));
  const lossDb = new Float32Array(radials * samples).fill(Number.POSITIVE_INFINITY);
  const worst = new Int32Array(radials * samples).fill(-1);
  const anyFlags = new Uint8Array(radials * samples);
  const horizonElevationDeg = new Float32Array(radials).fill(90);
  const nearest = Int32Array.from({ length: field.samples }, (_, s) =>
    Math.max(0, Math.round(((s + 1) * samples) / field.samples) - 1),
  );

  for (let radial = 0, index = 0; radial < field.radials; radial++) {
    const into = Math.round((radial * radials) / field.radials) % radials;
    horizonElevationDeg[into] = Math.min(horizonElevationDeg[into], field.horizonElevationDeg[radial]);
    for (let sample = 0; sample < field.samples; sample++, index++) {
      const cell = into * samples + nearest[sample];
      const sampleDb = totalLossDb(field, index);
      // With the sea bit inverted, "any" of that bit means any land.
      anyFlags[cell] |= field.flags[index] ^ FLAG_SEA;
      if (sampleDb < lossDb[cell] || worst[cell] < 0 || Number.isNaN(sampleDb)) {
        lossDb[cell] = sampleDb;
        worst[cell] = index;
      }
    }
  }
  const flags = anyFlags.map(
    (any, cell) => (field.flags[worst[cell]] & ~FLAG_SEA) | (any & FLAG_GAP) | (~any & FLAG_SEA),
  );
  const sampleStepM = (field.sampleStepM * field.samples) / samples;
  return { centre: field.centre, radials, samples, sampleStepM, lossDb, extraLossDb: null, flags, horizonElevationDeg };
}
