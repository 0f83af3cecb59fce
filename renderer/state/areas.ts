/** The polygons and tracks under a key of the study. */
import type { LatLon } from '../../src/geo/geodesy.ts';
import { areaSchema } from '../../src/study/area.ts';
import { type AreaParts, areaParts } from '../../src/study/area-parts.ts';
import { at, edit } from './study.ts';

export type ShapeKind = 'Polygon' | 'LineString';

/** Each takes a handle on the map. */
export const MAX_RESHAPED_VERTICES = 500;
export const LEAST_PLACES = { Polygon: 3, LineString: 2 };

const known = new WeakMap<object, AreaParts>();

export function partsAt(path: string): AreaParts {
  const value = at(path);
  if (typeof value !== 'object' || value === null) return { polygons: [], tracks: [] };
  if (!known.has(value)) {
    const area = areaSchema.safeParse(value).data;
    known.set(value, area ? areaParts(area) : { polygons: [], tracks: [] });
  }
  return known.get(value) as AreaParts;
}

/** The plainest GeoJSON that holds them. */
export function areaOf({ polygons, tracks }: AreaParts): object | undefined {
  const geometries = [
    ...polygons.map((coordinates) => ({ type: 'Polygon', coordinates })),
    ...tracks.map((coordinates) => ({ type: 'LineString', coordinates })),
  ];
  if (geometries.length <= 1) return geometries[0];
  const features = geometries.map((geometry) => ({ type: 'Feature', properties: {}, geometry }));
  return { type: 'FeatureCollection', features };
}

export function addShape(path: string, shape: ShapeKind, places: LatLon[]): void {
  if (places.length < LEAST_PLACES[shape]) throw new Error(`This needs at least ${LEAST_PLACES[shape]} points.`);
  const { polygons, tracks } = partsAt(path);
  const line = places.map(({ lat, lon }) => [lon, lat]);
  const ring = String(line[0]) === String(line.at(-1)) ? line : [...line, line[0]];
  const parts =
    shape === 'Polygon' ? { polygons: [...polygons, [ring]], tracks } : { polygons, tracks: [...tracks, line] };
  edit({ [path]: areaOf(parts) });
}
