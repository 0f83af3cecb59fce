/** One attempt at one tile. It grows under a hidden name, and takes its own only once every block has decoded. */
import { open, rename, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { messageOf } from '../src/errors.ts';
import { loadCodecs } from './blocks/codecs.ts';
import { pageSizeOf, readPage } from './blocks/page.ts';
import { distanceToBoxKm } from './box.ts';
import { indexTerrain } from './catalog.ts';
import { type PlannedTile, tilePath } from './download-plan.ts';

export type Fetch = (url: string, init: { headers: Record<string, string>; signal: AbortSignal }) => Promise<Response>;

export interface Transfer {
  fetch: Fetch;
  address: string;
  folder: string;
  signal: AbortSignal;
  /** How long the server may stay silent. */
  stallMs: number;
  onBytes(count: number, shareOfTile: number): void;
}

/** Another attempt may well succeed. */
export class PassingError extends Error {}

const MAX_TILE_BYTES = 256 * 2 ** 20;
const PARTIAL_CONTENT = 206;
const NOT_FOUND = 404;
const RANGE_NOT_SATISFIABLE = 416;
const TRY_LATER = [408, 425, 429, 500, 502, 503, 504];

async function checkTile(path: string, { south, west }: PlannedTile): Promise<void> {
  const [file] = (await indexTerrain([path])).files;
  const { footprint, layout, resolutionM } = file;
  const corners = [0, 1].map((step) => distanceToBoxKm({ lat: south + step, lon: west + step }, footprint) * 1000);
  if (file.format !== 'GeoTIFF' || Math.max(...corners) > 2 * resolutionM) throw new Error('it covers another place');
  await loadCodecs([layout]);
  const page = pageSizeOf(layout);
  for (let row = 0; row < layout.height; row += page.height) {
    for (let column = 0; column < layout.width; column += page.width) {
      readPage(file, column, row);
      await setImmediate();
    }
  }
}

/** Waits for the network, giving up if it stays silent. */
async function awaited<Value>(step: Promise<Value>, stop: AbortController, stallMs: number): Promise<Value> {
  const timer = setTimeout(() => stop.abort(new Error(`no answer for ${stallMs / 1000} s`)), stallMs);
  try {
    return await step;
  } catch (error) {
    throw new PassingError(messageOf((error as Error | undefined)?.cause ?? error));
  } finally {
    clearTimeout(timer);
  }
}

async function receive(response: Response, partPath: string, had: number, stop: AbortController, transfer: Transfer) {
  const total = had + Number(response.headers.get('content-length') ?? Number.NaN);
  const reader = response.body?.getReader();
  const part = await open(partPath, had > 0 ? 'a' : 'w');
  try {
    for (let size = had; reader; ) {
      const { value } = await awaited(reader.read(), stop, transfer.stallMs);
      if (!value) break;
      size += value.length;
      if (size > MAX_TILE_BYTES) throw new Error(`it is over the limit of ${MAX_TILE_BYTES / 2 ** 20} MiB`);
      await part.appendFile(value);
      transfer.onBytes(value.length, Math.min(1, size / total || 0));
    }
    await part.sync();
  } finally {
    await part.close();
  }
}

/** False if the server has no such tile. */
export async function fetchTile(tile: PlannedTile, transfer: Transfer): Promise<boolean> {
  const partPath = join(transfer.folder, `.${tile.name}.part`);
  const had = (await stat(partPath).catch(() => null))?.size ?? 0;
  const stop = new AbortController();
  try {
    const request = transfer.fetch(`${transfer.address}/${tile.name}/${tile.name}.tif`, {
      headers: had > 0 ? { range: `bytes=${had}-` } : {},
      signal: AbortSignal.any([transfer.signal, stop.signal]),
    });
    const response = await awaited(request, stop, transfer.stallMs);
    const { status } = response;
    if (status === NOT_FOUND) return false;
    if (response.ok) await receive(response, partPath, status === PARTIAL_CONTENT ? had : 0, stop, transfer);
    // That status answers for a part that is complete already.
    else if (status !== RANGE_NOT_SATISFIABLE || had === 0) {
      throw new (TRY_LATER.includes(status) ? PassingError : Error)(`the server answered ${status}`);
    }
  } finally {
    stop.abort();
  }
  try {
    await checkTile(partPath, tile);
  } catch (error) {
    await rm(partPath, { force: true });
    throw new PassingError(`what arrived is not that tile (${messageOf(error).replace(`${partPath}: `, '')})`);
  }
  await rename(partPath, tilePath(transfer.folder, tile));
  return true;
}
