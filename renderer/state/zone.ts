/** The result on the map, and how it stands to the inputs. */
import { batch, computed, signal } from '@preact/signals';
import type { RunSummary } from '../../main/api/types.ts';
import { areaKm2 } from '../../src/geo/geodesy.ts';
import { budgetOf } from '../../src/link/budget.ts';
import { fieldKey, isLandOnly } from '../../src/study/plan.ts';
import { coarsenField } from '../../src/zones/coarsen.ts';
import { traceZone } from '../../src/zones/contour.ts';
import { envelopeOf } from '../../src/zones/envelope.ts';
import type { LossField } from '../../src/zones/field.ts';
import { reachesRim } from '../../src/zones/range.ts';
import type { ZoneFeature, ZoneKind, ZoneResult } from '../../src/zones/result.ts';
import { api, ask, byId } from '../service/client.ts';
import { readField } from '../service/field.ts';
import { inputsKey } from './inputs-key.ts';
import { study, studyId } from './study.ts';

export type Shown = { result: ZoneResult } & ({ runId: number; draftId?: never } | { draftId: string; runId?: never });

const LIVE_SAMPLES = 720 * 160;
/** What a change of power, bandwidth or criterion leaves as it is. */
const LASTING_KINDS: ZoneKind[] = ['horizon', 'line-of-sight', 'operating-area', 'terrain-gap'];

export const shown = signal<Shown | null>(null);
export const runs = signal<RunSummary[]>([]);
/** A saved run stays on the map as it was, until the inputs are edited. */
export const pinned = signal(false);
/** How the terrain on disk differs from that of the run. */
export const terrainChange = signal<string | null>(null);

const loaded = signal<{ key: string; field: LossField | null } | null>(null);

const keyOfField = ({ study, grid, terrain, draft }: ZoneResult) =>
  JSON.stringify([fieldKey(study), grid, draft, terrain.files.map(({ sha256 }) => sha256)]);

const shownFieldKey = computed(() => shown.value && keyOfField(shown.value.result));
export const field = computed(() => (loaded.value?.key === shownFieldKey.value ? loaded.value.field : null));

const shownInputs = computed(() => shown.value && inputsKey(shown.value.result.study));
export const currentInputs = computed(() => study.value && inputsKey(study.value));
export const fits = computed(
  () => shownInputs.value !== null && shownInputs.value === currentInputs.value && terrainChange.value === null,
);

/** Whether the loss field of the result serves the inputs too. */
export const sharesField = computed(
  () =>
    shown.value !== null &&
    study.value !== null &&
    terrainChange.value === null &&
    fieldKey(shown.value.result.study) === fieldKey(study.value),
);

const coarseField = computed(() => field.value && coarsenField(field.value, LIVE_SAMPLES));
// Coarsening takes a moment, which is better spent before a slider is touched.
coarseField.subscribe(() => {});

/** The zone of the inputs as they are now, redrawn in the page from a coarsened field. It errs outward. */
export const live = computed(() => {
  const coarse = coarseField.value;
  if (!coarse || !study.value || fits.value || pinned.value || !sharesField.value) return null;
  const budget = budgetOf(study.value);
  const { requiredLossDb } = budget;
  const landOnly = isLandOnly(study.value);
  const exclusion = traceZone(coarse, requiredLossDb, landOnly);
  const envelope = envelopeOf(coarse, requiredLossDb, landOnly);
  const features: ZoneFeature[] = [
    { type: 'Feature', geometry: exclusion, properties: { kind: 'exclusion', label: 'Exclusion zone' } },
    {
      type: 'Feature',
      geometry: envelope.geometry,
      properties: { kind: 'coordination', label: 'Coordination contour' },
    },
  ];
  return {
    budget,
    requiredLossDb,
    maxDistanceKm: Math.max(...envelope.envelopeKm),
    areaKm2: areaKm2(exclusion),
    isCutOff: reachesRim(study.value, coarse, requiredLossDb, landOnly),
    features,
  };
});

export const standing = computed(() => {
  if (!shown.value) return 'none';
  if (live.value) return 'live';
  if (!fits.value) return 'stale';
  return shown.value.result.draft ? 'draft' : 'current';
});

/** The figures and the budget of what the map shows. */
export const headline = computed(() => live.value ?? shown.value?.result ?? null);

export const isCutOff = computed(
  () => live.value?.isCutOff ?? shown.value?.result.warnings.some(({ code }) => code === 'range-limit') ?? false,
);

export const features = computed(() => {
  const all = shown.value?.result.features ?? [];
  if (!live.value) return all;
  return [...live.value.features, ...all.filter(({ properties }) => LASTING_KINDS.includes(properties.kind))];
});

export async function show(next: Shown): Promise<void> {
  batch(() => {
    shown.value = next;
    terrainChange.value = null;
  });
  const key = keyOfField(next.result);
  if (loaded.value?.key === key && loaded.value.field) return;
  const response = await (next.runId === undefined
    ? api.drafts[':id'].field.$get(byId(next.draftId))
    : api.runs[':id'].field.$get(byId(next.runId)));
  const field = await readField(response);
  if (shownFieldKey.value === key) loaded.value = { key, field };
}

export const fetchResult = async (runId: number) => (await ask(api.runs[':id'].$get(byId(runId)))) as ZoneResult;

export async function refreshRuns(): Promise<void> {
  const id = studyId.value;
  const found = id === null ? [] : await ask(api.studies[':id'].runs.$get(byId(id)));
  if (studyId.value === id) runs.value = found;
}

export async function checkTerrain(): Promise<void> {
  const runId = shown.value?.runId;
  if (runId === undefined) return;
  const { change } = await ask(api.runs[':id'].terrain.$get(byId(runId)));
  if (shown.value?.runId === runId) terrainChange.value = change;
}

export async function showRun(runId: number, onShown = () => {}): Promise<void> {
  const [id, earlier] = [studyId.value, shown.value];
  const result = await fetchResult(runId);
  if (studyId.value !== id || shown.value !== earlier) return;
  pinned.value = true;
  const loading = show({ runId, result });
  onShown();
  await loading;
  await checkTerrain();
}
