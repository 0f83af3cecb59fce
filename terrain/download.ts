/** Fetches the tiles of a plan. Nothing else in the app makes a request. */
import { mkdir } from 'node:fs/promises';
import { setTimeout as pause } from 'node:timers/promises';
import { CancelledError, InputError, messageOf } from '../src/errors.ts';
import { PRODUCTS, type Product } from './copernicus.ts';
import { type DownloadPlan, type PlannedTile, surelyHasLand } from './download-plan.ts';
import { type Fetch, fetchTile, PassingError, type Transfer } from './download-tile.ts';

export { PRODUCTS, type Product } from './copernicus.ts';
export { type DownloadPlan, planDownload } from './download-plan.ts';

export interface DownloadOptions {
  fetch: Fetch;
  /** Tiles are asked for at ADDRESS/NAME/NAME.tif. The default is `terrainAddress(product)`. */
  baseUrl?: string;
  signal?: AbortSignal;
  onProgress?(progress: { stage: string; fraction: number; bytes: number }): void;
  /** The pauses before each further attempt at a tile. */
  retryMs?: number[];
  stallMs?: number;
}

export interface DownloadResult {
  folder: string;
  /** The names of the tiles. */
  downloaded: string[];
  /** Absent from the server, and so open sea. */
  sea: string[];
  bytes: number;
}

const AT_ONCE = 4;
const NAMES_SHOWN = 5;

export function terrainAddress(product: Product, env = process.env): string {
  return env.STANDOFF_TERRAIN_URL || `https://copernicus-dem-${PRODUCTS[product].metres}m.s3.amazonaws.com`;
}

export function checkedAddress(address: string): string {
  if (!/^https?:\/\//i.test(address) || !URL.canParse(address)) {
    throw new InputError(`The terrain address "${address}" must start with https:// or http:// and name a server.`);
  }
  return address.replace(/\/+$/, '');
}

async function withRetries(tile: PlannedTile, transfer: Transfer, retryMs: number[]): Promise<boolean> {
  for (let attempt = 0; ; attempt++) {
    try {
      return await fetchTile(tile, transfer);
    } catch (error) {
      if (!(error instanceof PassingError) || attempt === retryMs.length) throw error;
      await pause(retryMs[attempt], undefined, { signal: transfer.signal });
    }
  }
}

/** Whatever has arrived is kept when it fails or is cancelled, and the next download goes on from there. */
export async function downloadTerrain(plan: DownloadPlan, options: DownloadOptions): Promise<DownloadResult> {
  const { fetch, signal = new AbortController().signal, retryMs = [500, 2000, 5000], stallMs = 30_000 } = options;
  const { folder, tiles } = plan;
  const address = checkedAddress(options.baseUrl || terrainAddress(plan.product));
  await mkdir(folder, { recursive: true }).catch((error) => {
    throw new InputError(`${folder}: the folder cannot be made (${error.code}).`);
  });

  const result: DownloadResult = { folder, downloaded: [], sea: [], bytes: 0 };
  const absentLand: string[] = [];
  const failures: string[] = [];
  const queue = [...tiles];
  // The sea takes no time, so it hardly counts toward progress.
  const weightOf = (tile: PlannedTile) => (tile.land ? 1 : 0.01);
  const totalWeight = tiles.reduce((total, tile) => total + weightOf(tile), 0);
  let doneWeight = 0;

  async function download(tile: PlannedTile): Promise<void> {
    let share = 0;
    const onBytes = (count: number, shareNow: number) => {
      result.bytes += count;
      doneWeight += weightOf(tile) * Math.max(0, shareNow - share);
      share = Math.max(share, shareNow);
      const fraction = Math.min(1, doneWeight / totalWeight);
      options.onProgress?.({ stage: `Downloading ${plan.label}`, fraction, bytes: result.bytes });
    };
    const found = await withRetries(tile, { fetch, address, folder, signal, stallMs, onBytes }, retryMs);
    if (found) result.downloaded.push(tile.name);
    else (tile.land && surelyHasLand(tile) ? absentLand : result.sea).push(tile.name);
    onBytes(0, 1);
  }

  async function work(): Promise<void> {
    // A server that is down would fail every tile in turn, each after its retries.
    while (failures.length < AT_ONCE && !signal.aborted) {
      const tile = queue.shift();
      if (!tile) return;
      await download(tile).catch((error) => failures.push(`${tile.name}: ${messageOf(error)}`));
    }
  }

  await Promise.all(Array.from({ length: AT_ONCE }, work));
  if (signal.aborted) throw new CancelledError();
  const problems = [
    ...failures,
    ...absentLand.map((name) => `${name}: it holds land, but the server has no such tile`),
  ];
  if (problems.length === 0) return result;
  const advice =
    failures.length > 0 ? 'Try again to go on from there.' : 'Check the address, or try the other product.';
  throw new Error(
    [
      `The download from ${address} is incomplete: ${problems.length + queue.length} of ${tiles.length} tiles are missing.`,
      ...problems.slice(0, NAMES_SHOWN).map((problem) => `${problem}.`),
      `What has arrived is kept. ${advice}`,
    ].join('\n'),
  );
}
