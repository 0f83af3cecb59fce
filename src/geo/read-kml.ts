/** KML 2.2 placemarks as GeoJSON features, not yet checked. Links to other documents are not followed. */
import type { Feature, Geometry, Position } from 'geojson';
import { InputError } from '../errors.ts';
import { childOf, descendantsOf, readXml, type XmlElement } from '../text/read-xml.ts';

export const MAX_VERTICES = 2_000_000;
const MAX_PLACEMARKS = 200_000;

/** The standard forbids spaces within a tuple, but Google Earth reads them, and so people write them. */
const TUPLE = /(?=\S)[^\s,]*(?:\s*,\s*[^\s,]*){0,3}/g;

/** What has been read so far, of all the documents of one file. */
interface Tally {
  fileName: string;
  vertices: number;
  placemarks: number;
}

/** Anything but two or three numbers becomes NaN, which the check of positions refuses. */
function positionOf(numbers: string[], tally: Tally): Position {
  if (++tally.vertices > MAX_VERTICES) {
    throw new InputError(`${tally.fileName}: has more vertices than the limit of ${MAX_VERTICES}.`);
  }
  return numbers.length > 3 ? [Number.NaN] : numbers.map((number) => (number.trim() ? Number(number) : Number.NaN));
}

function geometryOf(element: XmlElement, tally: Tally): Geometry[] {
  const positionsOf = (parent: XmlElement) =>
    Array.from((childOf(parent, 'coordinates')?.text ?? '').matchAll(TUPLE), ([tuple]) =>
      positionOf(tuple.trim().replace(/,$/, '').split(','), tally),
    );
  switch (element.name) {
    case 'Point': {
      const positions = positionsOf(element);
      return [{ type: 'Point', coordinates: positions.length === 1 ? positions[0] : [] }];
    }
    case 'LineString':
    case 'LinearRing':
      return [{ type: 'LineString', coordinates: positionsOf(element) }];
    case 'Track': {
      const tuples = descendantsOf(element, 'coord').map(({ text }) => text.trim().split(/\s+/, 4));
      return [{ type: 'LineString', coordinates: tuples.map((numbers) => positionOf(numbers, tally)) }];
    }
    case 'Polygon': {
      const boundaries = ['outerBoundaryIs', 'innerBoundaryIs'].flatMap((name) => descendantsOf(element, name));
      const rings = boundaries.flatMap((boundary) => descendantsOf(boundary, 'LinearRing'));
      return [{ type: 'Polygon', coordinates: rings.map(positionsOf) }];
    }
    case 'MultiGeometry':
    case 'MultiTrack':
      return element.children.flatMap((child) => geometryOf(child, tally));
    default:
      return [];
  }
}

function together(parts: Geometry[]): Geometry | null {
  if (parts.length <= 1) return parts[0] ?? null;
  if (parts.every((part) => part.type === 'Polygon')) {
    return { type: 'MultiPolygon', coordinates: parts.map((part) => part.coordinates) };
  }
  if (parts.every((part) => part.type === 'LineString')) {
    return { type: 'MultiLineString', coordinates: parts.map((part) => part.coordinates) };
  }
  return { type: 'GeometryCollection', geometries: parts };
}

function propertiesOf(placemark: XmlElement): Record<string, string> {
  const data = childOf(placemark, 'ExtendedData');
  const entries = [
    ...descendantsOf(data, 'Data').map((item) => [item.attributes.name, childOf(item, 'value')?.text]),
    ...descendantsOf(data, 'SimpleData').map((item) => [item.attributes.name, item.text]),
    ...['name', 'description'].map((name) => [name, childOf(placemark, name)?.text]),
  ];
  return Object.fromEntries(entries.flatMap(([name, text]) => (name && text?.trim() ? [[name, text.trim()]] : [])));
}

export function readKml(
  text: string,
  fileName: string,
  tally: Tally = { fileName, vertices: 0, placemarks: 0 },
): Feature<Geometry | null>[] {
  const features: Feature<Geometry | null>[] = [];
  const root = readXml(text, fileName, {
    Placemark(placemark) {
      if (++tally.placemarks > MAX_PLACEMARKS) {
        throw new InputError(`${tally.fileName}: has more placemarks than the limit of ${MAX_PLACEMARKS}.`);
      }
      const geometry = together(placemark.children.flatMap((child) => geometryOf(child, tally)));
      features.push({ type: 'Feature', geometry, properties: propertiesOf(placemark) });
    },
    Style() {},
  });
  if (!['kml', 'Document', 'Folder'].includes(root.name)) {
    throw new InputError(`${fileName}: is not KML, but XML that starts with <${root.name}>.`);
  }
  return features;
}
