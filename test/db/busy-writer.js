/** Does one kind of work on a database over and over, and prints the number of each step once it has been acknowledged. */
import { writeSync } from 'node:fs';
import { MIGRATIONS } from '../../db/migrations.ts';
import { loadSqlite } from '../../db/sqlite.ts';
import { openStore } from '../../db/store.ts';
import { writeFilesAtomically } from '../../main/files.ts';
import { madeUpRun } from '../support/stored-run.js';

export const BATCH = 300;
export const runOf = (step) => madeUpRun({ radials: 100, samples: 200, lat: step / 1000 });
export const exportOf = (step) => `${step}\n`.repeat(200_000);

/** Each step changes every row, then the schema, so half of one would show. */
export const migrationsUpTo = (step) => [
  ...MIGRATIONS,
  ...Array.from({ length: step }, (_, i) => `UPDATE sites SET notes = '${i + 1}'; CREATE TABLE step_${i + 1} (x)`),
];

export const batchOf = (label) =>
  Array.from({ length: BATCH }, (_, i) => ({ name: `${label} ${i}`, lat: 1, lon: 2, system: 'system-1', notes: '0' }));

async function stepOf(work, file) {
  if (work === 'export') return (step) => writeFilesAtomically([{ path: `${file}.csv`, bytes: exportOf(step) }]);
  if (work === 'migration')
    return async (step) => (await openStore(file, { migrations: migrationsUpTo(step) })).close();
  const store = await openStore(file);
  if (work === 'import') return (step) => store.sites.import(batchOf(`${process.pid} ${step}`));
  return (step) => store.runs.add(store.studies.add({ document: { step } }).id, runOf(step));
}

if (import.meta.main) {
  const [work, file, steps = Number.POSITIVE_INFINITY] = process.argv.slice(2);
  await loadSqlite();
  const doStep = await stepOf(work, file);
  writeSync(1, '0\n');
  for (let step = 1; step <= Number(steps); step++) {
    await doStep(step);
    writeSync(1, `${step}\n`);
  }
}
