import { execFile } from 'node:child_process';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { CLI, scratchFolder } from '../../support/environment.js';
import { startTileServer } from '../../terrain/tile-server.js';

const folder = scratchFolder();
const study = join(folder, 'study.json');
let server;

beforeAll(async () => {
  server = await startTileServer(folder);
  const radar = { system: 'system-1', lat: 44.5, lon: -1.5, antennaHeightM: 20, frequencyMHz: 1300 };
  const interferer = { eirpDbm: 0, bandwidthMHz: 5, antennaHeightM: 10 };
  writeFileSync(study, JSON.stringify({ radar, interferer, terrain: ['tiles'], grid: { rangeKm: 45 } }));
});
afterAll(() => server.close());

function fetchTerrain(flags, answer) {
  const env = { ...process.env, STANDOFF_TERRAIN_URL: server.baseUrl, STANDOFF_DATA: join(folder, 'data') };
  return new Promise((resolve) => {
    const args = [CLI, 'terrain', 'fetch', study, ...flags];
    const child = execFile(process.execPath, args, { env }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
    child.stdin.end(answer);
  });
}

test('it asks first, giving the tiles and the size, and without a yes makes no request', async () => {
  const declined = await fetchTerrain([], 'n\n');
  expect(declined.stderr).toMatch(/2 tiles to download, about \d+ MB[\s\S]*Download\? \[y\/N\]/);
  expect(declined.status).toBe(130);
  expect(await fetchTerrain([], '')).toMatchObject({ status: 2, stderr: expect.stringContaining('--yes') });
  expect(server.requests).toEqual([]);
  expect(existsSync(join(folder, 'tiles'))).toBe(false);
});

test("a yes fills the study's folder and prints the credit", async () => {
  const run = await fetchTerrain([], 'y\n');
  expect(run.stdout).toMatch(/Downloaded 2 tiles.*Open sea: 1 tile\.\nProduced using Copernicus/);
  expect(readdirSync(join(folder, 'tiles'))).toHaveLength(2);
});

test('flags choose the product, folder, range and address', async () => {
  const flags = ['--yes', '--json', '--product', 'glo-30', '--folder', join(folder, 'fine'), '--range-km', '5'];
  const run = await fetchTerrain([...flags, '--address', `${server.baseUrl}/`]);
  expect(JSON.parse(run.stdout).downloaded).toEqual(['Copernicus_DSM_COG_10_N44_00_W002_00_DEM']);
  const astray = await fetchTerrain([
    '--yes',
    '--folder',
    join(folder, 'none'),
    '--address',
    `${server.baseUrl}/wrong`,
  ]);
  expect(astray).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining('Check the address') });
});
