/** Checks what a request carries before a route sees it. */
import { zValidator } from '@hono/zod-validator';
import type { ValidationTargets } from 'hono';
import { z } from 'zod';
import { InputError } from '../../src/errors.ts';

export function checked<Target extends keyof ValidationTargets, Schema extends z.ZodType>(
  target: Target,
  schema: Schema,
) {
  return zValidator(target, schema, (result) => {
    if (result.success) return;
    const [{ path, message }] = result.error.issues;
    throw new InputError(`${path.join('.') || 'The request'}: ${message}.`);
  });
}

export const body = <Shape extends z.ZodRawShape>(shape: Shape) => checked('json', z.strictObject(shape));

export const numberText = (min: number, max: number) =>
  z.string().min(1).transform(Number).pipe(z.number().min(min).max(max));

export const recordId = z.int().positive();
export const byId = checked('param', z.object({ id: numberText(1, Number.MAX_SAFE_INTEGER).pipe(recordId) }));

export const recordName = z.string().max(1000);
export const pathText = z.string().min(1).max(4096);
export const anyObject = z.record(z.string(), z.unknown());
export const place = z.strictObject({ lat: z.number().min(-90).max(90), lon: z.number().min(-180).max(180) });

export const tableOptions = z.strictObject({
  mapping: z.record(z.string(), z.union([z.string(), z.int().min(0), z.null()])).optional(),
  units: z.record(z.string(), z.string()).optional(),
  decimalMark: z.enum(['.', ',']).optional(),
  encoding: z.string().max(40).optional(),
  sheet: z.string().max(200).optional(),
  headerRow: z.int().min(0).optional(),
});
