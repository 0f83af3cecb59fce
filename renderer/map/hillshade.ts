/** Relief from the user's terrain, lit from the north-west. It also shows land that the coastline lacks. */
import { computed, effect } from '@preact/signals';
import type L from 'leaflet';
import { api } from '../service/client.ts';
import { afterDraft } from '../state/compute.ts';
import { opacityOf } from '../state/map-view.ts';
import { theme } from '../state/settings.ts';
import { mapEntries } from '../state/terrain.ts';
import { colours } from './colours.ts';
import { EQUATOR_KM, TILE_PX, type Tile, worldX, worldY } from './shapes.ts';
import { CanvasTiles } from './tiles.ts';

const SIDE = TILE_PX + 2;
const HIGH_GROUND_M = 3500;
/** Farther out, one tile would read a continent. */
const LEAST_ZOOM = 5;

function hasTerrain({ z, x, y }: Tile): boolean {
  const size = 2 ** -z;
  return mapEntries.value.some(({ footprints }) =>
    footprints.some(
      ({ west, south, east, north }) =>
        worldY(north) <= (y + 1) * size &&
        worldY(south) >= y * size &&
        [0, 1].some((copy) => worldX(west) <= copy + (x + 1) * size && worldX(east) >= copy + x * size),
    ),
  );
}

function shade(heightsM: Float32Array, { z, y }: Tile): ImageData {
  const image = new ImageData(TILE_PX, TILE_PX);
  const [low, high] = colours.value.relief;
  const pixelM = (1000 * EQUATOR_KM) / TILE_PX / 2 ** z / Math.cosh(Math.PI * (1 - (2 * y + 1) / 2 ** z));
  // Slopes flatten as pixels grow, so they are exaggerated to match.
  const slopePerM = Math.max(1, (pixelM / 40) ** 0.45) / (2 * pixelM);
  const [shadow, glow] = theme.value === 'dark' ? [0.6, 0.9] : [0.36, 0.14];
  for (let i = 0; i < TILE_PX * TILE_PX; i++) {
    const at = (Math.floor(i / TILE_PX) + 1) * SIDE + (i % TILE_PX) + 1;
    const heightM = heightsM[at];
    if (!(heightM > 0)) continue;
    const rise = (heightsM[at + 1] - heightsM[at - 1] || 0) + (heightsM[at + SIDE] - heightsM[at - SIDE] || 0);
    const facing = Math.tanh(rise * slopePerM);
    const light = 1 + facing * (facing < 0 ? shadow : glow);
    const up = Math.min(1, heightM / HIGH_GROUND_M) ** 0.6;
    for (let band = 0; band < 3; band++) image.data[4 * i + band] = light * (low[band] + up * (high[band] - low[band]));
    image.data[4 * i + 3] = 255;
  }
  return image;
}

export function addHillshade(map: L.Map): void {
  const tiles = new CanvasTiles({ pane: 'hillshade', minZoom: LEAST_ZOOM }, async (canvas, tile) => {
    await afterDraft();
    const json = { entryIds: mapEntries.peek().map(({ id }) => id), tile };
    const bytes = hasTerrain(tile) ? await (await api.map.heights.$post({ json })).arrayBuffer() : new ArrayBuffer(0);
    canvas.getContext('2d')?.putImageData(shade(new Float32Array(bytes), tile), 0, 0);
  });
  computed(() => `${theme.value} ${mapEntries.value.map(({ id, indexedAt }) => id + String(indexedAt))}`).subscribe(
    () => tiles.repaint(),
  );
  effect(() => {
    const opacity = opacityOf('hillshade');
    if (opacity > 0) tiles.setOpacity(opacity).addTo(map);
    else tiles.remove();
  });
}
