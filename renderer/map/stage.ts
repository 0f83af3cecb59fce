/** The Leaflet map, and canvases on it that redraw when it moves or when a signal that they read changes. */
import { effect, signal } from '@preact/signals';
import L from 'leaflet';
import { type LatLon, wrapSignedDeg } from '../../src/geo/geodesy.ts';
import { TILE_PX } from './shapes.ts';
import { type Frame, Sheet } from './sheet.ts';

/** Of the map's size, on each side, so that a pan shows no bare edge. */
const SPARE = 0.2;

/** From the bottom up. */
const PANES = ['land', 'tiles', 'hillshade', 'picture', 'outlines', 'zones', 'pointers', 'marks'] as const;
type Pane = (typeof PANES)[number];

export const frame = signal<Frame | null>(null);

export const middle = signal<LatLon>({ lat: 0, lon: 0 });

export function placeOf({ lat, lng }: L.LatLng): LatLon {
  const rounded = (degrees: number) => Number(degrees.toFixed(6));
  return { lat: rounded(lat), lon: rounded(wrapSignedDeg(lng)) };
}

/** On the copy of the world that is in view. */
export function latLngNear(map: L.Map, { lat, lon }: LatLon): L.LatLng {
  const { lng } = map.getCenter();
  return L.latLng(lat, lng + wrapSignedDeg(lon - lng));
}

function frameOf(map: L.Map, spareShare: number): Frame {
  const zoom = map.getZoom();
  const worldPx = TILE_PX * 2 ** zoom;
  const spare = map.getSize().multiplyBy(spareShare).round();
  const bounds = map.getPixelBounds();
  const [from, to] = [bounds.getTopLeft().subtract(spare), bounds.getBottomRight().add(spare)];
  const top = Math.max(0, from.y);
  const height = Math.max(1, Math.floor(Math.min(worldPx, to.y) - top));
  return { zoom, worldPx, left: from.x, top, width: Math.max(1, to.x - from.x), height };
}

const holds = (outer: Frame, inner: Frame) =>
  outer.zoom === inner.zoom &&
  outer.left <= inner.left &&
  outer.top <= inner.top &&
  outer.left + outer.width >= inner.left + inner.width &&
  outer.top + outer.height >= inner.top + inner.height;

export function boundsOf(map: L.Map, { zoom, left, top, width, height }: Frame): L.LatLngBounds {
  return L.latLngBounds(map.unproject([left, top], zoom), map.unproject([left + width, top + height], zoom));
}

export function createMap(element: HTMLElement): L.Map {
  const map = L.map(element, {
    center: [25, 10],
    zoom: 2,
    minZoom: 2,
    maxZoom: 16,
    zoomSnap: 0.25,
    wheelPxPerZoomLevel: 90,
    zoomControl: false,
    attributionControl: false,
    fadeAnimation: false,
    trackResize: false,
    maxBounds: L.latLngBounds([-85.05, -1e5], [85.05, 1e5]),
    maxBoundsViscosity: 1,
  });
  for (const [i, name] of PANES.entries()) map.createPane(name).style.zIndex = String(300 + i);
  const reframe = () => {
    middle.value = placeOf(map.getCenter());
    // A short pan, or a drawer that opens, finds all drawn already.
    if (!frame.value || !holds(frame.value, frameOf(map, SPARE / 2))) frame.value = frameOf(map, SPARE);
  };
  map.on('moveend', reframe);
  new ResizeObserver(() => map.invalidateSize({ animate: false })).observe(element);
  reframe();
  return map;
}

export function addSheet(map: L.Map, pane: Pane, draw: (sheet: Sheet) => void): void {
  const canvas = document.createElement('canvas');
  canvas.className = `sheet-${pane}`;
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  // This overlay places any element, and scales it while the map zooms.
  const overlay = L.svgOverlay(canvas as unknown as SVGElement, map.getBounds(), { pane }).addTo(map);
  effect(() => {
    const now = frame.value;
    if (!now) return;
    const [width, height] = [now.width, now.height].map((px) => Math.round(px * devicePixelRatio));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    overlay.setBounds(boundsOf(map, now));
    context.reset();
    context.scale(width / now.width, height / now.height);
    draw(new Sheet(context, now));
  });
}
