import type { FeatureCollection } from 'geojson';
import { useState } from 'preact/hooks';
import { Check } from '../forms/controls.tsx';
import { api, ask, byId } from '../service/client.ts';
import { GIS_FILES, pickFile } from '../service/files.ts';
import { lists, refreshLists } from '../state/lists.ts';
import { changeLayer, fitPositions, LAYERS, type LayerId, layerOf } from '../state/map-view.ts';
import { remove } from '../state/records.ts';
import { settings } from '../state/settings.ts';
import { Button } from '../ui/button.tsx';

function positionsIn(value: unknown): number[][] {
  if (Array.isArray(value)) return typeof value[0] === 'number' ? [value] : value.flatMap(positionsIn);
  const { coordinates, geometries } = value as { coordinates?: unknown; geometries?: unknown };
  return positionsIn(coordinates ?? geometries ?? []);
}

export async function addOverlay(): Promise<void> {
  const file = await pickFile('Add a map overlay', GIS_FILES);
  if (!file) return;
  const { id } = await ask(api.overlays.$post({ json: { fileId: file.fileId } }));
  await refreshLists();
  const { features } = (await ask(api.overlays[':id'].$get(byId(id)))) as FeatureCollection;
  fitPositions(positionsIn(features.map(({ geometry }) => geometry)));
}

function Layer({ id, label, onRemove }: { id: LayerId; label: string; onRemove?(): unknown }) {
  const { shown, opacity } = layerOf(id);
  return (
    <li class="row">
      <Check checked={shown} onChange={(checked) => changeLayer(id, { shown: checked })}>
        {label}
      </Check>
      {onRemove && <Button icon="close" look="quiet" label={`Delete the overlay ${label}`} onClick={onRemove} />}
      <input
        type="range"
        aria-label={`Opacity of ${label}`}
        min={0.1}
        max={1}
        step={0.05}
        value={opacity}
        disabled={!shown}
        onInput={(event) => changeLayer(id, { opacity: event.currentTarget.valueAsNumber })}
      />
    </li>
  );
}

export function LayerList() {
  const [isOpen, setOpen] = useState(false);
  const ids = (Object.keys(LAYERS) as (keyof typeof LAYERS)[]).filter((id) => id !== 'tiles' || settings.value.tileUrl);
  return (
    <>
      <Button icon="layers" pressed={isOpen} onClick={() => setOpen(!isOpen)}>
        Layers
      </Button>
      {isOpen && (
        <section class="layer-list" aria-label="Layers">
          <ul>
            {ids.map((id) => (
              <Layer key={id} id={id} label={LAYERS[id].label} />
            ))}
            {lists.value.overlays.map(({ id, name }) => (
              <Layer
                key={id}
                id={`overlay-${id}`}
                label={name}
                onRemove={() => remove('overlay', [id], `the overlay "${name}"`)}
              />
            ))}
          </ul>
          <Button icon="add" onClick={addOverlay}>
            Add a GeoJSON or KML overlay…
          </Button>
        </section>
      )}
    </>
  );
}
