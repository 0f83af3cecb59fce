import type L from 'leaflet';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { fitZone, lookAt, putToolDown, type Tool, tool } from '../state/map-view.ts';
import { Button } from '../ui/button.tsx';
import { Banners } from './banners.tsx';
import { addBase } from './base.ts';
import { addHillshade } from './hillshade.ts';
import { LayerList } from './layer-list.tsx';
import { Legend } from './legend.tsx';
import { addMarks } from './marks.ts';
import { addPicture } from './picture.ts';
import { PlaceSearch } from './place-search.tsx';
import { Credits, Readout, ScaleBar } from './readout.tsx';
import { addReshaping } from './reshape.ts';
import { createMap, latLngNear } from './stage.ts';
import { addOwnTiles } from './tiles.ts';
import { addTools } from './tools.ts';
import { addZones } from './zones.ts';

const LAYERS = [addBase, addOwnTiles, addHillshade, addPicture, addZones, addMarks, addTools, addReshaping];

function followRequests(map: L.Map): void {
  lookAt.subscribe((target) => {
    if (!target) return;
    if ('place' in target) return void map.setView(latLngNear(map, target.place), target.zoom, { animate: false });
    const { west, south, east, north } = target.box;
    map.fitBounds(
      [
        [south, west],
        [north, east],
      ],
      { padding: [36, 48], maxZoom: 14, animate: false },
    );
  });
}

function ToolButton({ of, icon, label }: { of: Tool; icon: 'site' | 'ruler'; label: string }) {
  const isInHand = tool.value.kind === of.kind;
  const toggle = () => {
    if (isInHand) putToolDown();
    else tool.value = of;
  };
  return (
    <Button icon={icon} pressed={isInHand} onClick={toggle}>
      {label}
    </Button>
  );
}

export function MapPanel() {
  const element = useRef<HTMLDivElement>(null);
  const [map, setMap] = useState<L.Map | null>(null);
  useLayoutEffect(() => {
    const made = createMap(element.current as HTMLElement);
    followRequests(made);
    for (const add of LAYERS) add(made);
    setMap(made);
  }, []);
  return (
    <main class="map-panel">
      <div class="map-bar">
        <PlaceSearch />
        <ToolButton of={{ kind: 'site' }} icon="site" label="Add site" />
        <ToolButton of={{ kind: 'ruler', places: [] }} icon="ruler" label="Ruler" />
        <span class="grow" />
        <LayerList />
      </div>
      <div class="map-frame">
        <div
          ref={element}
          class="map"
          role="application"
          aria-label="Map. Arrows pan, plus and minus zoom, and Enter clicks its middle."
        />
        <div class="map-zoom">
          <Button icon="add" label="Zoom in" onClick={() => map?.zoomIn()} />
          <Button icon="minus" label="Zoom out" onClick={() => map?.zoomOut()} />
          <Button icon="fit" label="Zoom to the zone" onClick={fitZone} />
        </div>
        <Banners />
        <Legend />
        <div class="map-corner">
          <ScaleBar />
          <Credits />
        </div>
      </div>
      <Readout />
    </main>
  );
}
