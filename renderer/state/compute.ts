/** When zones are computed: on request, and by themselves after an edit. */
import { effect, signal, untracked } from '@preact/signals';
import type { Progress } from '../../main/api/types.ts';
import { CancelledError, messageOf } from '../../src/errors.ts';
import { fieldKey } from '../../src/study/plan.ts';
import type { Study } from '../../src/study/schema.ts';
import { api, type Following, follow } from '../service/client.ts';
import { refreshLists } from './lists.ts';
import { fitZone } from './map-view.ts';
import { attempt } from './notices.ts';
import { settings } from './settings.ts';
import { changeView, edits, study, studyId, view } from './study.ts';
import { currentInputs, fits, pinned, refreshRuns, type Shown, sharesField, show, shown } from './zone.ts';

const REST_MS = 350;

export const progress = signal<Progress | null>(null);
export const failure = signal<string | null>(null);
/** A slider is being held. */
const sliding = signal(false);

let running: { controller: AbortController; study: Study; inputs: string | null } | null = null;
let restTimer = 0;
let lastDraft: Promise<unknown> = Promise.resolve();

/** For work that can wait, so that it does not hold a draft up. */
export const afterDraft = () => lastDraft;

export function cancelComputation(): void {
  clearTimeout(restTimer);
  running?.controller.abort();
  running = null;
  progress.value = null;
}

async function draftThenRun(id: number, inputs: Study, automatic: boolean, following: Following): Promise<void> {
  if (!sharesField.value) {
    const drafted = follow(api.drafts.$post({ json: { study: inputs } }), following);
    lastDraft = drafted.catch(() => {});
    const draft = await drafted;
    const isFirst = shown.value === null;
    void attempt(() => show(draft as Shown));
    if (isFirst || !automatic) fitZone();
  }
  const run = await follow(api.runs.$post({ json: { studyId: id, study: inputs, automatic } }), following);
  void attempt(() => Promise.all([show(run as Shown), refreshRuns(), refreshLists()]));
  if (view.value.computeOnOpening) changeView({ computeOnOpening: undefined });
}

export async function compute({ automatic = false } = {}): Promise<void> {
  cancelComputation();
  if (studyId.value === null || !study.value) return;
  const job = { controller: new AbortController(), study: study.value, inputs: currentInputs.value };
  running = job;
  failure.value = null;
  pinned.value = false;
  progress.value = { stage: 'Starting', fraction: 0 };
  const onProgress = (now: Progress) => {
    progress.value = now;
  };
  try {
    await draftThenRun(studyId.value, job.study, automatic, { signal: job.controller.signal, onProgress });
  } catch (error) {
    if (running === job && !(error instanceof CancelledError)) failure.value = messageOf(error);
  }
  if (running !== job) return;
  running = null;
  progress.value = null;
  if (job.inputs !== currentInputs.value) computeAfterRest();
}

function computeAfterRest(): void {
  clearTimeout(restTimer);
  const finished = fits.value && !shown.value?.result.draft;
  if (running || finished || sliding.value || !shown.value || !study.value || !settings.value.autoCompute) return;
  restTimer = window.setTimeout(() => compute({ automatic: true }), REST_MS);
}

function afterEdit(): void {
  pinned.value = false;
  failure.value = null;
  // A sweep that the new inputs can use runs on, and the zone is drawn again from it.
  if (running && (!study.value || fieldKey(study.value) !== fieldKey(running.study))) {
    cancelComputation();
    if (!shown.value && study.value && settings.value.autoCompute) void compute({ automatic: true });
  }
  computeAfterRest();
}

let editsSeen = 0;
effect(() => {
  const isEdit = edits.value !== editsSeen;
  editsSeen = edits.value;
  if (isEdit) untracked(afterEdit);
});

export function setSliding(held: boolean): void {
  if (sliding.value === held) return;
  sliding.value = held;
  if (!pinned.value) computeAfterRest();
}
