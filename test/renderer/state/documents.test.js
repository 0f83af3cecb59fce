import { expect, test } from 'vitest';
import { differences } from '../../../renderer/state/differences.ts';
import { inputsKey } from '../../../renderer/state/inputs-key.ts';
import { changed } from '../../../renderer/state/paths.ts';
import { parseStudy } from '../../../src/study/parse.ts';
import { hillStudy } from '../../support/desk.js';

test('a change makes the groups that it needs, and leaves the earlier document alone', () => {
  const earlier = { a: { b: 1 }, rows: [{ x: 1 }, { x: 2 }] };
  const later = changed(earlier, { 'a.b': undefined, 'c.d': 2, 'rows.1.x': 3, 'never.there': undefined });
  expect(later).toStrictEqual({ a: {}, c: { d: 2 }, rows: [{ x: 1 }, { x: 3 }] });
  expect(earlier).toStrictEqual({ a: { b: 1 }, rows: [{ x: 1 }, { x: 2 }] });
});

const study = hillStudy('/hills');
const keyAfter = (changes) => inputsKey(parseStudy(changed(study, changes)));

test.each([
  { name: 'Other' },
  { 'radar.name': 'Site' },
  { 'filing.paper': 'A3' },
  { criterion: {} },
  { 'aggregate.monteCarlo': {} },
])('%j leaves a zone current', (changes) => expect(keyAfter(changes)).toBe(keyAfter({})));

test.each([
  { 'interferer.eirpDbm': -24.9 },
  { 'criterion.safetyMarginDb': 1 },
  { 'contours.lineOfSight': {} },
  { 'aggregate.deployment.densityPerKm2': 1 },
  { terrain: undefined },
])('%j makes it stale', (changes) => expect(keyAfter(changes)).not.toBe(keyAfter({})));

test('differences are listed key by key, with an area as one', () => {
  const track = {
    type: 'LineString',
    coordinates: [
      [14, 60],
      [15, 60],
    ],
  };
  const other = changed(study, {
    'interferer.eirpDbm': 0,
    'criterion.iOverNDb': -10,
    'radar.operatingArea': track,
    propagation: {},
  });
  expect(differences(study, other)).toEqual([
    { path: 'radar.operatingArea', values: [undefined, track] },
    { path: 'interferer.eirpDbm', values: [-25, 0] },
    { path: 'criterion.iOverNDb', values: [undefined, -10] },
  ]);
});
