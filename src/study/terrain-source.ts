import { z } from 'zod';
import { choice, words } from './fields.ts';

const path = words(4096, { title: 'Path', description: 'A DEM file or a folder of them.' }).min(1);

/** A path, or a path with what its files leave unsaid. */
export const terrainSourceSchema = z.union([
  path,
  z.strictObject({
    path,
    crs: words(2000, {
      title: 'CRS',
      description: 'For files that name none: a code such as EPSG:21781, or a PROJ string.',
    }).optional(),
    heightUnit: choice(['m', 'ft', 'us-ft'], {
      title: 'Height unit',
      description: 'For files that name none.',
      fallback: 'm',
    }).optional(),
    credit: words(1000, { title: 'Credit', description: 'Printed on every export that uses these files.' }).optional(),
  }),
]);

export type TerrainSource = z.infer<typeof terrainSourceSchema>;

export function pathOfSource(source: TerrainSource): string {
  return typeof source === 'string' ? source : source.path;
}
