/** The keys in which two studies differ. */

export interface Difference {
  path: string;
  values: [unknown, unknown];
}

const isGroup = (value: unknown) =>
  value === undefined ||
  (typeof value === 'object' &&
    value !== null &&
    !Array.isArray(value) &&
    !('coordinates' in value || 'features' in value || 'geometry' in value));

export function differences(a: unknown, b: unknown, path = ''): Difference[] {
  if (JSON.stringify(a) === JSON.stringify(b)) return [];
  if (!isGroup(a) || !isGroup(b)) return [{ path, values: [a, b] }];
  const [first, second] = [a ?? {}, b ?? {}] as Record<string, unknown>[];
  const keys = Object.keys({ ...first, ...second });
  // A group inside another counts by being there, even when it is empty.
  if (keys.length === 0) return path.includes('.') ? [{ path, values: [a, b] }] : [];
  return keys.flatMap((key) => differences(first[key], second[key], path ? `${path}.${key}` : key));
}
