/** KML 2.2 placemarks as GeoJSON features, not yet checked. Links to other documents are not followed. */
import type { Feature, Geometry, Position } from 'geojson';
import { InputError } from '../errors.ts';
import { childOf, descendantsOf, readXml, type XmlElement } from '../text/read-xml.ts';

/** Anything but two or three numbers becomes NaN, which the check of positions refuses. */
function positionOf(numbers: string[]): Position {
  return numbers.length > 3 ? [Number.NaN] : numbers.map((number) => (number === '' ? Number.NaN : Number(number)));
}

/** The standard forbids spaces within a tuple, but Google Earth reads them, and so people write them. */
function positionsOf(element: XmlElement | undefined): Position[] {
  const text = (childOf(element, 'coordinates')?.text ?? '').replace(/\s+/g, ' ').replace(/ ?, ?/g, ',').trim();
  return text === '' ? [] : text.split(' ').map((tuple) => positionOf(tuple.replace(/,$/, '').split(',')));
}

function geometryOf(element: XmlElement): Geometry[] {
  switch (element.name) {
    case 'Point': {
      const positions = positionsOf(element);
      return [{ type: 'Point', coordinates: positions.length === 1 ? positions[0] : [] }];
    }
    case 'LineString':
    case 'LinearRing':
      return [{ type: 'LineString', coordinates: positionsOf(element) }];
    case 'Track': {
      const coordinates = descendantsOf(element, 'coord').map(({ text }) => positionOf(text.trim().split(/\s+/)));
      return [{ type: 'LineString', coordinates }];
    }
    case 'Polygon': {
      const boundaries = ['outerBoundaryIs', 'innerBoundaryIs'].flatMap((name) => descendantsOf(element, name));
      const rings = boundaries.flatMap((boundary) => descendantsOf(boundary, 'LinearRing'));
      return [{ type: 'Polygon', coordinates: rings.map(positionsOf) }];
    }
    case 'MultiGeometry':
    case 'MultiTrack':
      return element.children.flatMap(geometryOf);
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

export function readKml(text: string, fileName: string): Feature<Geometry | null>[] {
  const features: Feature<Geometry | null>[] = [];
  const root = readXml(text, fileName, {
    Placemark(placemark) {
      const geometry = together(placemark.children.flatMap(geometryOf));
      features.push({ type: 'Feature', geometry, properties: propertiesOf(placemark) });
    },
    Style() {},
  });
  if (!['kml', 'Document', 'Folder'].includes(root.name)) {
    throw new InputError(`${fileName}: is not KML, but XML that starts with <${root.name}>.`);
  }
  return features;
}
