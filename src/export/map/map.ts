/** What lies within the frame, layer by layer, and the legend that explains it. */
import { type Box, group, INK, inset, path, rectangle, type Shape } from '../drawing/shapes.ts';
import { Equidistant, middleOf } from '../plane/equidistant.ts';
import type { Subject } from '../subject.ts';
import { northArrow } from './furniture.ts';
import { drawGraticule } from './graticule.ts';
import { BORDER, bordersIn, drawGround, landsIn, nameCountries, namePlaces, STATE_BORDER } from './ground.ts';
import { Labels } from './labels.ts';
import { type LegendEntry, lineEntry, pointEntry, zoneEntries } from './legend.ts';
import { CUT_OFF, drawCutOffs, drawRings, drawSites, drawStations, RING, siteSymbol, stationSymbols } from './marks.ts';
import { reliefOf } from './relief.ts';
import { View } from './view.ts';
import { contentOf, drawZones, labelContours, type MapFeature, projectZones } from './zones.ts';

/** How far the map shows on every side of a site. With nothing else to show, that is the range that was searched. */
function leastReachKm({ results, aggregate }: Subject): number {
  const empty = !aggregate && results.every(({ maxDistanceKm }) => maxDistanceKm === 0);
  return Math.max(0.1, ...(empty ? results.map(({ grid }) => grid.rangeKm) : []));
}

function stationEntries({ aggregate }: Subject): LegendEntry[] {
  return [true, false]
    .filter((moves) => aggregate?.stations.some((station) => station.moves === moves))
    .map((moves) =>
      pointEntry(moves ? 'Station on the move list' : 'Station that may stay', (x, y) =>
        stationSymbols([[x, y]], moves),
      ),
    );
}

export async function drawMap(subject: Subject, frame: Box, zoom: number) {
  const { results, basemap, heights } = subject;
  const stations = subject.aggregate?.stations ?? [];
  const projection = new Equidistant(middleOf(results.map(({ centre }) => centre)));
  const features: MapFeature[] = [...results.flatMap((result) => result.features), ...subject.unions];
  const zones = projectZones(features, projection);
  const points = [...results.map(({ centre }) => centre), ...stations].map((place) => projection.forward(place));
  const view = new View(projection, frame, contentOf(zones, points, leastReachKm(subject)), zoom);
  const lands = landsIn(view, basemap);
  const borders = bordersIn(view, basemap);

  // What is labelled first has the first choice of room.
  const labels = new Labels(subject.type, inset(frame, 3));
  const arrow = northArrow(view, labels);
  const sites = drawSites(view, results, labels);
  const stationMarks = drawStations(view, stations, labels);
  const cutOffs = drawCutOffs(view, results, labels);
  labelContours(view, zones, labels);
  const rings = drawRings(view, results, labels);
  const graticule = drawGraticule(view, labels);
  const places = namePlaces(view, basemap, labels);
  nameCountries(view, lands, labels);

  const layers: Shape[] = [
    ...drawGround(view, basemap, lands, heights && (await reliefOf(view, heights))),
    graticule.lines,
    path(rings, { stroke: RING }),
    ...drawZones(view, zones),
    path(borders.state, { stroke: STATE_BORDER }),
    path(borders.national, { stroke: BORDER }),
    path(cutOffs, { stroke: CUT_OFF }),
    ...stationMarks,
    ...places,
    ...sites,
    ...labels.shapes,
    ...arrow,
  ];
  const lineEntries = [
    [cutOffs, lineEntry('Cut off at the range limit', CUT_OFF)],
    [rings, lineEntry('Range ring', RING)],
    [borders.national, lineEntry('National border', BORDER)],
    [borders.state, lineEntry('State border', STATE_BORDER)],
  ] as const;
  return {
    view,
    shapes: [
      group(layers, { clip: [rectangle(frame)] }),
      path([rectangle(frame)], { stroke: { colour: INK, width: 0.8 } }),
      ...graticule.marginLabels,
    ],
    legend: [
      pointEntry('Radar', (x, y) => [siteSymbol(x, y + 1)]),
      ...zoneEntries(view, zones),
      ...stationEntries(subject),
      ...lineEntries.filter(([lines]) => lines.length > 0).map(([, entry]) => entry),
    ],
  };
}
