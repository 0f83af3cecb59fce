/** The service reads only what the user has chosen in a dialog, or in a study file that was itself so chosen. */
import { resolve } from 'node:path';
import type { Store } from '../../db/store.ts';
import { InputError } from '../../src/errors.ts';
import type { Study } from '../../src/study/schema.ts';
import { pathOfSource } from '../../src/study/terrain-source.ts';

/** Terrain is remembered by the library. This setting remembers the folders of refractivity maps. */
const SETTING = 'refractivityFolders';

export class ChosenPaths {
  readonly #store: Store;
  readonly #sinceStart = new Set<string>();

  constructor(store: Store) {
    this.#store = store;
  }

  add(path: string): string {
    const absolute = resolve(path);
    this.#sinceStart.add(absolute);
    return absolute;
  }

  check(path: string): string {
    if (this.#sinceStart.has(path)) return path;
    throw new InputError(`${path}: was not chosen in a dialog, so Standoff leaves it alone.`);
  }

  checkStudy({ terrain = [], propagation }: Study): void {
    const library = new Set(this.#store.terrain.list().map(({ source }) => source.path));
    const stranger = terrain.map(pathOfSource).find((path) => !library.has(path));
    if (stranger !== undefined) {
      throw new InputError(`${stranger}: is not in the terrain library. Add it there, or take it out of the study.`);
    }
    const maps = propagation?.refractivityMaps;
    const remembered = (this.#store.settings.get(SETTING) ?? []) as string[];
    if (maps && !remembered.includes(maps)) this.#store.settings.set(SETTING, [...remembered, this.check(maps)]);
  }
}
