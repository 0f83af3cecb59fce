/** The terrain library. */
import { useSignal } from '@preact/signals';
import { useEffect, useState } from 'preact/hooks';
import type { Box, TerrainEntry } from '../../main/api/types.ts';
import { Check, SelectField, TextField } from '../forms/controls.tsx';
import { api, byId, follow } from '../service/client.ts';
import { library, refreshLibrary } from '../state/lists.ts';
import { changeLayer, fitPositions } from '../state/map-view.ts';
import { session } from '../state/settings.ts';
import { reopenStudy, saveNow, study, studyId } from '../state/study.ts';
import type { Task } from '../state/task.ts';
import { addToLibrary, fileNameOf, isUsed, lackingSquares, setUsed } from '../state/terrain.ts';
import { terrainRangeKm } from '../state/terrain-range.ts';
import { area, counted, distance, fixed, megabytes } from '../state/units.ts';
import { checkTerrain } from '../state/zone.ts';
import { Button } from '../ui/button.tsx';
import { type Close, Dialog, showDialog } from '../ui/dialog.tsx';
import { Caution } from '../ui/notes.tsx';
import { TaskState, useTask } from '../ui/task.tsx';
import { showDownload } from './download-dialog.tsx';
import { pickPaths } from './path-dialog.tsx';

const NAMED_SQUARES = 12;

export function entrySummary({ fileCount, bytes, resolutionM, synthetic }: TerrainEntry): string {
  const spacing = resolutionM !== null && `${fixed(resolutionM, 0)} m spacing`;
  return [counted(fileCount, 'file'), megabytes(bytes), spacing, synthetic && 'synthetic'].filter(Boolean).join(' · ');
}

/** Into the library and, if it can be read, into the open study. */
export async function addTerrain(task: Task, kind: 'folder' | 'files'): Promise<void> {
  const paths = await pickPaths({ title: 'Add terrain', kind });
  await task.run('Reading the terrain', async () => {
    for (const path of paths) {
      const entry = await addToLibrary(path);
      if (entry.problem) throw new Error(entry.problem);
      setUsed(entry, true);
    }
  });
}

function StatementDialog({ entry, close }: { entry: TerrainEntry; close: Close }) {
  const source = useSignal(entry.source);
  const task = useTask();
  const change = (changes: Partial<typeof entry.source>) => {
    source.value = { ...source.value, ...changes };
  };
  const run = () =>
    task.run('Reading the terrain', async () => {
      const next = await addToLibrary(source.value);
      if (next.problem) throw new Error(next.problem);
      if (isUsed(next)) setUsed(next, true);
      close();
    });
  const { crs = '', heightUnit, credit = '' } = source.value;
  return (
    <Dialog title={`What ${fileNameOf(entry.source.path)} leaves unsaid`} close={close} submit={{ label: 'Save', run }}>
      <TextField
        wide
        label="CRS"
        help="For files that name none: a code such as EPSG:21781, or a PROJ string."
        value={crs}
        onCommit={(text) => change({ crs: text.trim() || undefined })}
      />
      <SelectField
        label="Height unit"
        help="For files that name none."
        value={heightUnit ?? ''}
        options={[
          ['', 'Not stated'],
          ['m', 'Metres'],
          ['ft', 'Feet'],
          ['us-ft', 'US survey feet'],
        ]}
        onChange={(unit) => change({ heightUnit: unit || undefined })}
      />
      <TextField
        wide
        label="Credit"
        help="Printed on every export that uses these files."
        value={credit}
        onCommit={(text) => change({ credit: text.trim() || undefined })}
      />
      <TaskState task={task} />
    </Dialog>
  );
}

function showOnMap(boxes: Box[], close: Close): void {
  changeLayer('footprints', { shown: true });
  fitPositions(
    boxes.flatMap(({ west, south, east, north }) => [
      [west, south],
      [east, north],
    ]),
  );
  close();
}

