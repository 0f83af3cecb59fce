/** What the routes work with. */
import type { Store } from '../../db/store.ts';
import type { AggregateResult } from '../../src/aggregate/result.ts';
import { parseStudy } from '../../src/study/parse.ts';
import type { Study } from '../../src/study/schema.ts';
import type { LossField } from '../../src/zones/field.ts';
import { Engine } from '../jobs/engine.ts';
import { WorkerPool } from '../jobs/pool.ts';
import { ChosenPaths } from './chosen-paths.ts';
import type { Host } from './host.ts';
import { Jobs } from './jobs.ts';
import { Library } from './library.ts';
import { Shelf } from './shelf.ts';

/** A file on its way from the user or to the user. */
export interface Parcel {
  name: string;
  bytes: Uint8Array;
}

export class Desk {
  readonly store: Store;
  readonly host: Host;
  readonly engine = new Engine();
  /** Reads lists of sites and stations, so that they neither hold up the service nor wait for a zone. */
  readonly reader = new WorkerPool(1);
  readonly jobs = new Jobs();
  readonly chosen: ChosenPaths;
  readonly library: Library;
  readonly parcels = new Shelf<Parcel>(6, 'That file is no longer at hand. Choose it or make it again.');
  readonly draftFields = new Shelf<LossField>(4, 'That draft has been replaced.');
  readonly aggregates = new Shelf<AggregateResult>(8, 'That aggregate is no longer at hand. Compute it again.');

  /** By study: its last run, if the page made that by itself, and the key of that run's loss field. */
  readonly automaticRuns = new Map<number, { id: number; key: string }>();

  constructor(store: Store, host: Host) {
    this.store = store;
    this.host = host;
    this.chosen = new ChosenPaths(store);
    this.library = new Library(store);
  }

  /** A valid study that names no file but the user's own. */
  study(value: unknown): Study {
    const study = parseStudy(value);
    this.chosen.checkStudy(study);
    return study;
  }

  /** Puts a file where the page can fetch or save it. */
  offer(name: string, bytes: Uint8Array | string): { fileId: string; name: string } {
    const safeName = name.replace(/[\p{Cc}<>:"/\\|?*]/gu, '_').replace(/^[\s.]+(?=.*\.)/, '');
    const content = typeof bytes === 'string' ? new TextEncoder().encode(bytes) : bytes;
    return { fileId: this.parcels.put({ name: safeName, bytes: content }), name: safeName };
  }
}
