/** Small studies, and a bench on which to run and export them. */
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { exportRuns } from '../../../main/filing/export.ts';
import { formatOf } from '../../../main/filing/formats.ts';
import { Engine } from '../../../main/jobs/engine.ts';
import { computeZone } from '../../../main/jobs/run-study.ts';
import { writeDem } from '../../support/dem.js';
import { scratchFolder } from '../../support/environment.js';

export const AWKWARD = '=Évora <&> "Ωμέγα" d\'Радар';

/** In Chad, far from any coast. */
export const SITE = { lat: 15, lon: 19 };

/** Two tiles of ridges, which meet just east of the site and give a zone with holes and islands. */
export function writeHills(folder, liftM = 0) {
  const heightM = (lat, lon) => 400 + liftM + 120 * Math.sin(lat * 90) * Math.cos(lon * 70);
  const tile = (name, west, east) =>
    writeDem(join(folder, name), { west, east, south: 14.6, north: 15.4, stepDeg: 0.005, heightM });
  return [tile('west.tif', 18.6, 19.05), tile('east.tif', 19.05, 19.4)];
}

export function hillStudy(terrain, changes = {}) {
  return {
    name: 'Hills',
    radar: { system: 'system-1', ...SITE, antennaHeightM: 200, frequencyMHz: 1300 },
    interferer: { eirpDbm: -10, bandwidthMHz: 5, antennaHeightM: 10 },
    terrain,
    grid: { rangeKm: 30, radials: 180, profileStepM: 500, sampleStepM: 500 },
    ...changes,
  };
}

/**
 * A free-space zone of this radius. By hand, System 1 has a limit of -119.05 dBm and a gain of 33.5 dBi, and a signal
 * narrower than its IF is not rejected; the loss at 1300 MHz is 94.73 dB + 20 log d.
 */
export function circleStudy(centre, radiusKm, changes = {}) {
  return {
    name: 'Circle',
    radar: { system: 'system-1', ...centre, antennaHeightM: 10, frequencyMHz: 1300 },
    interferer: { eirpDbm: 94.727 + 20 * Math.log10(radiusKm) - 33.5 - 119.054, bandwidthMHz: 0.5, antennaHeightM: 10 },
    propagation: { model: 'free-space' },
    grid: { rangeKm: 1.25 * radiusKm, radials: 36, sampleStepM: 10 * radiusKm },
    ...changes,
  };
}

/** Call it at the top of a file. */
export function exportBench() {
  const folder = scratchFolder();
  const engine = new Engine({ workers: 1, foreground: true });
  afterAll(() => engine.close());
  const run = (study) => computeZone(engine, study);
  async function write(studies, name, options) {
    const runs = [];
    for (const study of [studies].flat()) runs.push(await run(study));
    const path = join(folder, name);
    const exported = await exportRuns(runs, formatOf(name), options);
    writeFileSync(path, exported.bytes);
    return { path, runs, ...exported, text: Buffer.from(exported.bytes).toString() };
  }
  return { folder, engine, run, write };
}

export const tool = (name, args, input) =>
  execFileSync(name, args, { encoding: 'utf8', maxBuffer: 2 ** 28, input, stdio: 'pipe' });
