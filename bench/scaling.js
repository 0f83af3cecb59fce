/** How time and memory grow with the range and with the number of radials. */
import { report } from './measure.js';
import { zone } from './studies.js';

for (const [name, rangeKm] of [
  ['bench-100km', 100],
  ['montecristi', 125],
]) {
  const near = zone(name, { grid: { rangeKm } }, { runs: 3 });
  const far = zone(name, { grid: { rangeKm: 4 * rangeKm } }, { runs: 3 });
  report(`${name}: time at ${4 * rangeKm} km over time at ${rangeKm} km`, far.wallS / near.wallS, '', { atMost: 5 });
}

const few = zone('montecristi', {}, { runs: 3 });
const many = zone('montecristi', { grid: { radials: 36_000 } });
report('montecristi: time with 36 000 radials over time with 3600', many.wallS / few.wallS, '', { atMost: 11 });
report('montecristi: peak memory with 36 000 radials', many.peakMiB, 'MiB', { atMost: 2048 });
