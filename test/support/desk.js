/** A small hilly study for tests of the service and the page, and a stand-in for the terrain server. */
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { writeDem } from './dem.js';

/** Inland Sweden, where Mercator stretches everything twofold. */
export const SITE = { lat: 60.5, lon: 14.5 };

/** A plain at 200 m, with a wall of 600 m more from 5 to 6 km east of the site. */
export function writeHills(folder) {
  const heightM = (_, lon) => (lon > 14.591 && lon < 14.609 ? 800 : 200);
  writeDem(join(folder, 'hills.tif'), { west: 14, south: 60.2, east: 15, north: 60.8, stepDeg: 0.004, heightM });
  return folder;
}

export function hillStudy(terrain, changes = {}) {
  return {
    name: 'Hills',
    radar: { system: 'system-1', ...SITE, antennaHeightM: 20, frequencyMHz: 1300 },
    interferer: { eirpDbm: -25, bandwidthMHz: 5, antennaHeightM: 30 },
    terrain: [terrain],
    grid: { rangeKm: 25, radials: 180, profileStepM: 250, sampleStepM: 250 },
    ...changes,
  };
}

export function writeJson(path, value) {
  writeFileSync(path, JSON.stringify(value));
  return path;
}

/** On loopback. `answer(path)` gives the bytes, or nothing for a 404. `asked` lists the paths. */
export async function startFileServer(answer) {
  const asked = [];
  const server = createServer(({ url }, response) => {
    asked.push(url);
    const bytes = answer(url);
    response.writeHead(bytes ? 200 : 404, { 'Content-Length': bytes?.length ?? 0 }).end(bytes);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { asked, url: `http://127.0.0.1:${server.address().port}`, close: () => server.close() };
}

/** The one square that holds the site, as a Copernicus server would give it. */
export function copernicusTile(folder) {
  const box = { west: 14, south: 60, east: 15, north: 61, stepDeg: 1 / 1200 };
  const bytes = readFileSync(writeDem(join(folder, 'tile.tif'), { ...box, int16: true, heightM: () => 321 }));
  return (path) => (path.endsWith('/Copernicus_DSM_COG_30_N60_00_E014_00_DEM.tif') ? bytes : undefined);
}
