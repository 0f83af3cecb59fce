/** Opening the database's contents, and what happens when another study is opened. */
import { batch } from '@preact/signals';
import { baseline } from './compare.ts';
import { cancelComputation, compute, failure } from './compute.ts';
import { stopExplaining } from './explain.ts';
import { forgetHistory } from './history.ts';
import { drawer } from './layout.ts';
import { lists, refreshLibrary, refreshLists } from './lists.ts';
import { fitZone, putToolDown } from './map-view.ts';
import { attempt } from './notices.ts';
import { loadSettings, settings } from './settings.ts';
import { aggregate, aggregateTask, chosenStation } from './stations.ts';
import { openStudy, studyId, view } from './study.ts';
import { lackingSquares } from './terrain.ts';
import { refreshRuns, runs, shown, showRun } from './zone.ts';

async function showLatestRun(id: number | null): Promise<void> {
  await refreshRuns();
  if (id === null || studyId.value !== id) return;
  const [latest] = runs.value;
  if (latest) return showRun(latest.id, fitZone);
  fitZone();
  if (view.value.computeOnOpening) await compute();
}

studyId.subscribe((id) => {
  cancelComputation();
  aggregateTask.cancel();
  batch(() => {
    for (const each of [shown, baseline, aggregate, aggregateTask.failure, chosenStation, failure, drawer])
      each.value = null;
    runs.value = [];
    lackingSquares.value = [];
    stopExplaining();
    putToolDown();
  });
  void attempt(() => showLatestRun(id));
});

export async function openWorkspace(): Promise<void> {
  await Promise.all([loadSettings(), refreshLists()]);
  forgetHistory();
  void attempt(refreshLibrary);
  const last = lists.value.studies.find(({ id }) => id === settings.value.openStudyId);
  if (last) await openStudy(last.id);
}
