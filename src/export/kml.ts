/** OGC KML 2.2. Its schema fixes the order of elements. */
import type { Position } from 'geojson';
import { escapeXml } from '../text/xml.ts';
import { COLUMNS } from './attributes.ts';
import type { GisContent, GisFeature } from './features.ts';
import { type FeatureKind, ZONE_STYLES } from './palette.ts';
import type { Bounds } from './plane/bounds.ts';
import { creditsOf, DEFINITIONS, titleOf, warningsOf } from './wording.ts';

const element = (name: string, content: string | number) => `<${name}>${content}</${name}>`;

/** A description is shown as HTML, so text is escaped twice. */
const descriptionOf = (paragraphs: string[]) =>
  element('description', escapeXml(paragraphs.map((text) => element('p', escapeXml(text))).join('')));

/** KML writes a colour backwards, opacity first. */
function colourOf(colour: string, opacity: number): string {
  const alpha = Math.round(255 * opacity).toString(16);
  return element('color', alpha.padStart(2, '0') + colour.slice(5) + colour.slice(3, 5) + colour.slice(1, 3));
}

function styleOf(kind: FeatureKind): string {
  const { colour, width, fillOpacity, hatchDeg } = ZONE_STYLES[kind];
  // Lines that are dark for the sake of paper would be lost on satellite pictures.
  const lineColour = ['horizon', 'coordination-union'].includes(kind) ? '#ffffff' : colour;
  const opacity = fillOpacity ?? (hatchDeg === undefined ? 0 : 0.3);
  const line = element('LineStyle', colourOf(lineColour, 1) + element('width', Math.max(1, 2.5 * width)));
  return `<Style id="${kind}">${line}${element('PolyStyle', colourOf(colour, opacity) + element('fill', opacity ? 1 : 0))}</Style>`;
}

const SCHEMA = `<Schema name="zone" id="zone">${COLUMNS.map(
  ({ name, numeric }) => `<SimpleField name="${name}" type="${numeric ? 'double' : 'string'}"/>`,
).join('')}</Schema>`;

const coordinatesOf = (line: Position[]) =>
  element('coordinates', line.map(([lon, lat]) => `${lon},${lat},0`).join(' '));
const DRAPED = element('tessellate', 1);

function polygonOf(rings: Position[][]): string {
  const boundaries = rings.map((ring, i) =>
    element(i === 0 ? 'outerBoundaryIs' : 'innerBoundaryIs', element('LinearRing', coordinatesOf(ring))),
  );
  return element('Polygon', DRAPED + boundaries.join(''));
}

function geometryOf({ geometry }: GisFeature): string {
  if (geometry.type === 'Point') return element('Point', coordinatesOf([geometry.coordinates]));
  const parts =
    geometry.type === 'MultiPolygon'
      ? geometry.coordinates.map(polygonOf)
      : geometry.coordinates.map((line) => element('LineString', DRAPED + coordinatesOf(line)));
  return parts.length > 0 ? element('MultiGeometry', parts.join('\n')) : '';
}

function placemarkOf(feature: GisFeature, several: boolean): string {
  const { kind, label, study } = feature.properties;
  const data = Object.entries(feature.properties)
    .filter(([, value]) => value !== null)
    .map(([name, value]) => `<SimpleData name="${name}">${escapeXml(String(value))}</SimpleData>`);
  return element(
    'Placemark',
    element('name', escapeXml(several && !kind.endsWith('-union') ? `${study}: ${label}` : label)) +
      // Shown as well as the zones that it unites, it would double their tint.
      (kind === 'exclusion-union' ? element('visibility', 0) : '') +
      element('styleUrl', `#${kind}`) +
      element('ExtendedData', `<SchemaData schemaUrl="#zone">${data.join('')}</SchemaData>`) +
      geometryOf(feature),
  );
}

export interface Overlay {
  name: string;
  /** The picture's name in the archive. */
  href: string;
  bounds: Bounds;
}

export function overlayFolder(overlays: Overlay[], key: string[]): string {
  const pictures = overlays.map(({ name, href, bounds: [west, south, east, north] }) => {
    const box = Object.entries({ north, south, east, west }).map(([side, deg]) => element(side, deg));
    const icon = element('Icon', element('href', href));
    return element('GroundOverlay', element('name', escapeXml(name)) + icon + element('LatLonBox', box.join('')));
  });
  return element('Folder', element('name', 'I/N') + descriptionOf(key) + pictures.join('\n'));
}

export function writeKml({ results, features }: GisContent, folders: string[] = []): string {
  const warnings = warningsOf(results).map(({ code, message }) => `Warning (${code}): ${message}`);
  const content = [
    element('name', escapeXml(titleOf(results))),
    element('open', 1),
    descriptionOf([...warnings, ...Object.values(DEFINITIONS), ...creditsOf(results)]),
    ...[...new Set(features.map(({ properties }) => properties.kind))].map(styleOf),
    SCHEMA,
    ...features.map((feature) => placemarkOf(feature, results.length > 1)),
    ...folders,
  ];
  return `<?xml version="1.0" encoding="UTF-8"?>\n<kml xmlns="http://www.opengis.net/kml/2.2">${element('Document', `\n${content.join('\n')}\n`)}</kml>\n`;
}
