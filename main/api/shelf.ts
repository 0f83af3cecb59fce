import { randomUUID } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { InputError } from '../../src/errors.ts';

/** Holds the last few things of a kind in memory, between the request that made one and those that use it. */
export class Shelf<Thing extends object> {
  readonly #things: LRUCache<string, Thing>;
  readonly #goneMessage: string;

  constructor(capacity: number, goneMessage: string) {
    this.#things = new LRUCache({ max: capacity });
    this.#goneMessage = goneMessage;
  }

  put(thing: Thing): string {
    const id = randomUUID();
    this.#things.set(id, thing);
    return id;
  }

  get(id: string): Thing {
    const thing = this.#things.get(id);
    if (!thing) throw new InputError(this.#goneMessage);
    return thing;
  }

  take(id: string): Thing {
    const thing = this.get(id);
    this.#things.delete(id);
    return thing;
  }
}
