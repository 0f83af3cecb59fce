/** Layers of canvas tiles. */
import { effect } from '@preact/signals';
import L from 'leaflet';
import { api } from '../service/client.ts';
import { layerOf, opacityOf } from '../state/map-view.ts';
import { complain } from '../state/notices.ts';
import { settingOf } from '../state/settings.ts';
import { TILE_PX, type Tile } from './shapes.ts';

/** A browser opens six connections at most, and Cancel must find one free. */
const FETCHED_AT_ONCE = 2;

type Painter = (canvas: HTMLCanvasElement, tile: Tile) => void | Promise<void>;

export class CanvasTiles extends L.GridLayer {
  readonly #paint: Painter;
  readonly #live = new Map<HTMLCanvasElement, Tile>();
  #waiting: HTMLCanvasElement[] = [];
  #painting = 0;

  constructor(options: L.GridLayerOptions, paint: Painter) {
    super({ updateWhenZooming: false, keepBuffer: 1, ...options });
    this.#paint = paint;
    this.on('tileunload', ({ tile }) => this.#live.delete(tile as unknown as HTMLCanvasElement));
  }

  /** Paints each tile over, so that nothing flickers. */
  repaint(): void {
    this.#waiting = [...this.#live.keys()];
    this.#work();
  }

  protected override createTile({ z, x, y }: L.Coords): HTMLElement {
    const canvas = Object.assign(document.createElement('canvas'), { width: TILE_PX, height: TILE_PX });
    this.#live.set(canvas, { z, x, y });
    this.#waiting.push(canvas);
    this.#work();
    return canvas;
  }

  #work(): void {
    while (this.#painting < FETCHED_AT_ONCE && this.#waiting.length > 0) {
      const canvas = this.#waiting.shift() as HTMLCanvasElement;
      const tile = this.#live.get(canvas);
      const fetching = tile && this.#paint(canvas, tile);
      if (!fetching) continue;
      this.#painting++;
      void fetching.catch(complain).then(() => {
        this.#painting--;
        this.#work();
      });
    }
  }
}

/** They come through the service, so the page itself never reaches off the machine. */
export function addOwnTiles(map: L.Map): void {
  const tiles = new CanvasTiles({ pane: 'tiles' }, async (canvas, tile) => {
    const image = await createImageBitmap(await (await api.map.tile.$post({ json: { tile } })).blob()).catch(() => {
      throw new Error('Some of your map tiles could not be fetched. Check their address in the settings.');
    });
    canvas.getContext('2d')?.drawImage(image, 0, 0, TILE_PX, TILE_PX);
  });
  const address = settingOf('tileUrl');
  address.subscribe(() => tiles.repaint());
  effect(() => {
    if (address.value && layerOf('tiles').shown) tiles.setOpacity(opacityOf('tiles')).addTo(map);
    else tiles.remove();
  });
}
