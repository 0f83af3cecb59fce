/** The points of a GeoJSON or KML file as rows, with their properties as columns. */
import type { Geometry, Position } from 'geojson';
import type { LooseFeature } from '../../geo/read-features.ts';
import type { Warning } from '../../warning.ts';
import { type Cell, cleanText, rowCollector, type SheetRow } from './sheet.ts';

/** The geometry's own columns come first, and go before properties of the same name. */
const POSITION_HEADERS = ['lat', 'lon'];

function pointsOf(geometry: Geometry): Position[] {
  if (geometry.type === 'Point') return [geometry.coordinates];
  if (geometry.type === 'MultiPoint') return geometry.coordinates;
  return geometry.type === 'GeometryCollection' ? geometry.geometries.flatMap(pointsOf) : [];
}

function cellOf(value: unknown): Cell {
  if (typeof value === 'number') return value;
  if (typeof value === 'string') return cleanText(value);
  return value === null || value === undefined ? '' : JSON.stringify(value);
}

function notPointsWarning(features: LooseFeature[]): Warning {
  const polygons = features.filter(({ geometry }) => geometry?.type.endsWith('Polygon')).length;
  const counts = Object.entries({ polygon: polygons, line: features.length - polygons })
    .filter(([, count]) => count > 0)
    .map(([noun, count]) => `${count} ${noun}${count === 1 ? '' : 's'}`);
  const names = features.flatMap(({ properties }) => (typeof properties?.name === 'string' ? [properties.name] : []));
  const examples = names.length > 0 ? ` (${names.slice(0, 3).join(', ')}${names.length > 3 ? ', …' : ''})` : '';
  return { code: 'not-points', message: `Left out, as only points are sites: ${counts.join(' and ')}${examples}.` };
}

export function tableOfFeatures(
  features: LooseFeature[],
  fileName: string,
): { headers: string[]; rows: SheetRow[]; warnings: Warning[] } {
  const indexOf = new Map<string, number>();
  const { rows, add } = rowCollector(fileName);
  const others: LooseFeature[] = [];
  for (const [i, feature] of features.entries()) {
    // A feature without a geometry is a row without a position, and so an error of that row.
    const points: Cell[][] = feature.geometry ? pointsOf(feature.geometry) : [['', '']];
    if (points.length === 0) others.push(feature);
    for (const [lon, lat] of points) {
      const cells = [lat, lon];
      for (const [name, value] of Object.entries({ id: feature.id, ...feature.properties })) {
        const cell = cellOf(value);
        if (cell === '') continue;
        const index = indexOf.get(name) ?? POSITION_HEADERS.length + indexOf.size;
        indexOf.set(name, index);
        while (cells.length < index) cells.push('');
        cells[index] = cell;
      }
      add(i + 1, cells);
    }
  }
  const warnings = others.length > 0 ? [notPointsWarning(others)] : [];
  return { headers: [...POSITION_HEADERS, ...indexOf.keys()], rows, warnings };
}
