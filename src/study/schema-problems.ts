/** Zod's issues, as sentences that an analyst can act on. */
import { distance } from 'fastest-levenshtein';
import { z } from 'zod';

export interface Problem {
  /** Such as "radar.lat" or "terrain.0". */
  path: string;
  message: string;
}

function unwrap(schema: z.core.$ZodType | undefined): z.core.$ZodType | undefined {
  if (schema instanceof z.ZodOptional) return unwrap(schema.unwrap());
  if (schema instanceof z.ZodUnion) return schema.options.find((option) => option instanceof z.ZodObject) ?? schema;
  return schema;
}

function schemaAt(root: z.ZodType, path: PropertyKey[]): z.core.$ZodType | undefined {
  let schema = unwrap(root);
  for (const key of path) {
    if (schema instanceof z.ZodArray) schema = unwrap(schema.element);
    else schema = schema instanceof z.ZodObject ? unwrap(schema.shape[String(key)]) : undefined;
  }
  return schema;
}

/** Every key below this schema, as a path. */
function keysBelow(schema: z.core.$ZodType | undefined, prefix: string[] = []): string[][] {
  if (!(schema instanceof z.ZodObject)) return [];
  return Object.entries(schema.shape).flatMap(([key, child]) => [
    [...prefix, key],
    ...keysBelow(unwrap(child), [...prefix, key]),
  ]);
}

function nearest(word: string, candidates: string[]): string | undefined {
  const lower = word.toLowerCase().slice(0, 100);
  // A key without its unit, such as "frequency", is nearer to its own key than spelling alone would say.
  const score = (key: string) => {
    const other = key.toLowerCase();
    const edits = distance(lower, other);
    return other.includes(lower) || lower.startsWith(other) ? edits / 10 : edits;
  };
  return candidates.toSorted((a, b) => score(a) - score(b))[0];
}

function unknownKey(root: z.ZodType, path: PropertyKey[], key: string): string {
  const here = keysBelow(schemaAt(root, path)).flatMap((keys) => (keys.length === 1 ? keys : []));
  const near = nearest(key, here);
  const elsewhere = keysBelow(root).find((keys) => keys.at(-1) === key);
  if (elsewhere && !(near && distance(near, key) <= 2)) return `unknown key. Did you mean "${elsewhere.join('.')}"?`;
  return near ? `unknown key. Did you mean "${near}"?` : 'unknown key.';
}

function shown(value: unknown): string {
  if (typeof value === 'string') return `the text ${JSON.stringify(value.slice(0, 60))}`;
  if (Array.isArray(value)) return 'a list';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

const KINDS: Record<string, string> = {
  number: 'a number',
  int: 'a whole number',
  string: 'text in quotes',
  boolean: 'true or false',
  array: 'a list in [ ]',
  tuple: 'a list in [ ]',
  object: 'an object in { }',
};

function outOfRange(root: z.ZodType, issue: z.core.$ZodIssueTooBig | z.core.$ZodIssueTooSmall): string {
  const limit = issue.code === 'too_big' ? `at most ${issue.maximum}` : `at least ${issue.minimum}`;
  if (issue.origin === 'array') return `must have ${limit} entries.`;
  if (issue.origin === 'string') return `must have ${limit} characters.`;
  const schema = schemaAt(root, issue.path);
  if (!(schema instanceof z.ZodNumber)) return `${issue.input} must be ${limit}.`;
  const range = `${schema.minValue} to ${schema.maxValue} ${schema.meta()?.unit ?? ''}`.trim().replace(' °', '°');
  const swapped = issue.path.at(-1) === 'lat' && Math.abs(Number(issue.input)) <= 180;
  return `${issue.input} is outside ${range}.${swapped ? ' Are latitude and longitude swapped?' : ''}`;
}

function problemsOf(root: z.ZodType, issue: z.core.$ZodIssue): Problem[] {
  const path = issue.path.join('.');
  switch (issue.code) {
    case 'unrecognized_keys':
      return issue.keys.map((key) => ({
        path: [...issue.path, key].join('.'),
        message: unknownKey(root, issue.path, key),
      }));
    case 'invalid_type': {
      const expected = KINDS[issue.expected] ?? issue.expected;
      const found = issue.input === undefined ? 'is missing' : `is ${shown(issue.input)}`;
      return [{ path, message: `${found}, and must be ${expected}.` }];
    }
    case 'too_big':
    case 'too_small':
      return [{ path, message: outOfRange(root, issue) }];
    case 'invalid_value':
      return [{ path, message: `is ${shown(issue.input)}, and must be one of ${issue.values.join(', ')}.` }];
    case 'invalid_union': {
      // The branch of the right type says best what is wrong.
      const fits = (issues: z.core.$ZodIssue[]) =>
        !issues.some((one) => one.code === 'invalid_type' && !one.path.length);
      const branch = issue.errors.find(fits) ?? issue.errors[0];
      if (branch) return branch.flatMap((one) => problemsOf(root, { ...one, path: [...issue.path, ...one.path] }));
      return [{ path, message: `${issue.message}.` }];
    }
    default:
      return [{ path, message: issue.message }];
  }
}

/** The parsed value, or what is wrong with it. Unknown keys come first, as a misspelt key is also a missing one. */
export function checkSchema<T>(schema: z.ZodType<T>, value: unknown): { data?: T; problems: Problem[] } {
  const parsed = schema.safeParse(value, { reportInput: true, jitless: true });
  if (parsed.success) return { data: parsed.data, problems: [] };
  const unknownFirst = (issue: z.core.$ZodIssue) => (issue.code === 'unrecognized_keys' ? 0 : 1);
  const issues = parsed.error.issues.toSorted((a, b) => unknownFirst(a) - unknownFirst(b)).slice(0, 50);
  return { problems: issues.flatMap((issue) => problemsOf(schema, issue)) };
}
