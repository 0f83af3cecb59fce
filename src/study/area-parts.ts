/** The polygons and tracks of an area. They are apart from its schema, which workers need not load. */
import type { Position } from 'geojson';
import type { Area } from './area.ts';

export interface AreaParts {
  polygons: Position[][][];
  tracks: Position[][];
}

export function areaParts(area: Area): AreaParts {
  switch (area.type) {
    case 'Polygon':
      return { polygons: [area.coordinates], tracks: [] };
    case 'MultiPolygon':
      return { polygons: area.coordinates, tracks: [] };
    case 'LineString':
      return { polygons: [], tracks: [area.coordinates] };
    case 'MultiLineString':
      return { polygons: [], tracks: area.coordinates };
    case 'Feature':
      return areaParts(area.geometry);
    case 'FeatureCollection': {
      const parts = area.features.map(areaParts);
      return { polygons: parts.flatMap((part) => part.polygons), tracks: parts.flatMap((part) => part.tracks) };
    }
  }
}
