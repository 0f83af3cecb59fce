import { expect, test } from 'vitest';
import { loadBasemap } from '../../../main/filing/basemap.ts';
import { countriesReached } from '../../../src/basemap/countries.ts';
import { disc } from '../../../src/zones/envelope.ts';

const { countries } = loadBasemap();

test.each([
  ['Basel', 47.56, 7.59, 20, ['France', 'Germany', 'Switzerland']],
  ['the middle of Lesotho, a hole in South Africa', -29.6, 28.3, 20, ['Lesotho']],
  ['the Bering Strait', 65.8, -169, 100, ['Russia', 'United States of America']],
  ['Fiji, across the antimeridian', -16.8, 179.99, 60, ['Fiji']],
  ['the open Pacific', -20, -110, 500, []],
  ['the open Indian Ocean, near the Maldives', 2, 68, 300, []],
  ['the Atlantic, at the latitude of Siberia', 68, -2, 200, []],
  ['the south pole', -89, 0, 200, ['Antarctica']],
  ['Sarajevo, whose country has a short name on maps', 43.86, 18.41, 20, ['Bosnia and Herzegovina']],
])('a zone at %s', async (_, lat, lon, radiusKm, names) => {
  expect(await countriesReached(countries, disc({ lat, lon }, radiusKm))).toEqual(names);
});
