/** The building blocks of the study schema. Labels, units and help are stated here once, for forms, errors and docs. */
import { z } from 'zod';

export interface FieldText {
  title: string;
  /** One line of help. */
  description: string;
  unit?: string;
  /** What applies when the key is left out: a value, or a few words where it depends on other inputs. */
  fallback?: number | string | boolean;
}

/** A finite number in [min, max]. Parsing fills in no default, so that a report can tell what the analyst chose. */
export function quantity(min: number, max: number, text: FieldText) {
  return z
    .number()
    .min(min)
    .max(max)
    .meta({ ...text });
}

export function count(min: number, max: number, text: FieldText) {
  return z
    .int()
    .min(min)
    .max(max)
    .meta({ ...text });
}

export function choice<const Values extends readonly [string, ...string[]]>(values: Values, text: FieldText) {
  return z.enum(values).meta({ ...text });
}

export function flag(text: FieldText) {
  return z.boolean().meta({ ...text });
}

export function words(maxLength: number, text: FieldText) {
  return z
    .string()
    .max(maxLength)
    .meta({ ...text });
}

export function list<Item extends z.ZodType>(item: Item, maxLength: number, text: FieldText) {
  return z
    .array(item)
    .max(maxLength)
    .meta({ ...text });
}

/** An object that refuses unknown keys. */
export function group<Shape extends z.ZodRawShape>(shape: Shape, text: FieldText) {
  return z.strictObject(shape).meta({ ...text });
}

export const latitude = quantity(-90, 90, { title: 'Latitude', unit: '°', description: 'WGS84, north positive.' });
export const longitude = quantity(-180, 180, { title: 'Longitude', unit: '°', description: 'WGS84, east positive.' });

export const antennaHeightM = quantity(0.1, 20_000, {
  title: 'Antenna height',
  unit: 'm',
  description: 'Centre of the antenna above the ground or the sea. Give this or an altitude.',
});
export const altitudeM = quantity(-430, 20_000, {
  title: 'Altitude',
  unit: 'm',
  description: 'Centre of the antenna above sea level. Give this or an antenna height.',
});