function Entry({ entry, task, close }: { entry: TerrainEntry; task: Task; close: Close }) {
  const { id, source, problem, notes } = entry;
  const relink = async () => {
    const isFile = /\.(tiff?|hgt|zip|gz|dt\d)$/i.test(source.path);
    const [path] = await pickPaths({
      title: `Where is ${fileNameOf(source.path)} now?`,
      kind: isFile ? 'file' : 'folder',
    });
    if (!path) return;
    await task.run('Relinking', async () => {
      await saveNow();
      await api.terrain[':id'].relink.$post({ ...byId(id), json: { path } });
      await refreshLibrary();
      await reopenStudy();
    });
  };
  const scan = () => task.run('Reading the terrain', () => addToLibrary(source.path).then(checkTerrain));
  const drop = () => task.run('Removing', () => api.terrain[':id'].$delete(byId(id)).then(refreshLibrary));
  return (
    <li class="card stack">
      <div class="row">
        <b class="grow path">{source.path}</b>
        {studyId.value !== null && (
          <Check checked={isUsed(entry)} onChange={(used) => setUsed(entry, used)}>
            Use in this study
          </Check>
        )}
      </div>
      {problem ? <Caution>{problem}</Caution> : <p class="help">{entrySummary(entry)}</p>}
      {notes.map((note) => (
        <p key={note} class="help">
          {note}
        </p>
      ))}
      <div class="row wrap">
        <Button disabled={entry.footprints.length === 0} onClick={() => showOnMap(entry.footprints, close)}>
          Show footprints
        </Button>
        <Button onClick={() => showDialog((done) => <StatementDialog entry={entry} close={done} />)}>
          CRS, unit and credit…
        </Button>
        <Button onClick={scan}>Scan again</Button>
        <Button onClick={relink}>Relink…</Button>
        <Button onClick={drop}>Remove</Button>
      </div>
    </li>
  );
}

function Lacking({ close }: { close: Close }) {
  const [found, setFound] = useState<{ rangeKm: number; squares: (Box & { name: string; areaKm2: number })[] } | null>(
    null,
  );
  const task = useTask();
  const inputs = study.value;
  useEffect(() => {
    setFound(null);
    if (!inputs) return;
    const rangeKm = terrainRangeKm(inputs);
    void task.run('Checking what the study lacks', async (following) => {
      const squares = await follow(api.terrain.lacking.$post({ json: { study: inputs, rangeKm } }), following);
      lackingSquares.value = squares;
      setFound({ rangeKm, squares });
    });
  }, [inputs, library.value]);
  if (!found) return <TaskState task={task} />;
  const { rangeKm, squares } = found;
  if (squares.length === 0) return <p>No land within {distance(rangeKm)} of the radar lacks terrain.</p>;
  const names = squares
    .slice(0, NAMED_SQUARES)
    .map(({ name }) => name)
    .join(', ');
  const lackingKm2 = squares.reduce((sum, { areaKm2 }) => sum + areaKm2, 0);
  return (
    <Caution>
      <p>{`Within ${distance(rangeKm)}, the study lacks about ${area(lackingKm2)} of land in ${counted(squares.length, 'square')}: ${names}${squares.length > NAMED_SQUARES ? ' and more' : ''}.`}</p>
      <Button onClick={() => showOnMap(squares, close)}>Show them on the map</Button>
    </Caution>
  );
}

function LibraryDialog({ close }: { close: Close }) {
  const task = useTask();
  useEffect(() => void task.run('Reading the library', refreshLibrary), []);
  const aside = (
    <>
      <Button icon="folder" onClick={() => addTerrain(task, 'folder')}>
        {session.value.nativeDialogs ? 'Add a folder…' : 'Add a folder or a file…'}
      </Button>
      {session.value.nativeDialogs && <Button onClick={() => addTerrain(task, 'files')}>Add files…</Button>}
      <Button icon="import" disabled={!study.value} onClick={showDownload}>
        Download for this study…
      </Button>
    </>
  );
  return (
    <Dialog title="Terrain library" size="medium" close={close} aside={aside}>
      <p class="help">
        GeoTIFF, hgt, hgt.zip and DTED files are read where they lie. Removing an entry leaves its files alone.
      </p>
      <TaskState task={task} />
      {study.value && <Lacking close={close} />}
      <ul class="stack">
        {library.value.map((entry) => (
          <Entry key={entry.id} {...{ entry, task, close }} />
        ))}
      </ul>
    </Dialog>
  );
}

export const showLibrary = () => showDialog((close) => <LibraryDialog close={close} />);
