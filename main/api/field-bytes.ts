import { coarsenField } from '../../src/zones/coarsen.ts';
import type { LossField, PolarGrid } from '../../src/zones/field.ts';

/** A larger field goes to the page coarsened. */
const MAX_SAMPLES = 12_000_000;

/** In the `Field-Grid` header. The body holds the losses, the extra losses if there are any, and the flags. */
export interface FieldGrid extends PolarGrid {
  hasExtraLoss: boolean;
}

export function fieldResponse(whole: LossField): Response {
  const { centre, radials, samples, sampleStepM, lossDb, extraLossDb, flags } = coarsenField(whole, MAX_SAMPLES);
  const grid: FieldGrid = { centre, radials, samples, sampleStepM, hasExtraLoss: extraLossDb !== null };
  const arrays = extraLossDb ? [lossDb, extraLossDb, flags] : [lossDb, flags];
  const bytes = Buffer.concat(arrays.map((array) => new Uint8Array(array.buffer, array.byteOffset, array.byteLength)));
  const headers = { 'Content-Type': 'application/octet-stream', 'Field-Grid': JSON.stringify(grid) };
  return new Response(bytes, { headers });
}
