import type { FieldGrid } from '../../main/api/types.ts';
import type { LossField } from '../../src/zones/field.ts';

/** Null where the service no longer keeps the field. */
export async function readField(response: Pick<Response, 'headers' | 'arrayBuffer'>): Promise<LossField | null> {
  const header = response.headers.get('Field-Grid');
  if (header === null) return null;
  const { hasExtraLoss, ...grid }: FieldGrid = JSON.parse(header);
  const buffer = await response.arrayBuffer();
  const count = grid.radials * grid.samples;
  return {
    ...grid,
    lossDb: new Float32Array(buffer, 0, count),
    extraLossDb: hasExtraLoss ? new Float32Array(buffer, 4 * count, count) : null,
    flags: new Uint8Array(buffer, (hasExtraLoss ? 8 : 4) * count, count),
    horizonElevationDeg: new Float32Array(grid.radials),
  };
}
