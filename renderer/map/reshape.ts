/** Handles on the points of an area or a track. */
import { effect } from '@preact/signals';
import type { Position } from 'geojson';
import L from 'leaflet';
import { wrapSignedDeg } from '../../src/geo/geodesy.ts';
import { areaOf, partsAt } from '../state/areas.ts';
import { tool } from '../state/map-view.ts';
import { edit } from '../state/study.ts';
import { latLngNear, placeOf } from './stage.ts';

function handlesOf(map: L.Map, line: Position[], isRing: boolean, replace: (line: Position[]) => void): L.Marker[] {
  const points = isRing ? line.slice(0, -1) : line;
  const set = (next: Position[]) => replace(isRing ? [...next, next[0]] : next);
  const handle = ([lon, lat]: Position, className: string, title: string, drop: (position: Position) => void) => {
    const icon = L.divIcon({ className, iconSize: [12, 12] });
    const marker = L.marker(latLngNear(map, { lat, lon }), { icon, title, draggable: true, keyboard: false });
    return marker.on('dragend', () => {
      const place = placeOf(marker.getLatLng());
      drop([place.lon, place.lat]);
    });
  };
  const corners = points.map((point, i) =>
    handle(point, 'handle', 'Drag to move, double-click to remove', (to) => set(points.with(i, to))).on(
      'dblclick',
      () => {
        if (points.length > (isRing ? 3 : 2)) set(points.toSpliced(i, 1));
      },
    ),
  );
  const middles = line.slice(1).map(([lon, lat], i) => {
    const middle = [lon + wrapSignedDeg(line[i][0] - lon) / 2, (lat + line[i][1]) / 2];
    return handle(middle, 'handle middle', 'Drag to add a point', (to) => set(points.toSpliced(i + 1, 0, to)));
  });
  return [...corners, ...middles];
}

export function addReshaping(map: L.Map): void {
  effect(() => {
    if (tool.value.kind !== 'reshape') return;
    const { path } = tool.value;
    const { polygons, tracks } = partsAt(path);
    const handles = L.layerGroup([
      ...polygons.flatMap((rings, p) =>
        rings.flatMap((ring, r) =>
          handlesOf(map, ring, true, (next) =>
            edit({ [path]: areaOf({ polygons: polygons.with(p, rings.with(r, next)), tracks }) }),
          ),
        ),
      ),
      ...tracks.flatMap((track, t) =>
        handlesOf(map, track, false, (next) => edit({ [path]: areaOf({ polygons, tracks: tracks.with(t, next) }) })),
      ),
    ]).addTo(map);
    return () => void handles.remove();
  });
}
