import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { indexTerrain } from '../../terrain/catalog.ts';
import { downloadTerrain, planDownload, terrainAddress } from '../../terrain/download.ts';
import { terrainRecord } from '../../terrain/record.ts';
import { scratchFolder } from '../support/environment.js';
import { heightIn } from './helpers.js';
import { startTileServer, tileBytes } from './tile-server.js';

const scratch = scratchFolder();
const COAST = 'Copernicus_DSM_COG_30_N44_00_W002_00_DEM';
const INLAND = 'Copernicus_DSM_COG_30_N44_00_W001_00_DEM';
const OCEAN = 'Copernicus_DSM_COG_30_N44_00_W003_00_DEM';
let made = 0;

/** Three squares of the Bay of Biscay and the Landes. */
async function setUp(interfere) {
  const server = await startTileServer(scratch, interfere);
  onTestFinished(server.close);
  const folder = join(scratch, `tiles-${made++}`);
  const plan = () => planDownload({ centre: { lat: 44.5, lon: -1.5 }, rangeKm: 45, product: 'glo-90', folder });
  const download = async (options) =>
    downloadTerrain(await plan(), { fetch, baseUrl: server.baseUrl, retryMs: [1, 1], ...options });
  const asked = (name) => server.requests.filter((request) => request.name === name).map(({ from }) => from);
  return { server, folder, plan, download, asked };
}

const sendPart = (bytes, response, then) =>
  response.writeHead(200, { 'content-length': bytes.length }).write(bytes.subarray(0, 1000), then);

test('a plan counts tiles and makes no request', async () => {
  const { plan, server } = await setUp();
  const { tiles, landTiles, estimatedBytes } = await plan();
  expect(tiles.map(({ name }) => name).sort()).toEqual([INLAND, COAST, OCEAN]);
  expect(landTiles).toBe(2);
  expect(estimatedBytes).toBeGreaterThan(5e6);
  expect(server.requests).toEqual([]);
});

test('plans reach across the antimeridian and around a pole', async () => {
  const names = async (lat, lon) =>
    (await planDownload({ centre: { lat, lon }, rangeKm: 20, product: 'glo-30', folder: scratch })).tiles.map(
      ({ name }) => name,
    );
  expect(await names(-16.5, 179.95)).toEqual(
    ['E179', 'W180'].map((lon) => `Copernicus_DSM_COG_10_S17_00_${lon}_00_DEM`),
  );
  expect(await names(-89.95, 10)).toHaveLength(360);
});

test('tiles arrive with their credit, absent ocean is sea, and nothing is fetched twice', async () => {
  const { download, folder, asked } = await setUp();
  const fractions = [];
  const result = await download({ onProgress: ({ fraction }) => fractions.push(fraction) });
  expect([result.downloaded.sort(), result.sea]).toEqual([[INLAND, COAST], [OCEAN]]);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.at(-1)).toBeCloseTo(1, 9);
  expect(await heightIn(folder, 44.5, -1.005)).toBeCloseTo(539.95, 3);
  const { credits } = await terrainRecord(await indexTerrain([folder]), { lat: 44.5, lon: -1.5 }, 45);
  expect(credits.join(' ')).toMatch(/Copernicus WorldDEM-90 © DLR.*do not incur any liability/);
  await download();
  expect(asked(COAST)).toEqual([0]);

  writeFileSync(join(folder, `${COAST}.tif`), 'spoilt');
  expect((await download()).downloaded).toEqual([COAST]);
});

test.each([
  [
    'drops the line',
    (bytes, response) => sendPart(bytes, response, () => setTimeout(() => response.destroy(), 200)),
    [0, 1000],
  ],
  ['falls silent', (bytes, response) => sendPart(bytes, response), [0, 1000]],
  ['is busy', (_, response) => response.writeHead(503).end(), [0, 0]],
  ['sends a web page', (_, response) => response.end('<html>Sign in</html>'), [0, 0]],
  ['sends a damaged tile', (bytes, response) => response.end(bytes.fill(7, 900, 920)), [0, 0]],
  ['sends another tile', (_, response) => response.end(tileBytes(scratch, 45, -2)), [0, 0]],
])('a server that %s is asked again', async (_, misbehave, offsets) => {
  const { download, folder, asked } = await setUp(({ name, bytes, attempt }, response) => {
    if (name === COAST && attempt === 1) misbehave(bytes, response);
    return name === COAST && attempt === 1;
  });
  await download({ stallMs: 1500 });
  expect(asked(COAST)).toEqual(offsets);
  expect(readdirSync(folder).sort()).toEqual([`${INLAND}.tif`, `${COAST}.tif`]);
  expect(await heightIn(folder, 44.5, -1.5)).toBeCloseTo(535, 3);
});

test.each([
  [404, 1, /it holds land, but the server has no such tile/],
  [403, 1, /the server answered 403/],
  [500, 3, /the server answered 500/],
])('status %i for land is a failure, and the other tiles are kept', async (status, attempts, cause) => {
  const { download, folder, asked } = await setUp(
    ({ name }, response) => name === COAST && response.writeHead(status).end(),
  );
  await expect(download()).rejects.toThrow(cause);
  expect(asked(COAST)).toHaveLength(attempts);
  expect(readdirSync(folder)).toEqual([`${INLAND}.tif`]);
});

test('a server that is down is a failure, not an ocean', async () => {
  const { download, server } = await setUp();
  server.close();
  await expect(download()).rejects.toThrow(/3 of 3 tiles are missing[\s\S]*ECONNREFUSED/);
});

test.each([
  ['resumes', false],
  ['starts again if the server ignores ranges', true],
])('a cancelled download leaves no half tile in sight, and %s', async (_, ignoresRanges) => {
  const { download, folder, asked } = await setUp(({ bytes, attempt }, response) => {
    if (attempt === 1) sendPart(bytes, response);
    else if (ignoresRanges) response.end(bytes);
    return attempt === 1 || ignoresRanges;
  });
  const controller = new AbortController();
  const onProgress = ({ bytes }) => bytes === 2000 && controller.abort();
  await expect(download({ signal: controller.signal, onProgress })).rejects.toThrow('Cancelled.');
  await expect(indexTerrain([folder])).rejects.toThrow(/holds no DEM/);
  await download();
  expect(asked(COAST)).toEqual([0, 1000]);
  expect(await heightIn(folder, 44.5, -1.5)).toBeCloseTo(535, 3);
});

test('the address is a setting', () => {
  expect(terrainAddress('glo-30', {})).toBe('https://copernicus-dem-30m.s3.amazonaws.com');
  expect(terrainAddress('glo-90', { STANDOFF_TERRAIN_URL: 'http://127.0.0.1:8080' })).toBe('http://127.0.0.1:8080');
});
