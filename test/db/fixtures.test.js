/** Files as Standoff once saved them. Every later version must open them whole, so they never change. */
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { openStore } from '../../db/store.ts';
import { exportRuns } from '../../main/filing/export.ts';
import { readStudyFile } from '../../main/study-file.ts';
import { parseStudy } from '../../src/study/parse.ts';
import { totalLossDb } from '../../src/zones/field.ts';
import { ROOT, scratchFolder } from '../support/environment.js';

describe('format 1', () => {
  const folder = join(ROOT, 'test/fixtures/format-1');
  const { terrain, ...written } = JSON.parse(readFileSync(join(folder, 'study.json'), 'utf8'));
  const file = join(scratchFolder(), 'standoff.db');
  let store;
  beforeAll(async () => {
    copyFileSync(join(folder, 'standoff.db'), file);
    store = await openStore(file);
  });
  afterAll(() => store.close());

  test('the study file keeps every key', async () => {
    expect(await readStudyFile(join(folder, 'study.json'))).toMatchObject({
      ...written,
      terrain: [{ ...terrain[0], path: join(folder, 'terrain/island.tif') }],
    });
  });

  test('the database keeps every kind of record', () => {
    expect(store.sites.list()).toMatchObject([
      { name: 'Côte Nord', lat: -38.02, antennaHeightM: 25, notes: 'Fictional', extra: { Operator: 'Example' } },
      { name: 'Not yet studied', lon: -4.2625, system: 'system-8', antennaHeightM: null, frequencyMHz: null },
    ]);
    expect(store.studies.list()).toMatchObject([
      { siteId: 1, runCount: 1 },
      { name: 'Half typed', siteId: null },
    ]);
    expect(parseStudy(store.studies.get(1).document)).toMatchObject(written);
    expect(store.terrain.list()).toMatchObject([{ source: { credit: 'Synthetic heights' }, fileCount: 1 }]);
    const kinds = [store.presets.radar, store.presets.interferer, store.stationLists, store.overlays];
    expect(kinds.map((items) => items.get(items.list()[0].id).content)).toMatchObject([
      { noiseFigureDb: 1.5 },
      { eirpDbm: 23 },
      [{ name: 'A' }],
      { features: [{ geometry: { coordinates: [-130, -38] } }] },
    ]);
    expect(store.settings.get('openStudyId')).toBe(1);
  });

  test('its run can be explored and exported', async () => {
    const [result, field] = await Promise.all([store.runs.result(1), store.runs.field(1)]);
    // -25 dBm + 33.5 dBi - 8.07 dB for 0.78 of 5 MHz, against -119.05 dBm less 3.01 dB of share and 1 dB of margin.
    expect(result.requiredLossDb).toBeCloseTo(123.49, 1);
    expect(field).toMatchObject({ radials: 72, samples: 60, sampleStepM: 1000 });
    const failingKm = Array.from(field.lossDb, (_, i) =>
      totalLossDb(field, i) < result.requiredLossDb ? (i % 60) + 1 : 0,
    );
    expect(result.maxDistanceKm - Math.max(...failingKm)).toBeGreaterThanOrEqual(0);
    expect(result.maxDistanceKm - Math.max(...failingKm)).toBeLessThan(2);

    const exported = async (format) => Buffer.from((await exportRuns([{ result, field }], format)).bytes);
    const kinds = JSON.parse(await exported('geojson')).features.map(({ properties }) => properties.kind);
    expect(kinds).toEqual(expect.arrayContaining(['exclusion', 'coordination', 'auxiliary', 'site']));
    expect((await exported('pdf')).toString('latin1', 0, 5)).toBe('%PDF-');
  });

  test('it can be restored as a backup', async () => {
    const empty = await openStore(`${file}.new`);
    await empty.restore(join(folder, 'standoff.db'));
    expect(empty.runs.list(1)).toMatchObject([{ name: 'As filed', hasField: true }]);
    empty.close();
  });
});
