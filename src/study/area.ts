/** GeoJSON inside a study: an operating area, a track, or the extent of a deployment. */
import { z } from 'zod';

export const MAX_AREA_VERTICES = 20_000;

const position = z.tuple([z.number().min(-180).max(180), z.number().min(-90).max(90)], z.number());
const line = z.array(position).min(2).max(MAX_AREA_VERTICES);
const rings = z.array(z.array(position).min(4).max(MAX_AREA_VERTICES)).min(1);

// GeoJSON allows foreign members, so these objects drop unknown keys instead of refusing them.
const geometry = z.discriminatedUnion('type', [
  z.object({ type: z.literal('Polygon'), coordinates: rings }),
  z.object({ type: z.literal('MultiPolygon'), coordinates: z.array(rings).min(1) }),
  z.object({ type: z.literal('LineString'), coordinates: line }),
  z.object({ type: z.literal('MultiLineString'), coordinates: z.array(line).min(1) }),
]);
const feature = z.object({ type: z.literal('Feature'), geometry });

export const areaSchema = z.discriminatedUnion('type', [
  ...geometry.options,
  feature,
  z.object({ type: z.literal('FeatureCollection'), features: z.array(feature).min(1) }),
]);

export type Area = z.infer<typeof areaSchema>;
