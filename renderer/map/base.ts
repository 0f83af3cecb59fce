/** The offline base: land, lakes, coasts and borders, from Natural Earth. */
import { computed, effect, signal } from '@preact/signals';
import { geoArea, geoCentroid } from 'd3-geo';
import type { FeatureCollection, Geometry, MultiPolygon, Polygon } from 'geojson';
import type L from 'leaflet';
import { feature, mesh } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import { api, ask } from '../service/client.ts';
import { attempt } from '../state/notices.ts';
import { colours } from './colours.ts';
import { type Shape, shapeOf } from './shapes.ts';
import { addSheet, frame } from './stage.ts';

type Detail = 'coarse' | 'medium' | 'fine';
type World = Topology<Record<string, GeometryCollection>>;

const outlines = signal<Partial<Record<Detail, { land: Shape; borders: Shape }>>>({});
const inland = signal<{ lakes: Shape; provinces: Shape } | null>(null);

/** `widthWorlds` is roughly the country's width, as a fraction of the equator. */
export const countries = signal<{ name: string; lat: number; lon: number; widthWorlds: number }[]>([]);

const detail = computed((): Detail => {
  const zoom = frame.value?.zoom ?? 0;
  return zoom < 3 ? 'coarse' : zoom < 5.5 ? 'medium' : 'fine';
});
const best = computed(() => {
  const loaded = outlines.value;
  return loaded[detail.value] ?? loaded.medium ?? loaded.coarse;
});

const fetchWorld = async (name: Detail | 'inland') =>
  (await ask(api.map.outlines[':name'].$get({ param: { name } }))) as World;

function areasOf(world: World, layer: string): Shape {
  const geometries = feature(world, world.objects[layer]).features.flatMap(({ geometry }): Geometry[] =>
    geometry ? [geometry] : [],
  );
  return shapeOf({ type: 'GeometryCollection', geometries });
}

const sharedEdgesOf = (world: World, layer: string) => shapeOf(mesh(world, world.objects[layer], (a, b) => a !== b));

function labelsOf(world: World): typeof countries.value {
  const { features } = feature(world, world.objects.countries) as FeatureCollection<Polygon | MultiPolygon>;
  return features.map(({ geometry, properties }) => {
    const parts = geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates;
    const [mainland] = parts
      .map((coordinates): Polygon => ({ type: 'Polygon', coordinates }))
      .sort((a, b) => geoArea(b) - geoArea(a));
    const [lon, lat] = geoCentroid(mainland);
    return { name: properties?.name, lat, lon, widthWorlds: Math.sqrt(geoArea(mainland)) / (2 * Math.PI) };
  });
}

const asked = new Set<Detail>();

async function load(name: Detail): Promise<void> {
  if (asked.has(name)) return;
  asked.add(name);
  const world = await fetchWorld(name);
  outlines.value = {
    ...outlines.value,
    [name]: { land: areasOf(world, 'land'), borders: sharedEdgesOf(world, 'countries') },
  };
  if (name === 'coarse') countries.value = labelsOf(world);
}

export function addBase(map: L.Map): void {
  void attempt(async () => {
    await load('coarse');
    const world = await fetchWorld('inland');
    inland.value = { lakes: areasOf(world, 'lakes'), provinces: sharedEdgesOf(world, 'subunits') };
  });
  effect(() => void attempt(() => load(detail.value)));

  addSheet(map, 'land', (sheet) => {
    if (best.value) sheet.draw(best.value.land, { fill: colours.value.land });
  });
  addSheet(map, 'outlines', (sheet) => {
    const { sea, coast, border, province } = colours.value;
    if (inland.value && sheet.frame.zoom >= 3) {
      sheet.draw(inland.value.provinces, { stroke: province });
      // A lake must not hide a picture, which lies beneath this sheet.
      sheet.draw(inland.value.lakes, { fill: `${sea}b0`, stroke: coast, width: 0.6 });
    }
    if (!best.value) return;
    sheet.draw(best.value.land, { stroke: coast, width: 0.8 });
    sheet.draw(best.value.borders, { stroke: border });
  });
}
