import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/errors.ts';
import { interfererFromPreset } from '../../../src/link/presets.ts';
import { parseStudy, parseStudyText, studyProblems } from '../../../src/study/parse.ts';
import { fieldKey, modelOf } from '../../../src/study/plan.ts';
import { studyWith } from '../../support/zones.js';

const textOf = (changes) => JSON.stringify(studyWith(changes), null, 2);
const aircraft = { antennaHeightM: undefined, altitudeM: 3000 };

test.each([
  [{ radar: { antenaHeightM: 3 } }, 's.json, line 8: radar.antenaHeightM: unknown key. Did you mean "antennaHeightM"?'],
  [{ interferer: { eirp: 3 } }, 'Did you mean "eirpDbm"?'],
  [{ radar: { latitude: 3 } }, 'Did you mean "lat"?'],
  [{ timePercent: 3 }, 'Did you mean "propagation.timePercent"?'],
  [{ terrain: [{ path: 'a', crz: 'b' }] }, 'terrain.0.crz: unknown key. Did you mean "crs"?'],
  [{ terrain: 'dem.tif' }, 'terrain: is the text "dem.tif", and must be a list'],
  [{ radar: { lat: 148.2 } }, 'line 4: radar.lat: 148.2 is outside -90 to 90°. Are latitude and longitude swapped?'],
  [{ radar: { antennaHeightM: 0 } }, 'radar.antennaHeightM: 0 is outside 0.1 to 20000 m'],
  [{ radar: { frequencyMHz: '1300' } }, 'radar.frequencyMHz: is the text "1300", and must be a number'],
  [{ radar: { frequencyMHz: undefined } }, 'radar.frequencyMHz: is missing'],
  [{ radar: { system: 'system-99' } }, 'radar.system'],
  [{ radar: { system: 'system-6', frequencyMHz: 1250 } }, '1280 to 1350'],
  [{ propagation: { model: 'itm' } }, 'must be one of p452, p528, free-space'],
  [{ propagation: { timePercent: 51 } }, '51 is outside 0.001 to 50 %, the range of Rec. ITU-R P.452-18'],
  [{ propagation: { otherTimePercents: [1, 60] } }, 'propagation.otherTimePercents.1: 60 is outside'],
  [{ propagation: { timePercent: 50, worstMonth: true } }, '0.012 to 46 %'],
  [
    { interferer: aircraft, propagation: { timePercent: 0.5 } },
    '0.5 is outside 1 to 99 %, the range of Rec. ITU-R P.528-5',
  ],
  [{ interferer: { antennaHeightM: 1 }, propagation: { model: 'p528' } }, '1 is outside 1.5 to 20000 m'],
  [{ propagation: { terrainShielding: true } }, 'p528 model only'],
  [
    {
      radar: {
        operatingArea: {
          type: 'LineString',
          coordinates: [
            [-30, -12],
            [-31, -12],
          ],
        },
      },
    },
    'GeoJSON gives the longitude first',
  ],
  [{ formatVersion: 2, later: 1 }, 'from a newer Standoff'],
])('refuses %j', (changes, message) => {
  expect(() => parseStudyText(textOf(changes), 's.json')).toThrow(message);
});

test.each([
  ['', 's.json: the file is empty.'],
  ['{\n"name": "a"\n"notes": "b"}', 's.json, line 3: not valid JSON: comma expected.'],
  ['{\n"name": "a",\n"name": "b"}', 'line 3: the key "name" is given twice'],
  ['{"terrain": ["C:\\dem"]}', 'a backslash in JSON must be doubled'],
  ['{“name”: 1}', 'straight double quotes'],
  ['{"name": NaN}', 'line 1: NaN is not JSON'],
  ['['.repeat(200_000), 'nested too deeply'],
  ['null', 'is null, and must be an object'],
])('refuses broken text %#', (text, message) => {
  expect(() => parseStudyText(text, 's.json')).toThrow(message);
});

test('comments and a trailing comma are read past', () => {
  expect(parseStudyText(`// a note\n${textOf().replace(/\n}$/, ',\n}')}`, 's.json')).toEqual(studyWith());
});

test('NaN and infinity are refused by name', () => {
  const study = studyWith({ radar: { lon: Number.NaN }, interferer: { eirpDbm: Number.POSITIVE_INFINITY } });
  expect(studyProblems(study).map((problem) => problem.path)).toEqual(['radar.lon', 'interferer.eirpDbm']);
});

test('the model follows the platforms', () => {
  const ids = [
    {},
    { radar: { system: 'system-10' } },
    { radar: { system: 'system-9', ...aircraft } },
    { interferer: aircraft },
  ];
  expect(ids.map((changes) => modelOf(studyWith(changes)).id)).toEqual(['p452', 'p452', 'p528', 'p528']);
});

test('the drone preset flies', () => {
  expect(modelOf(studyWith({ interferer: interfererFromPreset('drone-video') })).id).toBe('p528');
});

test('the field key ignores power, bandwidth, offset and criterion, and nothing that moves a loss', () => {
  const key = (changes) => fieldKey(parseStudy(studyWith(changes)));
  expect(key({ interferer: { eirpDbm: 9, bandwidthMHz: 1, frequencyMHz: 1310 }, criterion: { iOverNDb: -9 } })).toBe(
    key(),
  );
  const moving = [
    { radar: { frequencyMHz: 1301 } },
    { interferer: { gainDbi: 9 } },
    { interferer: { antennaHeightM: 9 } },
    { propagation: { n0: 300 } },
    { terrain: ['a'] },
  ];
  expect(new Set([key(), ...moving.map(key)]).size).toBe(moving.length + 1);
});

test('a damaged study gives a study or a clear error, never a crash', () => {
  const clean = textOf({ propagation: { timePercent: 5 }, terrain: ['a', { path: 'b' }], grid: { rangeKm: 5 } });
  const piece = fc.oneof(
    fc.json({ maxDepth: 2 }),
    fc.string(),
    fc.constantFrom('1e999', '-', '"__proto__":{}', ',', '"":1,'),
  );
  fc.assert(
    fc.property(fc.nat(clean.length), fc.nat(12), piece, (at, cut, inserted) => {
      try {
        expect(parseStudyText(clean.slice(0, at) + inserted + clean.slice(at + cut), 's.json').radar.lat).not.toBeNaN();
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect(error.message).toMatch(/^s\.json/);
      }
    }),
    { seed: 1463, numRuns: 1500 },
  );
});
