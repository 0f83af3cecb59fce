/** Saves and loads the run of the Montecristi study, and watches how long the thread is held meanwhile. */
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout } from 'node:timers/promises';
import { openStore } from '../db/store.ts';
import { Engine } from '../main/jobs/engine.ts';
import { readStudyFile } from '../main/study-file.ts';
import { reference, report, scratchFolder } from './measure.js';

async function measure(name, work) {
  const delay = monitorEventLoopDelay({ resolution: 1 });
  delay.enable();
  await setTimeout(5);
  const start = performance.now();
  const value = await work();
  report(name, performance.now() - start, 'ms');
  await setTimeout(5);
  report(`${name}: longest hold on the thread`, delay.max / 1e6, 'ms');
  delay.disable();
  return value;
}

const study = await readStudyFile(reference('studies/montecristi.json'));
const engine = new Engine();
const run = await engine.zone(study);
await engine.close();

const store = await openStore(join(scratchFolder(), 'bench.db'));
const { id, studyId } = await measure('Save the run', () =>
  store.runs.add(store.studies.add({ document: study }).id, run),
);
await measure('Save another run of the same field', () => store.runs.add(studyId, run));
await measure('Load its result and field', () => Promise.all([store.runs.result(id), store.runs.field(id)]));
store.close();
report('Database with those two runs', statSync(store.file).size / 2 ** 20, 'MiB');
