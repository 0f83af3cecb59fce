import type { MultiPolygon } from 'geojson';
import { fails, outwardCrossing, withEnoughRadials } from './failing.ts';
import type { LossField } from './field.ts';
import { traceMarks } from './trace.ts';

function markRadial(field: LossField, first: number, requiredLossDb: number, landOnly: boolean, marks: Uint8Array) {
  for (let i = first; i < first + field.samples; i++) if (fails(field, i, requiredLossDb, landOnly)) marks[i] = 1;
}

/** Where the loss is less than required, with its holes and islands. No failing sample lies outside it. */
export function traceZone(coarse: LossField, requiredLossDb: number, landOnly: boolean): MultiPolygon {
  const field = withEnoughRadials(coarse, landOnly);
  const marks = new Uint8Array(field.lossDb.length);
  for (let first = 0; first < marks.length; first += field.samples)
    markRadial(field, first, requiredLossDb, landOnly, marks);
  return traceMarks(field, marks, outwardCrossing(field, requiredLossDb, landOnly));
}

/** The samples that have this flag. */
export function traceFlag(coarse: LossField, flag: number): MultiPolygon {
  const field = withEnoughRadials(coarse, false);
  const marks = new Uint8Array(field.flags.length);
  for (let i = 0; i < marks.length; i++) marks[i] = field.flags[i] & flag ? 1 : 0;
  return traceMarks(field, marks, () => 0.5);
}
