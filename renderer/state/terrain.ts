/** The terrain of the open study, as it stands to the library. */
import { computed, signal } from '@preact/signals';
import type { Box, TerrainEntry } from '../../main/api/types.ts';
import { type LatLon, wrapAzimuthDeg } from '../../src/geo/geodesy.ts';
import { pathOfSource, type TerrainSource } from '../../src/study/terrain-source.ts';
import { api, ask } from '../service/client.ts';
import { library, refreshLibrary } from './lists.ts';
import { at, edit } from './study.ts';

const listed = computed(() => at('terrain'));
export const studyTerrain = computed(() => (Array.isArray(listed.value) ? (listed.value as TerrainSource[]) : []));

/** The squares with land in the study's range that its terrain does not cover, once they have been asked for. */
export const lackingSquares = signal<Box[]>([]);

const byPath = computed(() => new Map(library.value.map((entry) => [entry.source.path, entry])));

export const entryOf = (source: TerrainSource) => byPath.value.get(pathOfSource(source));

/** As a study lists it: the bare path, unless something is stated about it. */
export const sourceOf = ({ source }: TerrainEntry): TerrainSource =>
  Object.keys(source).length > 1 ? source : source.path;

export const isUsed = (entry: TerrainEntry) =>
  studyTerrain.value.some((source) => pathOfSource(source) === entry.source.path);

export function setStudyTerrain(sources: TerrainSource[]): void {
  edit({ terrain: sources.length > 0 ? sources : undefined });
}

export function setUsed(entry: TerrainEntry, used: boolean): void {
  const others = studyTerrain.value.filter((source) => pathOfSource(source) !== entry.source.path);
  setStudyTerrain(used ? [...others, sourceOf(entry)] : others);
}

export function spans({ west, south, east, north }: Box, { lat, lon }: LatLon): boolean {
  return lat >= south && lat <= north && wrapAzimuthDeg(lon - west) <= east - west;
}

export const usableEntries = computed(() => library.value.filter(({ problem }) => problem === null));

/** What the map shades and reads heights from: the study's terrain, or the whole library if it has none. */
export const mapEntries = computed(() => {
  const own = studyTerrain.value.map(entryOf);
  return usableEntries.value.filter((entry) => own.length === 0 || own.includes(entry));
});

/** Adds it to the library, or changes what is stated about it there. */
export async function addToLibrary(source: TerrainSource): Promise<TerrainEntry> {
  const entry = await ask(api.terrain.$post({ json: { source } }));
  await refreshLibrary();
  return entry;
}

export const fileNameOf = (path: string) => path.split(/[\\/]/).findLast(Boolean) ?? path;
