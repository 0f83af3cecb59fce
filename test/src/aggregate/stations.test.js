import { expect, test } from 'vitest';
import { studyOfStation } from '../../../src/aggregate/screen.ts';
import { previewStations } from '../../../src/aggregate/stations.ts';
import { refuseErrors } from '../../../src/sites/table/import.ts';
import { linkStudy } from '../../support/link-study.js';

function read(...lines) {
  const list = previewStations(new TextEncoder().encode(lines.join('\n')), 'list.csv');
  refuseErrors(list, 'list.csv');
  return list;
}

test('every column is read, and an empty cell is left to the study', () => {
  const { stations, warnings } = read(
    'name,lat,lon,eirp_dbm,bandwidth_mhz,antenna_height_m,frequency_mhz,antenna,gain_dbi,azimuth_deg,tilt_deg,activity_percent',
    'A,1.5,-2,57,2,30,1350,F.699,25,270,1,40',
    'B,1,2,,,,,,,,,',
  );
  expect(stations).toEqual([
    {
      name: 'A',
      lat: 1.5,
      lon: -2,
      eirpDbm: 57,
      bandwidthMHz: 2,
      antennaHeightM: 30,
      frequencyMHz: 1350,
      pattern: 'f699',
      gainDbi: 25,
      azimuthDeg: 270,
      downtiltDeg: 1,
      activityPercent: 40,
    },
    { name: 'B', lat: 1, lon: 2 },
  ]);
  expect(warnings).toEqual([]);
});

test('other units are converted, and a power without one is refused', () => {
  expect(read('Station;Latitude;Longitude;EIRP (W);Bandwidth (kHz)', 'A;1,5;2;100;25').stations[0]).toMatchObject({
    lat: 1.5,
    eirpDbm: 50,
    bandwidthMHz: 0.025,
  });
  expect(() => read('name,lat,lon,eirp', 'A,1,2,20')).toThrow(/"eirp" does not say what unit/);
});

test('an activity without a unit takes the reading that gives more interference', () => {
  const activities = (...cells) =>
    read('name,lat,lon,activity', ...cells.map((cell, i) => `S${i},1,2,${cell}`)).stations.map(
      (s) => s.activityPercent,
    );
  expect(activities('0.5', '1', '20%')).toEqual([50, 100, 20]);
  expect(activities('50', '1')).toEqual([50, 1]);
});

test('names come out distinct', () => {
  expect(read('name,lat,lon', 'A,1,2', 'A,1,3', ',1,4').stations.map(({ name }) => name)).toEqual([
    'A',
    'A (row 3)',
    'Row 4',
  ]);
});

test('a bad cell is named by its row, and an unknown column by its header', () => {
  expect(() => read('name,lat,lon,antenna', 'A,1,2,omni', 'B,1,2,horn')).toThrow(
    /list.csv, row 3: antenna "horn" is not one of/,
  );
  expect(read('name,lat,lon,power_dbm', 'A,1,2,60').warnings).toContainEqual({
    code: 'columns-unread',
    message: expect.stringContaining('power_dbm'),
  });
});

test("a station's own figures replace the study's, and a height replaces an altitude", () => {
  const study = linkStudy({
    interferer: { gainDbi: 18, antenna: { pattern: 'f1336-sector', sectors: 3, downtiltDeg: 3 } },
  });
  const of = (station) => studyOfStation(study, { name: 'A', lat: 0, lon: 0, ...station }).interferer;
  expect(of({ altitudeM: 900, azimuthDeg: 40 })).toMatchObject({
    eirpDbm: 50,
    antennaHeightM: undefined,
    altitudeM: 900,
    antenna: { sectors: 3, azimuthDeg: 40 },
  });
  expect(of({ pattern: 'f699' }).antenna.sectors).toBeUndefined();
  expect(() => of({ gainDbi: 2 })).toThrow(/Station "A", interferer.gainDbi: 2 is outside/);
});

test("the study's stated rejection and drawn mask are not lent to a different signal", () => {
  const emission = { mask: 'points', points: [{ offsetMHz: 5, attenuationDb: 40 }] };
  const study = linkStudy({ interferer: { frequencyMHz: 1330, rejectionDb: 60, emission } });
  const of = (station) => studyOfStation(study, { name: 'A', lat: 0, lon: 0, ...station }).interferer;
  expect(of({ bandwidthMHz: 5 })).toMatchObject({ rejectionDb: 60, emission });
  expect(of({ frequencyMHz: 1300 })).toMatchObject({ rejectionDb: undefined, emission });
  expect(of({ bandwidthMHz: 1 })).toMatchObject({ rejectionDb: undefined, emission: undefined });
});
