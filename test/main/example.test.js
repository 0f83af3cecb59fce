import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exampleStudy } from '../../main/example.ts';
import { indexTerrain } from '../../terrain/catalog.ts';
import { terrainRecord } from '../../terrain/record.ts';
import { ROOT, scratchFolder, standoff } from '../support/environment.js';

const folder = scratchFolder();

function zoneOf(name) {
  const out = join(folder, `${name}.geojson`);
  const { json } = standoff(['zone', join(ROOT, `examples/${name}.json`), '--out', out, '--json']);
  const { features } = JSON.parse(readFileSync(out, 'utf8'));
  const polygons = features.find(({ properties }) => properties.kind === 'exclusion').geometry.coordinates;
  return { codes: json.warnings.map(({ code }) => code), polygons };
}

test('the first start gets terrain that is labelled synthetic, and a spoilt copy is replaced', async () => {
  const first = await exampleStudy(join(folder, 'new/data'));
  writeFileSync(first.terrain[0], 'spoilt');
  const study = await exampleStudy(join(folder, 'new/data'));
  expect(await terrainRecord(await indexTerrain(study.terrain), study.radar, 10)).toMatchObject({ synthetic: true });
});

test("the island's zone stays within its range, and has islands and holes", () => {
  const { codes, polygons } = zoneOf('island');
  expect(codes).toEqual(['synthetic-terrain']);
  expect(polygons.length).toBeGreaterThan(1);
  expect(polygons.some((rings) => rings.length > 1)).toBe(true);
});

test('the airborne example finds its own range', () => {
  const { codes, polygons } = zoneOf('airborne');
  expect(codes).not.toContain('range-limit');
  expect(polygons).toHaveLength(1);
});
