/** A stand-in for the Copernicus bucket, on this computer. */
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { writeDem } from '../support/dem.js';

/** Laid out as Copernicus tiles are, without the east column and the south row. */
export function tileBytes(folder, south, west) {
  const stepDeg = 1 / 60;
  const heightM = (lat, lon) => 500 + 100 * (lat - 44) + 10 * lon;
  const box = { west, south: south + stepDeg, east: west + 1 - stepDeg, north: south + 1 };
  return readFileSync(writeDem(join(folder, 'served.tif'), { ...box, stepDeg, heightM }));
}

/** It has no tiles west of 2° W. `interfere(tile, response)` returns true if it has answered. */
export async function startTileServer(folder, interfere = () => false) {
  const requests = [];
  const server = createServer((request, response) => {
    const [, name, lat, side, lon] =
      /^\/(Copernicus_DSM_COG_\d0_N(\d\d)_00_([EW])(\d{3})_00_DEM)\/\1\.tif$/.exec(request.url) ?? [];
    const west = side === 'W' ? -lon : Number(lon);
    const from = Number(/bytes=(\d+)-/.exec(request.headers.range ?? '')?.[1] ?? 0);
    requests.push({ name, from });
    if (!name || west < -2) return response.writeHead(404).end();
    const bytes = tileBytes(folder, Number(lat), west);
    const attempt = requests.filter((each) => each.name === name).length;
    if (interfere({ name, bytes, attempt }, response)) return;
    if (from >= bytes.length) return response.writeHead(416).end();
    response.writeHead(from ? 206 : 200, { 'content-length': bytes.length - from }).end(bytes.subarray(from));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => {
    server.closeAllConnections();
    server.close();
  };
  return { baseUrl: `http://127.0.0.1:${server.address().port}`, requests, close };
}
