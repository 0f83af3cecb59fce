import { expect, test } from 'vitest';
import { standoff } from '../../support/environment.js';
import { expectNear } from '../../support/link-study.js';

const horizon = (flags) => standoff(['horizon', ...flags.split(' '), '--json']);

test.each([
  ['--height-m 10000', 411.98],
  ['--height-m 10000 --other-height-m 30 --k 4/3', 434.56],
  ['--height-ft 32808.4 --delta-n 0', 356.73],
])('%s gives %d km', (flags, expectedKm) => {
  expectNear(horizon(flags).json.horizonKm, expectedKm, 0.006);
});

test.each(['--k 1', '--height-m -5', '--height-m tall', '--height-m 1 --k 1 --delta-n 40'])('%s exits 2', (flags) => {
  expect(horizon(flags)).toMatchObject({ status: 2, stdout: '' });
});
