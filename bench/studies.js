/** Runs `zone` on a changed copy of a reference study. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { measureStandoff, reference, scratchFolder } from './measure.js';

export const folder = scratchFolder();

/** The path of a copy, with `changes` laid over each of its groups, and its terrain found from anywhere. */
export function studyFile(name, changes = {}) {
  const study = JSON.parse(readFileSync(reference('studies', `${name}.json`), 'utf8'));
  if (study.terrain) study.terrain = [reference('terrain/ecuador')];
  for (const [key, value] of Object.entries(changes)) {
    study[key] = Array.isArray(value) || value === undefined ? value : { ...study[key], ...value };
  }
  const path = join(folder, 'study.json');
  writeFileSync(path, JSON.stringify(study));
  return path;
}

/** From start to written GeoJSON. Of several runs it gives the one with the median processor time. */
export function zone(name, changes, { flags = [], runs = 1 } = {}) {
  const args = [
    'zone',
    studyFile(name, changes),
    '--out',
    join(folder, 'zone.geojson'),
    '--json',
    '--timings',
    ...flags,
  ];
  const run = Array.from({ length: runs }, () => measureStandoff(args)).sort((a, b) => a.cpuS - b.cpuS)[runs >> 1];
  return { ...run, ...JSON.parse(run.stdout) };
}
