/** An operating area, a track or the extent of a deployment: drawn, typed, or read from a file. */
import type { FeatureCollection, Geometry } from 'geojson';
import { useState } from 'preact/hooks';
import { messageOf } from '../../src/errors.ts';
import { parseLatLon } from '../../src/geo/coordinates.ts';
import { api, ask, byId } from '../service/client.ts';
import { GIS_FILES, pickFile } from '../service/files.ts';
import { addShape, areaOf, MAX_RESHAPED_VERTICES, partsAt, type ShapeKind } from '../state/areas.ts';
import { fitPositions, tool } from '../state/map-view.ts';
import { edit } from '../state/study.ts';
import { counted } from '../state/units.ts';
import { Button } from '../ui/button.tsx';
import { type Close, Dialog, showDialog } from '../ui/dialog.tsx';
import { Field, SelectField } from './controls.tsx';
import { errorAt } from './labels.tsx';
import type { NodeOf } from './nodes.ts';

async function readFromFile(path: string): Promise<void> {
  const file = await pickFile('Read an area or a track', GIS_FILES);
  if (!file) return;
  const { features } = (await ask(api.files[':id'].features.$get(byId(file.fileId)))) as FeatureCollection;
  const flat = (it: Geometry): Geometry[] => (it.type === 'GeometryCollection' ? it.geometries.flatMap(flat) : [it]);
  const all = features.flatMap(({ geometry }) => flat(geometry));
  const polygons = all.flatMap((it) =>
    it.type === 'Polygon' ? [it.coordinates] : it.type === 'MultiPolygon' ? it.coordinates : [],
  );
  const tracks = all.flatMap((it) =>
    it.type === 'LineString' ? [it.coordinates] : it.type === 'MultiLineString' ? it.coordinates : [],
  );
  if (polygons.length + tracks.length === 0) throw new Error(`${file.name}: holds no polygon and no line.`);
  edit({ [path]: areaOf({ polygons, tracks }) });
  fitPositions([...polygons.flat(2), ...tracks.flat()]);
}

function TypedShapeDialog({ path, takesTracks, close }: { path: string; takesTracks: boolean; close: Close }) {
  const [shape, setShape] = useState<ShapeKind>('Polygon');
  const [text, setText] = useState('');
  const [error, setError] = useState<string>();
  const add = () => {
    try {
      const places = text.split('\n').flatMap((line, i) => {
        try {
          return line.trim() ? [parseLatLon(line)] : [];
        } catch (cause) {
          throw new Error(`Line ${i + 1}: ${messageOf(cause)}`);
        }
      });
      addShape(path, shape, places);
      close();
    } catch (cause) {
      setError(messageOf(cause));
    }
  };
  return (
    <Dialog title="Type the points" close={close} submit={{ label: 'Add', run: add }}>
      {takesTracks && (
        <SelectField
          label="Shape"
          value={shape}
          options={[
            ['Polygon', 'Area'],
            ['LineString', 'Track'],
          ]}
          onChange={setShape}
        />
      )}
      <Field wide label="Points" help="One on each line, latitude first, in decimal degrees or DMS." error={error}>
        {(described) => <textarea {...described} rows={8} onInput={(event) => setText(event.currentTarget.value)} />}
      </Field>
    </Dialog>
  );
}

export function AreaField({ node }: { node: NodeOf<'area'> }) {
  const { path } = node;
  const takesTracks = path.startsWith('radar.');
  const { polygons, tracks } = partsAt(path);
  const vertices = polygons.flat().reduce((sum, ring) => sum + ring.length - 1, tracks.flat().length);
  const shapes = [
    polygons.length > 0 && counted(polygons.length, 'area'),
    tracks.length > 0 && counted(tracks.length, 'track'),
  ];
  const error = errorAt(path);
  const draw = (shape: ShapeKind) => () => {
    tool.value = { kind: 'draw', path, shape, places: [] };
  };
  const reshape = () => {
    tool.value = { kind: 'reshape', path };
  };
  const type = () => showDialog((close) => <TypedShapeDialog {...{ path, takesTracks, close }} />);
  return (
    <fieldset class="rows">
      <legend>{node.title}</legend>
      {vertices > 0 && (
        <div class="card row">
          <span class="grow">{`${shapes.filter(Boolean).join(' and ')}, ${counted(vertices, 'point')}`}</span>
          {vertices <= MAX_RESHAPED_VERTICES && <Button onClick={reshape}>Reshape</Button>}
          <Button
            icon="close"
            look="quiet"
            label={`Clear the ${node.title.toLowerCase()}`}
            onClick={() => edit({ [path]: undefined })}
          />
        </div>
      )}
      <div class="row wrap">
        <Button onClick={draw('Polygon')}>Draw area</Button>
        {takesTracks && <Button onClick={draw('LineString')}>Draw track</Button>}
        <Button onClick={type}>Type…</Button>
        <Button onClick={() => readFromFile(path)}>File…</Button>
      </div>
      {error && (
        <p class="field-error" role="alert">
          {error}
        </p>
      )}
      <p class="help">{node.description}</p>
    </fieldset>
  );
}
