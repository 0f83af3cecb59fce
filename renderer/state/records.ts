/** Adding, renaming and deleting what the database holds. */
import type { RecordKind, StoredSite, StudyDocument } from '../../main/api/types.ts';
import { api, ask, byId } from '../service/client.ts';
import { remember, undo } from './history.ts';
import { tab } from './layout.ts';
import { lists, refreshLists } from './lists.ts';
import { notify } from './notices.ts';
import { edit, openStudy, saveNow, siteId, studyId } from './study.ts';
import { sourceOf, spans, usableEntries } from './terrain.ts';
import { refreshRuns, runs, shown } from './zone.ts';

/** Made up, as somewhere to start from. */
const EXAMPLE_INTERFERER = { eirpDbm: 50, bandwidthMHz: 5, antennaHeightM: 30 };

function firstDocument(site: StoredSite): StudyDocument {
  const { name, system, lat, lon, antennaHeightM, altitudeM, frequencyMHz } = site;
  const given = Object.entries({ antennaHeightM, altitudeM, frequencyMHz }).filter(([, value]) => value !== null);
  const terrain = usableEntries.value.filter(({ footprints }) => footprints.some((box) => spans(box, site)));
  const earlier = lists.value.studies.filter((study) => study.siteId === site.id).length;
  return {
    name: earlier === 0 ? name : `${name.slice(0, 180)}, study ${earlier + 1}`,
    radar: { system, name, lat, lon, ...Object.fromEntries(given) },
    interferer: EXAMPLE_INTERFERER,
    ...(terrain.length > 0 && { terrain: terrain.map(sourceOf) }),
  };
}

export async function openNewStudy({ id }: { id: number }): Promise<void> {
  await refreshLists();
  await openStudy(id);
  tab.value = 'Inputs';
}

/** It starts with the site's own figures, and the library's terrain that covers it. */
export async function startStudy(id: number): Promise<void> {
  await saveNow();
  const site = await ask(api.sites[':id'].$get(byId(id)));
  await openNewStudy(await ask(api.studies.$post({ json: { siteId: id, document: firstDocument(site) } })));
}

export async function openSite(id: number): Promise<void> {
  const latest = lists.value.studies.findLast((study) => study.siteId === id);
  await openStudy(latest?.id ?? null, id);
}

export async function duplicate(kind: 'site' | 'study', id: number): Promise<void> {
  await saveNow();
  if (kind === 'study') return openNewStudy(await ask(api.studies[':id'].duplicate.$post(byId(id))));
  const copy = await ask(api.sites[':id'].duplicate.$post(byId(id)));
  await refreshLists();
  await openSite(copy.id);
}

export async function rename(kind: RecordKind, id: number, name: string): Promise<void> {
  if (kind === 'study' && id === studyId.value) return edit({ name });
  await saveNow();
  if (kind === 'site') await api.sites[':id'].$patch({ ...byId(id), json: { name } });
  else await api.records.rename.$post({ json: { kind, id, name } });
  if (kind === 'site' && id === siteId.value) await openStudy(studyId.value, id);
  await Promise.all([refreshLists(), refreshRuns()]);
}

/** Deletes at once, and offers to undo it. */
export async function remove(kind: RecordKind, ids: number[], what: string): Promise<void> {
  const openId = () => (kind === 'site' ? siteId.value : kind === 'study' ? studyId.value : null);
  const holdsOpen = () => ids.some((id) => id === openId());
  const wasOpen = holdsOpen() ? ([studyId.value, siteId.value] as const) : null;
  const redo = async () => {
    if (holdsOpen()) await openStudy(null, kind === 'study' ? siteId.value : null);
    await api.records.delete.$post({ json: { kind, ids } });
    await Promise.all([refreshLists(), refreshRuns()]);
    if (kind === 'run' && !runs.value.some(({ id }) => id === shown.value?.runId)) shown.value = null;
  };
  const step = {
    redo,
    async undo() {
      await api.records.undelete.$post({ json: { kind, ids } });
      await Promise.all([refreshLists(), refreshRuns()]);
      if (wasOpen) await openStudy(...wasOpen);
    },
  };
  await redo();
  remember(step);
  notify(`Deleted ${what}.`, { label: 'Undo', run: () => undo(step) });
}
