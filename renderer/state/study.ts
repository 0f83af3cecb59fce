/** The study that is open: its document, its problems, and saving it as it changes. */
import { batch, computed, signal } from '@preact/signals';
import type { StudyDocument } from '../../main/api/types.ts';
import type { LatLon } from '../../src/geo/geodesy.ts';
import { parseStudy, studyProblems } from '../../src/study/parse.ts';
import { api, ask, byId } from '../service/client.ts';
import { remember } from './history.ts';
import { lists, refreshLists } from './lists.ts';
import { attempt } from './notices.ts';
import { changed, valueAt } from './paths.ts';
import { changeSettings } from './settings.ts';

/** What the page keeps with a study and is no part of it. */
type StudyView = { stationListId?: number; computeOnOpening?: boolean };

const SAVE_AFTER_MS = 250;

export const studyId = signal<number | null>(null);
export const siteId = signal<number | null>(null);
export const doc = signal<StudyDocument>({});
export const view = signal<StudyView>({});
/** Counts the user's changes, so that opening a study can be told from editing it. */
export const edits = signal(0);
export const saveState = signal<'saved' | 'saving' | 'failed'>('saved');

export const problems = computed(() => (studyId.value === null ? [] : studyProblems(doc.value)));
/** Null while the document has problems. */
export const study = computed(() =>
  studyId.value === null || problems.value.length > 0 ? null : parseStudy(doc.value),
);

export const at = (path: string) => valueAt(doc.value, path);

const radarLat = computed(() => at('radar.lat'));
const radarLon = computed(() => at('radar.lon'));
export const radarPlace = computed((): LatLon | null => {
  const [lat, lon] = [radarLat.value, radarLon.value];
  return typeof lat === 'number' && typeof lon === 'number' ? { lat, lon } : null;
});

const listedPart = () => JSON.stringify(['name', 'radar.name', 'radar.system', 'radar.lat', 'radar.lon'].map(at));

let listed = '';
let unsaved = false;
let saveTimer = 0;
let saving = Promise.resolve();

/** With `keepalive` the request outlives the page. */
async function write(keepalive = false): Promise<void> {
  if (!unsaved || studyId.value === null) return;
  unsaved = false;
  const json = { document: doc.value, view: view.value };
  try {
    await api.studies[':id'].$put({ ...byId(studyId.value), json }, { init: { keepalive } });
  } catch (error) {
    await refreshLists().catch(() => {});
    // A study that another window has deleted cannot be saved, and must not keep others from opening.
    unsaved = lists.value.studies.some(({ id }) => id === studyId.value);
    saveState.value = 'failed';
    throw error;
  }
  if (!unsaved) saveState.value = 'saved';
  if (listed === listedPart()) return;
  listed = listedPart();
  await refreshLists();
}

/** Rejects if the changes could not be saved, so that nothing goes on to drop them. */
export function saveNow(): Promise<void> {
  clearTimeout(saveTimer);
  saving = saving.catch(() => {}).then(() => write());
  return saving;
}

function saveSoon(): void {
  unsaved = true;
  saveState.value = 'saving';
  clearTimeout(saveTimer);
  saveTimer = window.setTimeout(() => attempt(saveNow), SAVE_AFTER_MS);
}

addEventListener('pagehide', () => attempt(() => write(true)));

let lastAsked = 0;

/** With null, only the site is chosen, or nothing. */
export async function openStudy(id: number | null, site: number | null = null): Promise<void> {
  const asked = ++lastAsked;
  await saveNow();
  const stored = id === null ? null : await ask(api.studies[':id'].$get(byId(id)));
  await saveNow();
  if (asked !== lastAsked) return;
  batch(() => {
    doc.value = stored?.document ?? {};
    view.value = stored?.view ?? {};
    siteId.value = stored ? stored.siteId : site;
    studyId.value = id;
    saveState.value = 'saved';
  });
  listed = listedPart();
  await attempt(() => changeSettings({ openStudyId: id }));
}

/** Afresh, with its runs, after the service has changed it. */
export async function reopenStudy(): Promise<void> {
  const [id, site] = [studyId.value, siteId.value];
  await openStudy(null);
  await openStudy(id, site);
}

function put(document: StudyDocument): void {
  batch(() => {
    doc.value = document;
    edits.value++;
  });
  saveSoon();
}

/** Values by path. Undefined takes a key out. */
export function edit(changes: Record<string, unknown>): void {
  const id = studyId.value;
  const earlier = Object.fromEntries(Object.keys(changes).map((path) => [path, at(path)]));
  if (id === null || JSON.stringify(earlier) === JSON.stringify(changes)) return;
  const apply = (values: typeof changes) => async () => {
    if (studyId.value !== id) await openStudy(id);
    put(changed(doc.value, values));
  };
  put(changed(doc.value, changes));
  remember({ undo: apply(earlier), redo: apply(changes), key: `${id} ${Object.keys(changes)}` });
}

export function changeView(changes: StudyView): void {
  view.value = { ...view.value, ...changes };
  saveSoon();
}
