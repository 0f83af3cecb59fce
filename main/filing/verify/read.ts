/** Reads an exported GeoJSON file, trusting nothing in it. */
import { z } from 'zod';
import { InputError, messageOf } from '../../../src/errors.ts';
import { decodeText } from '../../../src/text/decode.ts';
import { RECORD_VERSION } from '../record.ts';

/** What is not as it was exported. `attributes` are results and warnings, and `files` the members of an archive. */
export interface Difference {
  what: 'geometry' | 'inputs' | 'terrain' | 'attributes' | 'files';
  message: string;
}

const runSchema = z.object({
  software: z.object({ name: z.string(), version: z.string() }),
  study: z.unknown(),
  grid: z.unknown(),
  warnings: z.array(z.object({ code: z.string(), message: z.string() })),
  sha256: z.string(),
  terrain: z.array(z.object({ name: z.string(), bytes: z.number(), sha256: z.string(), source: z.int().min(0) })),
});

const filedSchema = z.object({
  type: z.literal('FeatureCollection'),
  standoff: z.object({ formatVersion: z.literal(RECORD_VERSION), runs: z.array(runSchema).min(1) }),
  features: z.array(
    z.object({ properties: z.record(z.string(), z.unknown()).nullish(), geometry: z.unknown().optional() }),
  ),
});

export type FiledRun = z.infer<typeof runSchema>;
export type Filed = z.infer<typeof filedSchema>;

const MAX_DEPTH = 32;

function isTooDeep(value: unknown, depth = 0): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth > MAX_DEPTH || Object.values(value).some((item) => isTooDeep(item, depth + 1));
}

/** Strict JSON, and quick: a zone may be tens of megabytes. */
export function readJson(bytes: Uint8Array, fileName: string): unknown {
  const text = decodeText(bytes, fileName);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    if (!/^\s*[{[]/.test(text))
      throw new InputError(`${fileName}: only the .geojson and .zip exports can be verified.`);
    throw new InputError(`${fileName}: this is not valid JSON. ${messageOf(error)}`);
  }
  if (isTooDeep(value)) throw new InputError(`${fileName}: the JSON is nested more than ${MAX_DEPTH} deep.`);
  return value;
}

export function readFiled(bytes: Uint8Array, fileName: string): Filed {
  const value = readJson(bytes, fileName);
  const record = (value as { standoff?: { formatVersion?: unknown } } | null)?.standoff;
  if (!record) {
    throw new InputError(
      `${fileName}: it carries no study. Verify the GeoJSON as Standoff exported it; a GIS drops the study on saving.`,
    );
  }
  if (typeof record.formatVersion === 'number' && record.formatVersion > RECORD_VERSION) {
    throw new InputError(
      `${fileName}: it is from a newer Standoff, with format ${record.formatVersion}. This one reads up to ${RECORD_VERSION}.`,
    );
  }
  const { data, error } = filedSchema.safeParse(value);
  if (data) return data;
  const [{ path, message }] = error.issues;
  throw new InputError(`${fileName}: the export is damaged at ${path.join('.')}: ${message}.`);
}
