/** What clicks on the map do, and the lines that they leave. */
import { effect, signal } from '@preact/signals';
import type { Position } from 'geojson';
import L from 'leaflet';
import { between, geodesicLine, type LatLon } from '../../src/geo/geodesy.ts';
import { showNewSite } from '../dialogs/site-dialog.tsx';
import { addShape } from '../state/areas.ts';
import { explain, explainedPlace, explanation } from '../state/explain.ts';
import { drawer } from '../state/layout.ts';
import { putToolDown, tool } from '../state/map-view.ts';
import { attempt } from '../state/notices.ts';
import { openSite } from '../state/records.ts';
import { chosenStation } from '../state/stations.ts';
import { edit, radarPlace, studyId } from '../state/study.ts';
import { colours } from './colours.ts';
import { siteAt, stationAt } from './marks.ts';
import { shapeOf } from './shapes.ts';
import type { Sheet } from './sheet.ts';
import { addSheet, frame, latLngNear, placeOf } from './stage.ts';

const GEODESIC_PARTS = 32;

export const pointer = signal<LatLon | null>(null);

export function finishDrawing(): void {
  if (tool.value.kind === 'draw') addShape(tool.value.path, tool.value.shape, tool.value.places);
  putToolDown();
}

async function click(place: LatLon): Promise<void> {
  const inHand = tool.value;
  if (inHand.kind === 'site') {
    putToolDown();
    await showNewSite(place);
  } else if ('places' in inHand) {
    tool.value = { ...inHand, places: [...inHand.places, place] };
  } else if (inHand.kind === 'explain') {
    const [station, site] = [stationAt(place), siteAt(place)];
    if (station) {
      chosenStation.value = station;
      drawer.value = 'stations';
    } else if (site) await openSite(site.id);
    else if (studyId.value === null) await showNewSite(place);
    else explain(place);
  }
}

function geodesic(from: LatLon, to: LatLon): Position[] {
  const { distanceKm, azimuthDeg } = between(from, to);
  const along = geodesicLine(from, azimuthDeg);
  return Array.from({ length: GEODESIC_PARTS + 1 }, (_, i) => along((distanceKm * i) / GEODESIC_PARTS)).map(
    ({ lat, lon }) => [lon, lat],
  );
}

function drawPointers(sheet: Sheet): void {
  const { ink, paper } = colours.value;
  const line = (coordinates: Position[], dash: number[] = []) => {
    const shape = shapeOf({ type: 'LineString', coordinates });
    sheet.draw(shape, { stroke: `${paper}aa`, width: 4 });
    sheet.draw(shape, { stroke: ink, width: 1.5, dash });
  };
  const dot = (place: LatLon, radius = 4, fill = paper) => {
    const pixel = sheet.pixel(place);
    if (pixel) sheet.dot(pixel, radius, fill, ink);
  };

  const told = explanation.value;
  const from = told && 'report' in told ? told.report.radarAt : radarPlace.value;
  if (explainedPlace.value && from) {
    line(geodesic(from, explainedPlace.value));
    dot(explainedPlace.value, 5);
  }
  if (chosenStation.value && drawer.value === 'stations') dot(chosenStation.value, 9, 'transparent');

  const inHand = tool.value;
  if (!('places' in inHand) || inHand.places.length === 0) return;
  const places = pointer.value ? [...inHand.places, pointer.value] : inHand.places;
  const corners = places.map(({ lat, lon }) => [lon, lat]);
  if (inHand.kind === 'ruler')
    line(
      places.flatMap((place, i) => (i > 0 ? geodesic(places[i - 1], place) : [])),
      [6, 4],
    );
  else line(inHand.shape === 'Polygon' ? [...corners, corners[0]] : corners);
  for (const place of inHand.places) dot(place);
}

function addRadarMarker(map: L.Map): void {
  const icon = L.divIcon({ className: 'radar-marker', iconSize: [18, 18] });
  const marker = L.marker([0, 0], {
    icon,
    draggable: true,
    keyboard: false,
    title: 'The radar. Drag to move it.',
    bubblingMouseEvents: true,
  });
  marker.on('dragend', () => {
    const { lat, lon } = placeOf(marker.getLatLng());
    edit({ 'radar.lat': lat, 'radar.lon': lon });
  });
  effect(() => {
    if (radarPlace.value && frame.value) marker.setLatLng(latLngNear(map, radarPlace.value)).addTo(map);
    else marker.remove();
  });
  radarPlace.subscribe((place) => {
    if (place && !map.getBounds().contains(latLngNear(map, place)))
      map.panTo(latLngNear(map, place), { animate: false });
  });
}

export function addTools(map: L.Map): void {
  map.on('click', ({ latlng, originalEvent }) => {
    // The second click of a double click ends a drawing, and adds no point.
    if (originalEvent.detail < 2) void attempt(() => click(placeOf(latlng)));
  });
  map.on('dblclick', () => {
    if (tool.value.kind === 'draw') void attempt(finishDrawing);
  });
  map.on('keydown', ({ originalEvent: event }) => {
    if (event.key !== 'Enter' || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    void attempt(() => click(placeOf(map.getCenter())));
  });
  map.on('keyup', () => map.getContainer().classList.add('by-keyboard'));
  map.on('mousemove', ({ latlng }) => {
    map.getContainer().classList.remove('by-keyboard');
    pointer.value = placeOf(latlng);
  });
  map.on('mouseout', () => {
    pointer.value = null;
  });
  effect(() => {
    map.getContainer().dataset.tool = tool.value.kind;
    map.doubleClickZoom[tool.value.kind === 'explain' ? 'enable' : 'disable']();
  });
  // The drawer that opens beneath the map must not hide the place.
  const keepInSight = () => {
    const place = explainedPlace.peek();
    if (place) map.panInside(latLngNear(map, place), { padding: [24, 24], animate: false });
  };
  map.on('resize', keepInSight);
  explainedPlace.subscribe(keepInSight);
  addRadarMarker(map);
  addSheet(map, 'pointers', drawPointers);
}
