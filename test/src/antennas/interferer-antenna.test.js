import { expect, test } from 'vitest';
import { interfererAntennaOf } from '../../../src/antennas/interferer-antenna.ts';
import { expectNear } from '../../support/link-study.js';

function gainOf(gainDbi, antenna) {
  const level = interfererAntennaOf({ gainDbi, antenna: { azimuthDeg: 0, downtiltDeg: 0, ...antenna } });
  return (azimuthDeg, elevationDeg = 0) => gainDbi + level(azimuthDeg, elevationDeg);
}

test.each([
  ['f699', [21.64, 14.98, 6.42, 1.35]],
  ['f1245', [21.64, 7.7, -2.25, -7.32]],
])('a 25 dBi dish follows %s in both planes', (pattern, expected) => {
  const gain = gainOf(25, { pattern });
  expectNear(
    [5, 12, 330, 90].map((deg) => gain(deg)),
    expected,
  );
  expectNear(
    [5, -12, 30, 90].map((deg) => gain(0, deg)),
    expected,
  );
});

test('F.699 leaves 5.35 dBi behind a Yagi, and a raised dish shows the horizon its side lobes', () => {
  expectNear(gainOf(17, { pattern: 'f699' })(180), 5.35);
  const raised = gainOf(25, { pattern: 'f699', downtiltDeg: -12 });
  expectNear([raised(0, 0), raised(0, 12)], [14.98, 25]);
});

test('an omni follows F.1336', () => {
  const peak = gainOf(10, { pattern: 'f1336-omni' });
  expectNear(
    [5, 10, 30].map((deg) => peak(123, deg)),
    [7.41, 0.3, -2.39],
  );
  expectNear(gainOf(10, { pattern: 'f1336-omni', sideLobes: 'average' })(0, 30), -5.39);
});

test.each([
  [{}, [18, 9.06, -6.46, 5.81, -0.64]],
  [{ downtiltDeg: 3 }, [16.11, 8.75, -6.46, 4.71, -1.14]],
  [{ downtiltDeg: 3, electricalTilt: true }, [16.23, 7.94, -6.46, 4.84, -0.92]],
  [{ downtiltDeg: 3, sideLobes: 'average' }, [16.11, 8.73, -9.46, 1.71, -4.07]],
])('a sector with %o follows F.1336', (antenna, expected) => {
  const gain = gainOf(18, { pattern: 'f1336-sector', ...antenna });
  expectNear([gain(0, 0), gain(60, 0), gain(180, 0), gain(0, 10), gain(30, 40)], expected);
});

test('between two of three sectors, both count', () => {
  const expectedDbi = 10 * Math.log10(2 * 10 ** 0.906 + 10 ** -0.646);
  expectNear(gainOf(18, { pattern: 'f1336-sector', sectors: 3 })(60), expectedDbi);
});

test('an antenna with no aim points along the path', () => {
  expect(interfererAntennaOf({ gainDbi: 25, antenna: { pattern: 'f699' } })).toBeNull();
  expectNear(interfererAntennaOf({ gainDbi: 25, antenna: { pattern: 'f699', azimuthDeg: 40 } })(40, 30), 0);
});
