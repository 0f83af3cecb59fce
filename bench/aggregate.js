/** Ten thousand stations within 300 km of a radar in the Andes, with and without draws. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { mersenne } from 'pure-rand/generator/mersenne';
import { destination } from '../src/geo/geodesy.ts';
import { measureStandoff, reference, report, scratchFolder } from './measure.js';

const STATIONS = 10_000;
const RANGE_KM = 300;

const study = {
  radar: { system: 'system-1', lat: -1.3, lon: -78.55, antennaHeightM: 30, frequencyMHz: 1300 },
  interferer: { eirpDbm: 50, bandwidthMHz: 5, antennaHeightM: 30, activityPercent: 50 },
  terrain: [reference('terrain/ecuador')],
};

const generator = mersenne(1);
const random = () => uniformFloat64(generator);
const rows = Array.from({ length: STATIONS }, (_, i) => {
  const { lat, lon } = destination(study.radar, 360 * random(), RANGE_KM * Math.sqrt(random()));
  return [`Station ${i}`, lat.toFixed(6), lon.toFixed(6), (40 + 20 * random()).toFixed(1), 5, 30].join();
});
const folder = scratchFolder();
const list = join(folder, 'stations.csv');
writeFileSync(list, ['name,lat,lon,eirp_dbm,bandwidth_mhz,antenna_height_m', ...rows].join('\n'));

for (const [name, aggregate, atMost] of [
  ['10 000 stations', {}, 10],
  ['10 000 stations, 2000 draws', { monteCarlo: { draws: 2000 } }, 60],
]) {
  const file = join(folder, 'study.json');
  writeFileSync(file, JSON.stringify({ ...study, aggregate }));
  const run = measureStandoff(['aggregate', file, '--stations', list, '--json']);
  const { stations } = JSON.parse(run.stdout);
  if (stations.length !== STATIONS) throw new Error(`${stations.length} stations were summed.`);
  report(`Aggregate of ${name}`, run.wallS, 's', { atMost });
  report(`Aggregate of ${name}, processor time`, run.cpuS, 's');
  report(`Aggregate of ${name}, memory`, run.peakMiB, 'MiB', { atMost: 1024 });
}
