/** Whole zones, from start to written GeoJSON. */
import { measureStandoff, median, reference, report } from './measure.js';
import { splatCpuS } from './splat.js';
import { zone } from './studies.js';

function reportRun(name, run, limits = {}) {
  report(`${name}: time`, run.wallS, 's', { atMost: limits.wallS });
  report(`${name}: processor time`, run.cpuS, 's');
  report(`${name}: peak memory`, run.peakMiB, 'MiB', { atMost: limits.peakMiB });
  const phases = Object.entries(run.timings).map(([phase, seconds]) => `${phase.slice(0, -1)} ${seconds.toFixed(2)}`);
  console.log(`  seconds, summed over threads: ${phases.join(', ')}`);
}

const valley = zone('bench-100km', {}, { runs: 5 });
reportRun('100 km, 3.7 million paths', valley);
const splatS = splatCpuS();
if (splatS === null) console.log("SPLAT! is not installed (Debian's splat, with gdal-bin), so there is no ratio.");
else {
  report('SPLAT! on the same tiles: processor time', splatS, 's');
  report('SPLAT! takes longer by a factor of', splatS / valley.cpuS, '', { atLeast: 10 });
}

const coast = zone('montecristi', {}, { runs: 5, flags: ['--workers', '2'] });
reportRun('Montecristi, 6.7 million paths', coast, { wallS: 6, peakMiB: 600 });
// A machine's speed drifts, so each ratio is of two runs side by side.
const sweepS = (workers) => zone('montecristi', {}, { flags: ['--workers', workers] }).timings.sweepS;
const speedUps = Array.from({ length: 7 }, () => sweepS('1') / sweepS('2'));
report('Two workers sweep faster than one by a factor of', median(speedUps), '', { atLeast: 1.6 });
console.log(`  each pair: ${speedUps.map((ratio) => ratio.toFixed(2)).join(', ')}`);

reportRun('Airborne, 520 km', zone('airborne', {}, { runs: 3 }), { wallS: 2 });
const overAndes = { radar: { lat: -1.5, lon: -78.5 }, terrain: [reference('terrain/ecuador')] };
reportRun('Airborne, 700 km over the Andes', zone('airborne', overAndes), { wallS: 15 });

const answers = Array.from({ length: 5 }, () => measureStandoff(['radars', '--json']).wallS);
report('radars: time', median(answers), 's', { atMost: 0.2 });
