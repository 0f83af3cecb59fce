/** SPLAT! on the tiles, site and range of the 100 km benchmark. It runs ITM, so it is a baseline for time alone. */
import { execFileSync, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { reference, scratchFolder } from './measure.js';

/** Its processor time in seconds, not counting the conversion of the tiles; null where it is not installed. */
export function splatCpuS() {
  if (['splat', 'gdal_translate'].some((program) => spawnSync(program, ['--version']).error)) return null;
  const cwd = scratchFolder();
  for (const south of ['S01', 'S02', 'S03']) {
    for (const west of ['W078', 'W079', 'W080']) {
      const tile = reference('terrain/ecuador', `${south}${west}.tif`);
      execFileSync('gdal_translate', ['-q', '-of', 'SRTMHGT', tile, `${south}${west}.hgt`], { cwd });
      execFileSync('srtm2sdf', [`${south}${west}.hgt`], { cwd, stdio: 'ignore' });
    }
  }
  // SPLAT! counts longitude positive to the west.
  writeFileSync(join(cwd, 'tx.qth'), 'Radar\n-1.3\n78.55\n30 meters\n');
  // Permittivity, conductivity, refractivity, MHz, climate, polarization, and the fractions of places and of time.
  writeFileSync(join(cwd, 'splat.lrp'), '15\n0.005\n325\n1300\n1\n1\n0.5\n0.1\n');
  const command = 'TIMEFORMAT="%U %S"; time splat -t tx.qth -L 10 -R 100 -metric -olditm -d . -N -o map.ppm';
  const run = spawnSync('bash', ['-c', command], { cwd, encoding: 'utf8', env: { ...process.env, LC_ALL: 'C' } });
  if (run.status !== 0 || /assumed as sea-level/.test(run.stdout))
    throw new Error(`SPLAT! failed:\n${run.stdout}${run.stderr}`);
  const [userS, systemS] = run.stderr.trim().split('\n').at(-1).split(' ').map(Number);
  return userS + systemS;
}
