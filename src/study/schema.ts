/** The study: the input of the command line, the record in the database and the content of the forms. */
import { z } from 'zod';
import { aggregateSchema } from './aggregate.ts';
import { criterionSchema } from './criterion.ts';
import { count, list, words } from './fields.ts';
import { filingSchema } from './filing.ts';
import { contoursSchema, gridSchema } from './grid.ts';
import { interfererSchema } from './interferer.ts';
import { propagationSchema } from './propagation.ts';
import { radarSchema } from './radar.ts';
import { terrainSourceSchema } from './terrain-source.ts';

export const STUDY_FORMAT_VERSION = 1;

export const studySchema = z
  .strictObject({
    $schema: words(4096, { title: 'Schema', description: 'For editors; Standoff ignores it.' }).optional(),
    formatVersion: count(1, STUDY_FORMAT_VERSION, {
      title: 'Format version',
      description: 'Of the study file.',
      fallback: 1,
    }).optional(),
    name: words(200, { title: 'Name', description: 'The title of the study and of its map.' }).optional(),
    notes: words(10_000, { title: 'Notes', description: 'Free text, printed in the report.' }).optional(),
    radar: radarSchema,
    interferer: interfererSchema,
    criterion: criterionSchema.optional(),
    propagation: propagationSchema.optional(),
    terrain: list(terrainSourceSchema, 10_000, {
      title: 'Terrain',
      description: 'DEM files and folders, relative to the study file.',
      fallback: 'a smooth earth with real coasts',
    }).optional(),
    grid: gridSchema.optional(),
    contours: contoursSchema.optional(),
    aggregate: aggregateSchema.optional(),
    filing: filingSchema.optional(),
  })
  .meta({ title: 'Standoff study' });

export type Study = z.infer<typeof studySchema>;
