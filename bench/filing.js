/** The exports of the Montecristi study: the time after the computation, and the size of each file. */
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { measureStandoff, reference, report, scratchFolder } from './measure.js';

const folder = scratchFolder();
const study = reference('studies/montecristi.json');

function measureExport(ending, name, targets = {}) {
  const file = join(folder, `montecristi.${ending}`);
  const run = measureStandoff(['zone', study, '--out', file, '--timings', '--json']);
  report(`Montecristi ${name}, after the computation`, JSON.parse(run.stdout).timings.exportS, 's', targets.time);
  report(`Montecristi ${name}, size`, statSync(file).size / 1e6, 'MB', targets.size);
  report(`Montecristi ${name}, peak memory with the computation`, run.peakMiB, 'MiB');
  return file;
}

measureExport('pdf', 'PDF', { time: { atMost: 5 }, size: { atMost: 10 } });
const archive = measureExport('zip', 'whole filing');
report('Montecristi whole filing, verified', measureStandoff(['verify', archive]).wallS, 's');
