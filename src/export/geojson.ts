import type { GisFeature } from './features.ts';

/** RFC 7946, a feature a line. `record` goes in a foreign member, which other readers pass over (section 6.1). */
export function writeGeoJson(features: GisFeature[], record: unknown): Uint8Array {
  const lines = features.map((feature) => JSON.stringify(feature)).join(',\n');
  return new TextEncoder().encode(
    `{"type":"FeatureCollection",\n"standoff":${JSON.stringify(record)},\n"features":[\n${lines}\n]}\n`,
  );
}
