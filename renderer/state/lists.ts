/** What the database holds, in brief. */
import { computed, signal } from '@preact/signals';
import type { TerrainEntry } from '../../main/api/types.ts';
import { api, ask } from '../service/client.ts';

const fetchLists = () => ask(api.lists.$get());

type Lists = Awaited<ReturnType<typeof fetchLists>>;
export type SiteSummary = Lists['sites'][number];

export const lists = signal<Lists>({
  sites: [],
  studies: [],
  radars: [],
  interferers: [],
  stationLists: [],
  overlays: [],
});

export const sites = computed(() => lists.value.sites);
export const library = signal<TerrainEntry[]>([]);

export async function refreshLists(): Promise<void> {
  lists.value = await fetchLists();
}

export async function refreshLibrary(): Promise<void> {
  library.value = await ask(api.terrain.$get());
}
