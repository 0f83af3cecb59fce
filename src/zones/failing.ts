/** Which samples fail, and where between a failing and a passing sample the line is drawn. */
import { FLAG_GAP, FLAG_SEA, FLAG_VISIBLE, type LossField, totalLossDb } from './field.ts';
import type { Crossing } from './trace.ts';

/** With fewer radials, the straight edges between them would cut well inside the arc that they stand for. */
export const MIN_RADIALS = 720;

/** The field itself, or one with radials added that take the worse of their two neighbours. */
export function withEnoughRadials(field: LossField, landOnly: boolean): LossField {
  if (field.radials >= MIN_RADIALS) return field;
  const { samples } = field;
  const factor = Math.ceil(MIN_RADIALS / field.radials);
  const radials = field.radials * factor;
  const lossDb = new Float32Array(radials * samples);
  const flags = new Uint8Array(radials * samples);
  for (let radial = 0; radial < radials; radial++) {
    const before = Math.floor(radial / factor) * samples;
    const after = (Math.ceil(radial / factor) % field.radials) * samples;
    for (let sample = 0; sample < samples; sample++) {
      const a = before + sample;
      const b = after + sample;
      const worse = candidateLossDb(field, b, landOnly) < candidateLossDb(field, a, landOnly) ? b : a;
      lossDb[radial * samples + sample] = totalLossDb(field, worse);
      flags[radial * samples + sample] =
        field.flags[worse] | ((field.flags[a] | field.flags[b]) & (FLAG_GAP | FLAG_VISIBLE));
    }
  }
  return { ...field, radials, lossDb, extraLossDb: null, flags };
}

/** The loss from a sample, or Infinity where the interferer may not stand. */
export function candidateLossDb(field: LossField, index: number, landOnly: boolean): number {
  return landOnly && field.flags[index] & FLAG_SEA ? Number.POSITIVE_INFINITY : totalLossDb(field, index);
}

export function fails(field: LossField, index: number, requiredLossDb: number, landOnly: boolean): boolean {
  const lossDb = candidateLossDb(field, index, landOnly);
  if (lossDb < requiredLossDb) return true;
  if (lossDb >= requiredLossDb) return false;
  const radial = Math.floor(index / field.samples);
  throw new Error(
    `The loss at sample ${index % field.samples} of radial ${radial}, or the required loss, is not a number.`,
  );
}

/** Whether the loss runs straight through these two samples of a radial and the one on either side. */
function runsStraight(field: LossField, a: number, b: number): boolean {
  const near = Math.min(a, b);
  const sample = near % field.samples;
  if (Math.abs(b - a) !== 1 || sample === 0 || sample + 2 >= field.samples) return false;
  const riseDb = totalLossDb(field, near + 1) - totalLossDb(field, near);
  const beforeDb = totalLossDb(field, near) - totalLossDb(field, near - 1);
  const afterDb = totalLossDb(field, near + 2) - totalLossDb(field, near + 1);
  return Math.abs(beforeDb - riseDb) + Math.abs(afterDb - riseDb) < 0.2 * Math.abs(riseDb);
}

/**
 * The line always lies beyond the interpolated crossing: just beyond it where the loss runs straight, and elsewhere
 * half way from there to the passing sample. It moves outward as the required loss grows.
 */
export function outwardCrossing(field: LossField, requiredLossDb: number, landOnly: boolean): Crossing {
  return (failing, passing) => {
    const passingDb = candidateLossDb(field, passing, landOnly);
    if (passingDb === Number.POSITIVE_INFINITY) return 0.98;
    const failingDb = totalLossDb(field, failing);
    const fraction = (requiredLossDb - failingDb) / (passingDb - failingDb);
    return Math.min(0.98, runsStraight(field, failing, passing) ? fraction + 0.05 : (1 + fraction) / 2);
  };
}
