/** A file's features against those that its study gives now. */
import type { GisFeature } from '../../../src/export/features.ts';
import { canonicalJson } from '../record.ts';
import type { Difference, Filed } from './read.ts';

/** A tenth of a millimetre: room for a tool that writes the same numbers with fewer digits, and no more. */
const TOLERANCE_DEG = 1e-9;
const RELATIVE_TOLERANCE = 1e-8;

/** What follows from the computation. Every other attribute states an input. */
const RESULTS = ['kind', 'label', 'areaKm2', 'maxDistanceKm', 'warningCodes', 'warnings', 'software'];
/** Another version may say the same in other words. */
const WORDED = ['label', 'warnings', 'inputs', 'assumptions', 'terrain', 'credits'];

const brief = (value: unknown) => JSON.stringify(value ?? null).replace(/^(.{80}).+$/su, '$1…');

/** How coordinates, nested to any depth, first depart from those expected. */
function departure(found: unknown, expected: unknown[]): string | null {
  if (!Array.isArray(found)) return 'its coordinates are missing';
  if (typeof expected[0] === 'number') {
    const same = expected.every(
      (deg, i) => typeof found[i] === 'number' && Math.abs(found[i] - (deg as number)) <= TOLERANCE_DEG,
    );
    return same ? null : `it has a vertex at ${brief(found)} where the study gives ${brief(expected)}`;
  }
  if (found.length !== expected.length)
    return `it has ${found.length} parts, rings or vertices where the study gives ${expected.length}`;
  for (const [i, item] of expected.entries()) {
    const how = departure(found[i], item as unknown[]);
    if (how) return how;
  }
  return null;
}

function isSame(found: unknown, expected: unknown): boolean {
  if (typeof found !== 'number' || typeof expected !== 'number')
    return canonicalJson(found ?? null) === canonicalJson(expected ?? null);
  return Math.abs(found - expected) <= RELATIVE_TOLERANCE * Math.max(1, Math.abs(expected));
}

function featureDifferences(
  filed: Filed['features'][number],
  expected: GisFeature,
  sameVersion: boolean,
): Difference[] {
  const { label, study } = expected.properties;
  const whose = `${study}, ${label}`;
  const { type, coordinates } = (filed.geometry ?? {}) as { type?: unknown; coordinates?: unknown };
  const how =
    type === expected.geometry.type
      ? departure(coordinates, expected.geometry.coordinates)
      : `it is not a ${expected.geometry.type}`;
  const properties = filed.properties ?? {};
  const names = sameVersion
    ? Object.keys({ ...expected.properties, ...properties })
    : Object.keys(properties).filter((name) => !WORDED.includes(name));
  const attributes = names
    .filter((name) => !isSame(properties[name], expected.properties[name]))
    .map(
      (name): Difference => ({
        what: RESULTS.includes(name) ? 'attributes' : 'inputs',
        message: `${whose}: ${name} is ${brief(properties[name])} where the study gives ${brief(expected.properties[name])}.`,
      }),
    );
  return how ? [{ what: 'geometry', message: `${whose}: ${how}.` }, ...attributes] : attributes;
}

export function compareFeatures(filed: Filed['features'], expected: GisFeature[], sameVersion: boolean): Difference[] {
  if (filed.length === expected.length)
    return expected.flatMap((feature, i) => featureDifferences(filed[i], feature, sameVersion));
  return [
    { what: 'geometry', message: `The file has ${filed.length} features where the study gives ${expected.length}.` },
  ];
}
