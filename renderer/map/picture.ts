/** The loss field as a picture. */
import { computed, effect } from '@preact/signals';
import type L from 'leaflet';
import { rgbOf } from '../../src/export/palette.ts';
import type { LossField } from '../../src/zones/field.ts';
import { opacityOf, picture } from '../state/map-view.ts';
import { field, standing } from '../state/zone.ts';
import { pictureScale } from './picture-scale.ts';
import { TILE_PX } from './shapes.ts';
import { tileSamples } from './tile-samples.ts';
import { CanvasTiles } from './tiles.ts';
import { STALE_OPACITY } from './zones.ts';

/** As the four bytes of an opaque pixel. */
function packed(hex: string): number {
  return new Uint32Array(Uint8Array.of(...rgbOf(hex), 255).buffer)[0];
}

export function addPicture(map: L.Map): void {
  // A slider changes only the colours, so each tile keeps which sample every pixel shows.
  const projected = new WeakMap<HTMLCanvasElement, { of: LossField; samples: Int32Array }>();
  const tiles = new CanvasTiles({ pane: 'picture' }, (canvas, tile) => {
    const [of, scale] = [field.peek(), pictureScale.peek()];
    const image = new ImageData(TILE_PX, TILE_PX);
    if (of && scale) {
      const kept = projected.get(canvas);
      const samples = kept?.of === of ? kept.samples : tileSamples(of, tile);
      projected.set(canvas, { of, samples });
      const palette = scale.colours.map(packed);
      const pixels = new Uint32Array(image.data.buffer);
      for (let i = 0; i < pixels.length; i++) if (samples[i] >= 0) pixels[i] = palette[scale.classOf(of, samples[i])];
    }
    canvas.getContext('2d')?.putImageData(image, 0, 0);
  });
  computed(() => [field.value, pictureScale.value]).subscribe(() => tiles.repaint());
  effect(() => {
    if (picture.value === null) tiles.remove();
    else tiles.setOpacity(opacityOf(picture.value) * (standing.value === 'stale' ? STALE_OPACITY : 1)).addTo(map);
  });
}
