import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readFeatures } from '../../../src/geo/read-features.ts';

const read = (text) => readFeatures(Buffer.from(text), 'a').features;
const ring = (text) => `<LinearRing><coordinates>${text}</coordinates></LinearRing>`;

const KML = `<k:kml xmlns:k="http://www.opengis.net/kml/2.2"><k:Folder>
  <k:Placemark><k:name><![CDATA[A & B]]></k:name><LookAt><longitude>9</longitude></LookAt>
    <ExtendedData><SchemaData><SimpleData name="system">1</SimpleData></SchemaData></ExtendedData>
    <Point><coordinates> -4.25, 48.5, 0 </coordinates></Point></k:Placemark>
  <Placemark><MultiGeometry>
    <Polygon><innerBoundaryIs>${ring('1,1 2,1 2,2 1,1')}</innerBoundaryIs><outerBoundaryIs>${ring('0,0 3,0\n3,3')}</outerBoundaryIs></Polygon>
    <Polygon><outerBoundaryIs>${ring('5,5 6,5 6,6 5,5')}</outerBoundaryIs></Polygon>
  </MultiGeometry></Placemark>
  <Placemark><gx:Track><gx:coord>1 2 300</gx:coord><gx:coord>2 3 300</gx:coord></gx:Track></Placemark>
  <Placemark><name>Only a note</name></Placemark>
</k:Folder></k:kml>`;

test('reads points, areas with holes and tracks from KML, and closes an open ring', () => {
  const [point, area, track, ...rest] = read(KML);
  expect(point.properties).toEqual({ name: 'A & B', system: '1' });
  expect(point.geometry).toEqual({ type: 'Point', coordinates: [-4.25, 48.5, 0] });
  expect(area.geometry.type).toBe('MultiPolygon');
  expect(JSON.stringify(area.geometry.coordinates[0])).toBe('[[[0,0],[3,0],[3,3],[0,0]],[[1,1],[2,1],[2,2],[1,1]]]');
  expect(JSON.stringify(track.geometry)).toBe('{"type":"LineString","coordinates":[[1,2,300],[2,3,300]]}');
  expect(rest).toEqual([]);
});

test('reads the layers of a KMZ', () => {
  const kmz = zipSync({ 'doc.kml': Buffer.from('<kml><NetworkLink/></kml>'), 'layers/a.kml': Buffer.from(KML) });
  expect(readFeatures(kmz, 'a.kmz').features).toEqual(read(KML));
});

test('reads a bare geometry, a feature and a collection alike', () => {
  const geometry = { type: 'Point', coordinates: [1, 2] };
  const feature = { type: 'Feature', geometry, properties: {} };
  const crs = { type: 'name', properties: { name: 'urn:ogc:def:crs:OGC:1.3:CRS84' } };
  for (const value of [geometry, feature, { type: 'FeatureCollection', crs, features: [feature] }]) {
    expect(read(JSON.stringify(value))).toEqual([feature]);
  }
});

test.each([
  ['{"crs":{"properties":{"name":"urn:ogc:def:crs:EPSG::4267"}},"features":[]}', 'is in urn:ogc:def:crs:EPSG::4267'],
  ['{"type":"Point","coordinates":[48,148]}', 'a, feature 1: latitude 148 is outside'],
  ['{"type":"Point","coordinates":[null,1]}', 'not a longitude and a latitude'],
  ['{"type":"Polygon","coordinates":[[1,2]]}', 'not nested as its type needs'],
  ['{"type":"Polygon","coordinates":[[[1,2],[2,2]]]}', 'fewer than three corners'],
  ['{"type":"Circle","coordinates":[1,2]}', 'unknown type "Circle"'],
  ['{"radar":{}}', 'is not GeoJSON'],
  ['{"features":\n[', 'a, line 2'],
  [`{"features":${'['.repeat(100_000)}${']'.repeat(100_000)}}`, 'nested deeper'],
  ['<kml><Placemark><Point><coordinates>4,26,48,5</coordinates></Point></Placemark></kml>', 'feature 1: a position'],
  ['['.repeat(4e6), 'more than the limit of 2000000 vertices'],
  [`<kml>${'<Placemark/>'.repeat(200_001)}</kml>`, 'more placemarks than the limit'],
  ['<gpx></gpx>', 'is not KML'],
  ['<kml></kml>', 'holds no points, lines or areas'],
  ['name,lat', 'is not GeoJSON, KML or KMZ'],
])('refuses file %#', (text, message) => {
  expect(() => read(text)).toThrow(message);
});
