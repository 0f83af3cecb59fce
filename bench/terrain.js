/** Memory on terrain far larger than the cache: one DEM of 4 GB, and a folder of 2000 tiles. */
import { closeSync, mkdirSync, openSync, rmSync, statfsSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { TILE_SIDE, tiffHead } from '../src/example/geotiff.ts';
import { measureStandoff, report, scratchFolder } from './measure.js';

/** In the Sahara, so that any ground that is not read shows as a gap. */
const SITE = { lat: 22, lon: 12 };
const NEEDED_BYTES = 5e9;

const folder = scratchFolder();
const wave = (i) => Math.sin((2 * Math.PI * i) / TILE_SIDE);
// Hills that repeat from tile to tile.
const heightsM = Int16Array.from(
  { length: TILE_SIDE ** 2 },
  (_, i) => 600 + 200 * wave(i) * wave(Math.floor(i / TILE_SIDE)),
);

function writeTiles(path, { west, north, stepDeg, tilesPerSide }) {
  const side = tilesPerSide * TILE_SIDE;
  const sizes = new Array(tilesPerSide ** 2).fill(heightsM.byteLength);
  const handle = openSync(path, 'w');
  writeSync(handle, tiffHead({ west, north, stepDeg, width: side, height: side, heightsM }, sizes, false));
  for (const _ of sizes) writeSync(handle, heightsM);
  closeSync(handle);
}

function measureZone(name, terrain, grid) {
  const study = join(folder, 'study.json');
  const radar = { system: 'system-1', ...SITE, antennaHeightM: 30, frequencyMHz: 1300 };
  const interferer = { eirpDbm: 40, bandwidthMHz: 5, antennaHeightM: 10 };
  writeFileSync(study, JSON.stringify({ radar, interferer, terrain: [terrain], grid }));
  const run = measureStandoff(['zone', study, '--out', join(folder, 'zone.geojson'), '--json']);
  if (JSON.parse(run.stdout).warnings.some(({ code }) => code === 'terrain-gap')) throw new Error(`${name} has a gap.`);
  report(`${name}: peak memory`, run.peakMiB, 'MiB', { atMost: 1024 });
  report(`${name}: time`, run.wallS, 's');
  rmSync(terrain, { recursive: true });
}

const { bavail, bsize } = statfsSync(folder);
if (bavail * bsize < NEEDED_BYTES) throw new Error(`This benchmark needs ${NEEDED_BYTES / 1e9} GB free in ${folder}.`);

const large = join(folder, 'large.tif');
writeTiles(large, { west: SITE.lon - 6.2, north: SITE.lat + 6.2, stepDeg: 1 / 3600, tilesPerSide: 175 });
measureZone('A DEM of 4 GB, to 600 km', large, { rangeKm: 600, radials: 1440, profileStepM: 60, sampleStepM: 600 });

const many = join(folder, 'tiles');
const tileDeg = TILE_SIDE / 1200;
mkdirSync(many);
for (let i = 0; i < 2000; i++) {
  const corner = { west: SITE.lon + ((i % 50) - 25) * tileDeg, north: SITE.lat + (20 - Math.floor(i / 50)) * tileDeg };
  writeTiles(join(many, `${i}.tif`), { ...corner, stepDeg: 1 / 1200, tilesPerSide: 1 });
}
measureZone('A folder of 2000 tiles, to 450 km', many, {
  rangeKm: 450,
  radials: 1440,
  profileStepM: 90,
  sampleStepM: 450,
});
