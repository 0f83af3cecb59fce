import { geoEquirectangular } from 'd3-geo';
import type { MultiPolygon } from 'geojson';
import { boundsOf } from '../export/plane/bounds.ts';
import { pairsOf, projectedLines } from '../export/plane/lines.ts';
import { meets } from '../zones/overlay.ts';
import { type Country, piecesWithin } from './basemap.ts';

/** Natural Earth shortens names to fit a map. */
const IN_FULL: [RegExp, string][] = [
  [/^Dem\. Rep\. Congo/, 'Democratic Republic of the Congo'],
  [/^S\. Geo\. and the Is\./, 'South Georgia and the South Sandwich Islands'],
  [/^St\. Vin\. and Gren\./, 'St. Vincent and the Grenadines'],
  [/^Fr\. S\. Antarctic/, 'French Southern and Antarctic'],
  [/^S\. /, 'South '],
  [/^N\. /, 'Northern '],
  [/^W\. /, 'Western '],
  [/^Fr\./, 'French'],
  [/^Br\./, 'British'],
  [/^Eq\./, 'Equatorial'],
  [/ Rep\./, ' Republic'],
  [/ Herz\./, ' Herzegovina'],
  [/ Barb\./, ' Barbuda'],
  [/ Ter\./, ' Territory'],
  [/ Is\./, ' Islands'],
  [/ I\./, ' Island'],
];

/** Into plain longitude and latitude, cut at 180° and closed over the pole. */
const FLAT = geoEquirectangular()
  .scale(180 / Math.PI)
  .translate([0, 0])
  .reflectY(true)
  .precision(0);

/** The names of those whose land the zone touches. Territorial seas are not in the data. */
export async function countriesReached(countries: Country[], zone: MultiPolygon): Promise<string[]> {
  if (zone.coordinates.length === 0) return [];
  const bounds = boundsOf(zone.coordinates.map(([shell]) => shell));
  const parts = countries.flatMap(({ name, polygons }) =>
    piecesWithin(polygons, bounds).map(({ lines }) => {
      const [shell, ...holes] = lines();
      const cut = projectedLines(FLAT, { type: 'Polygon', coordinates: [shell] }).filter((ring) => ring.length >= 8);
      const coordinates = cut.map((ring) => [pairsOf(ring), ...(cut.length === 1 ? holes : [])]);
      return { name, area: { type: 'MultiPolygon', coordinates } satisfies MultiPolygon };
    }),
  );
  const met = await meets(
    zone,
    parts.map(({ area }) => area),
  );
  const names = new Set(parts.filter((_, i) => met[i]).map(({ name }) => name));
  return [...names].map((name) => IN_FULL.reduce((text, [short, full]) => text.replace(short, full), name)).sort();
}
