/** Zones, overlays and footprints: what is drawn, for the map and its legend alike. */
import { computed, effect, signal } from '@preact/signals';
import type { FeatureCollection, Geometry } from 'geojson';
import type L from 'leaflet';
import type { ZoneKind } from '../../src/zones/result.ts';
import { api, ask, byId } from '../service/client.ts';
import { partsAt } from '../state/areas.ts';
import { baseline, exclusionOf } from '../state/compare.ts';
import { library, lists } from '../state/lists.ts';
import { type LayerId, layerOf, opacityOf, picture } from '../state/map-view.ts';
import { attempt } from '../state/notices.ts';
import { lackingSquares } from '../state/terrain.ts';
import { features, standing } from '../state/zone.ts';
import { colours, type Look, type LookId, looks } from './colours.ts';
import { type Shape, shapeOf, shapeOfBoxes } from './shapes.ts';
import type { Sheet } from './sheet.ts';
import { addSheet } from './stage.ts';

export const STALE_OPACITY = 0.4;

interface Drawn {
  label: string;
  look: LookId;
  shape: Shape;
  opacity: number;
  /** Among the contours of its kind, which differ by the length of their dashes. */
  ordinal?: number;
  /** What it leaves bare, or with `onlyInside` what it keeps to. */
  mask?: Shape;
  onlyInside?: boolean;
}

const LAYER_OF: Partial<Record<ZoneKind, LayerId>> = {
  horizon: 'horizon',
  'line-of-sight': 'horizon',
  'terrain-gap': 'gaps',
};

const overlays = signal(new Map<number, Geometry>());

function loadOverlays(): void {
  for (const { id } of lists.value.overlays) {
    if (!layerOf(`overlay-${id}`).shown || overlays.peek().has(id)) continue;
    overlays.peek().set(id, { type: 'GeometryCollection', geometries: [] });
    void attempt(async () => {
      const { features } = (await ask(api.overlays[':id'].$get(byId(id)))) as FeatureCollection;
      const geometries = features.map(({ geometry }) => geometry);
      overlays.value = new Map(overlays.value).set(id, { type: 'GeometryCollection', geometries });
    });
  }
}

function zonesDrawn(): Drawn[] {
  const fade = standing.value === 'stale' ? STALE_OPACITY : 1;
  const all = features.value.flatMap(({ geometry, properties: { kind, label } }, i): Drawn[] => {
    // These two are drawn from the inputs, so that they follow an edit at once.
    if (kind === 'site' || kind === 'operating-area') return [];
    const ordinal = features.value.slice(0, i).filter(({ properties }) => properties.kind === kind).length;
    return [
      { label, look: kind, ordinal, shape: shapeOf(geometry), opacity: fade * opacityOf(LAYER_OF[kind] ?? 'zones') },
    ];
  });
  if (!baseline.value || features.value.length === 0) return all;
  const [present, other] = [features.value, baseline.value.result.features].map((it) => shapeOf(exclusionOf(it)));
  const opacity = fade * opacityOf('zones');
  return [
    ...all.filter(({ look }) => look === 'terrain-gap'),
    { label: 'Gained: only in this zone', look: 'gained', shape: present, mask: other, opacity },
    { label: 'Lost: only in the other', look: 'lost', shape: other, mask: present, opacity },
    { label: 'In both', look: 'kept', shape: present, mask: other, onlyInside: true, opacity },
  ];
}

function areaDrawn(path: string, label: string, look: LookId): Drawn {
  const { polygons, tracks } = partsAt(path);
  const geometries: Geometry[] = [
    { type: 'MultiPolygon', coordinates: polygons },
    { type: 'MultiLineString', coordinates: tracks },
  ];
  return { label, look, shape: shapeOf({ type: 'GeometryCollection', geometries }), opacity: 1 };
}

const footprints = computed(() => shapeOfBoxes(library.value.flatMap((entry) => entry.footprints)));
const ofResult = computed(zonesDrawn);

export const drawn = computed(() => {
  const order = Object.keys(looks.value);
  const all: Drawn[] = [
    ...ofResult.value,
    areaDrawn('radar.operatingArea', 'Operating area or track', 'operating-area'),
    areaDrawn('aggregate.deployment.area', 'Deployment area', 'deployment'),
    ...lists.value.overlays.flatMap(({ id, name }): Drawn[] => {
      const geometry = overlays.value.get(id);
      return geometry
        ? [{ label: name, look: 'overlay', shape: shapeOf(geometry), opacity: opacityOf(`overlay-${id}`) }]
        : [];
    }),
    { label: 'Terrain file', look: 'footprint', shape: footprints.value, opacity: opacityOf('footprints') },
    {
      label: 'Terrain lacking',
      look: 'lacking',
      shape: shapeOfBoxes(lackingSquares.value),
      opacity: opacityOf('footprints'),
    },
  ];
  return all
    .filter(({ opacity, shape }) => opacity > 0 && shape.rings.length + shape.tracks.length + shape.points.length > 0)
    .sort((a, b) => order.indexOf(a.look) - order.indexOf(b.look));
});

/** Over a picture the zone is only outlined, so that the picture's colours stay true. */
export function lookOf({ look: id, ordinal = 0 }: Drawn): Look {
  if (id === 'exclusion' && picture.value) return { stroke: colours.value.ink, width: 0.5 };
  const look: Look = looks.value[id];
  return { ...look, dash: look.dash?.with(0, look.dash[0] * (1 + 1.5 * ordinal)) };
}

function hatching({ context }: Sheet, colour: string): CanvasPattern | undefined {
  const tile = Object.assign(document.createElement('canvas'), { width: 8, height: 8 });
  const pen = tile.getContext('2d') as CanvasRenderingContext2D;
  pen.strokeStyle = colour;
  pen.stroke(new Path2D('M0 8L8 0'));
  return context.createPattern(tile, 'repeat') ?? undefined;
}

function draw(sheet: Sheet, each: Drawn): void {
  const { shape, opacity, mask, onlyInside } = each;
  const { context, frame } = sheet;
  const look = lookOf(each);
  context.save();
  context.globalAlpha = opacity;
  if (mask) {
    const path = sheet.inside(mask);
    if (!onlyInside) path.rect(0, 0, frame.width, frame.height);
    context.clip(path, 'evenodd');
  }
  sheet.draw(shape, { ...look, fill: look.hatched ? hatching(sheet, colours.value.text) : look.fill });
  for (const [lon, lat] of shape.points) {
    const pixel = sheet.pixel({ lat, lon });
    if (pixel) sheet.dot(pixel, 3.5, colours.value.green, colours.value.paper);
  }
  context.restore();
}

export function addZones(map: L.Map): void {
  effect(loadOverlays);
  addSheet(map, 'zones', (sheet) => {
    for (const each of drawn.value) draw(sheet, each);
  });
}
