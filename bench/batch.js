/** Fifty sites of a database, 300 km each, on the coast, in the Andes and in the Amazon lowland. */
import { join } from 'node:path';
import { openStore } from '../db/store.ts';
import { measureStandoff, report } from './measure.js';
import { folder, studyFile } from './studies.js';

const template = studyFile('montecristi', { grid: { rangeKm: 300, radials: 1440 } });

async function batch(count) {
  const database = join(folder, `${count}.db`);
  const store = await openStore(database);
  for (let i = 0; i < count; i++) {
    // The golden ratio scatters them evenly over 3° S to 0° and 79.7° to 77.5° W.
    store.sites.add({
      name: `Site ${i}`,
      lat: -3 * ((i * 0.618034) % 1),
      lon: -79.7 + (2.2 * i) / count,
      system: 'system-1',
    });
  }
  store.close();
  return measureStandoff([
    'zone',
    template,
    '--sites',
    '--db',
    database,
    '--out-dir',
    join(folder, `out${count}`),
    '--json',
  ]);
}

const [some, all] = [await batch(15), await batch(50)];
report('50 sites: time', all.wallS, 's', { atMost: 90 });
report('50 sites: peak memory', all.peakMiB, 'MiB');
report('Peak memory of 50 sites over that of 15', all.peakMiB / some.peakMiB, '', { atMost: 1.2 });
