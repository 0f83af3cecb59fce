/** The worst error against each reference set, in full. The tests take a seeded sample of the largest ones. */
import { readdirSync, readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { Engine } from '../main/jobs/engine.ts';
import { readStudyFile } from '../main/study-file.ts';
import { destination } from '../src/geo/geodesy.ts';
import { p452Loss } from '../src/propagation/p452/path.ts';
import { p528Loss } from '../src/propagation/p528/index.ts';
import { statisticalClutter } from '../src/propagation/p2108.ts';
import { buildingEntry } from '../src/propagation/p2109.ts';
import { p452Examples } from '../test/support/p452-examples.js';
import { reference, report } from './measure.js';

const table = (path, header = true) =>
  Papa.parse(readFileSync(reference(path), 'utf8'), { header, dynamicTyping: true, skipEmptyLines: true }).data;

function worst(name, errors, atMost, unit = 'dB') {
  report(
    `${name}, ${errors.length} values`,
    errors.reduce((most, error) => Math.max(most, Math.abs(error)), 0),
    unit,
    { atMost },
  );
}

worst(
  'P.452-18 examples, every loss',
  [...p452Examples(reference('validation/p452'))].flatMap(({ input, expected }) => {
    const result = p452Loss(input);
    return Object.keys(expected).flatMap((key) => (key.endsWith('Db') ? [result[key] - expected[key]] : []));
  }),
  1e-5,
);

worst(
  "P.528-5, NTIA's program in this band",
  table('validation/p528/inband.csv').map((row) => {
    const path = { distanceKm: row.d_km, height1M: row.h1_m, height2M: row.h2_m, frequencyMHz: row.f_mhz };
    return (
      p528Loss({ ...path, polarization: row.pol === 'H' ? 'horizontal' : 'vertical', timePercent: row.p_percent })
        .lossDb - row.loss_db
    );
  }),
  0.01,
);

worst(
  "P.528-5, the ITU's tables",
  readdirSync(reference('validation/p528')).flatMap((name) => {
    const [, frequencyMHz, timePercent] = name.match(/^itu-(\d+)MHz-p(\d+)/)?.map(Number) ?? [];
    if (!frequencyMHz) return [];
    const [, highs, lows, , ...rows] = table(`validation/p528/${name}`, false);
    return rows.flatMap(([distanceKm, ...cells]) =>
      cells.flatMap((lossDb, i) => {
        const path = { distanceKm, height1M: lows[i + 1], height2M: highs[i + 1], frequencyMHz };
        // The first cell is a free-space figure, and 0 marks two antennas in one place.
        return i === 0 || lossDb === 0
          ? []
          : [p528Loss({ ...path, polarization: 'horizontal', timePercent }).lossDb - lossDb];
      }),
    );
  }),
  0.06,
);

const clutter = table('validation/p2108/sg3_terrestrial.csv');
worst(
  'P.2108-1, terrestrial',
  clutter.map((row) => statisticalClutter(row.f_ghz, row.p_percent)(row.d_km) - row.loss_db),
  0.1,
);

worst(
  'P.2109-1',
  table('validation/p2109/sg3_building_entry.csv').map((row) => {
    const type = row.building_class === 1 ? 'traditional' : 'thermally-efficient';
    return buildingEntry(row.f_ghz, row.p_percent, type)(row.elevation_deg) - row.loss_db;
  }),
  0.01,
);

const study = await readStudyFile(reference('studies/montecristi.json'));
const engine = new Engine();
const { field } = await engine.zone(study);
const indices = Array.from({ length: 50_000 }, (_, i) => Math.floor(((i * 0.6180339887) % 1) * field.lossDb.length));
const places = indices.map((index) =>
  destination(
    field.centre,
    (360 * Math.floor(index / field.samples)) / field.radials,
    (((index % field.samples) + 1) * field.sampleStepM) / 1000,
  ),
);
const paths = await engine.pathLosses(study, places, [10]);
worst(
  'The Montecristi sweep against single paths',
  indices.map((index, i) => field.lossDb[index] - paths[i].lossDb[0]),
  0.01,
);
const known = table('studies/montecristi-places.csv');
const ours = await engine.pathLosses(study, known, [10]);
worst(
  'The Montecristi places, computed independently',
  known.map((row, i) => ours[i].lossDb[0] - row.loss_db),
);
await engine.close();
