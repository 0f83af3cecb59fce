/** What the rest of the page asks of the map: where to look, which tool is in hand, and which layers are on. */
import { computed, signal } from '@preact/signals';
import type { Position } from 'geojson';
import type { Box } from '../../main/api/types.ts';
import { type LatLon, wrapSignedDeg } from '../../src/geo/geodesy.ts';
import { attempt } from './notices.ts';
import { changeSettings, settings } from './settings.ts';
import { radarPlace } from './study.ts';
import { features } from './zone.ts';

export type Tool =
  | { kind: 'explain' }
  | { kind: 'site' }
  | { kind: 'ruler'; places: LatLon[] }
  /** `path` is the key of the study that takes the shape. */
  | { kind: 'draw'; path: string; shape: 'Polygon' | 'LineString'; places: LatLon[] }
  | { kind: 'reshape'; path: string };

export const tool = signal<Tool>({ kind: 'explain' });

export function putToolDown(): void {
  tool.value = { kind: 'explain' };
}

export const lookAt = signal<{ box: Box } | { place: LatLon; zoom: number } | null>(null);

export function goTo(place: LatLon, zoom = 8): void {
  lookAt.value = { place, zoom };
}

/** Longitudes are taken on the side of the antimeridian where the first position lies. */
export function fitPositions(positions: Position[]): void {
  if (positions.length === 0) return;
  const [[firstLon]] = positions;
  const box = { west: Infinity, south: Infinity, east: -Infinity, north: -Infinity };
  for (const [wrappedLon, lat] of positions) {
    const lon = firstLon + wrapSignedDeg(wrappedLon - firstLon);
    box.west = Math.min(box.west, lon);
    box.east = Math.max(box.east, lon);
    box.south = Math.min(box.south, lat);
    box.north = Math.max(box.north, lat);
  }
  lookAt.value = { box };
}

export function fitZone(): void {
  const place = radarPlace.value;
  const outline = features.value
    .filter(({ properties }) => ['coordination', 'time-percent', 'aggregate'].includes(properties.kind))
    .flatMap(({ geometry }) => (geometry.type === 'MultiPolygon' ? geometry.coordinates.flat(2) : []));
  if (place && outline.length > 0) fitPositions([[place.lon, place.lat], ...outline]);
  else if (place) goTo(place);
}

export const LAYERS = {
  zones: { label: 'Zones', shown: true, opacity: 1 },
  horizon: { label: 'Horizon and line of sight', shown: true, opacity: 1 },
  gaps: { label: 'Terrain gaps', shown: true, opacity: 1 },
  iOverN: { label: 'I/N', shown: false, opacity: 0.75 },
  maxEirp: { label: 'Greatest allowed e.i.r.p.', shown: false, opacity: 0.75 },
  mechanism: { label: 'Ruling mechanism', shown: false, opacity: 0.75 },
  sites: { label: 'Sites', shown: true, opacity: 1 },
  stations: { label: 'Stations', shown: true, opacity: 1 },
  places: { label: 'Place names', shown: true, opacity: 1 },
  footprints: { label: 'Terrain footprints', shown: false, opacity: 1 },
  hillshade: { label: 'Hillshade', shown: true, opacity: 1 },
  tiles: { label: 'Your map tiles', shown: false, opacity: 1 },
};

export type LayerId = keyof typeof LAYERS | `overlay-${number}`;

/** Each covers the whole field, so one is shown at a time. */
const PICTURES = ['iOverN', 'maxEirp', 'mechanism'] as const;
type PictureId = (typeof PICTURES)[number];

const isPicture = (id: string): id is PictureId => PICTURES.some((picture) => picture === id);

export function layerOf(id: LayerId): { shown: boolean; opacity: number } {
  const { shown = true, opacity = 1 } = settings.value.layers[id] ?? LAYERS[id as keyof typeof LAYERS] ?? {};
  return { shown, opacity };
}

/** 0 for a layer that is off. */
export function opacityOf(id: LayerId): number {
  const { shown, opacity } = layerOf(id);
  return shown ? opacity : 0;
}

export const picture = computed(() => PICTURES.find((id) => layerOf(id).shown) ?? null);

export function changeLayer(id: LayerId, changes: Partial<ReturnType<typeof layerOf>>): void {
  const layers = { ...settings.value.layers };
  if (isPicture(id) && changes.shown) for (const other of PICTURES) layers[other] = { ...layerOf(other), shown: false };
  layers[id] = { ...layerOf(id), ...changes };
  void attempt(() => changeSettings({ layers }));
}
