/** The terrain of the study. */
import { pathOfSource } from '../../src/study/terrain-source.ts';
import { showDownload } from '../dialogs/download-dialog.tsx';
import { addTerrain, entrySummary, showLibrary } from '../dialogs/library-dialog.tsx';
import { entryOf, fileNameOf, setStudyTerrain, studyTerrain } from '../state/terrain.ts';
import { Button } from '../ui/button.tsx';
import { TaskState, useTask } from '../ui/task.tsx';
import { errorAt } from './labels.tsx';

export function TerrainField() {
  const task = useTask();
  const sources = studyTerrain.value;
  const error = errorAt('terrain');
  return (
    <div class="stack">
      {sources.length === 0 && <p class="help">None: a smooth earth with real coasts.</p>}
      {sources.map((source, i) => {
        const path = pathOfSource(source);
        const entry = entryOf(source);
        return (
          <div key={path} class="card row">
            <div class="grow">
              <p class="cut" title={path}>
                {fileNameOf(path)}
              </p>
              {entry?.problem === null ? (
                <p class="help">{entrySummary(entry)}</p>
              ) : (
                <p class="field-error">{entry?.problem ?? 'It is not in the terrain library.'}</p>
              )}
            </div>
            <Button
              icon="close"
              look="quiet"
              label={`Take ${fileNameOf(path)} out of the study`}
              onClick={() => setStudyTerrain(sources.toSpliced(i, 1))}
            />
          </div>
        );
      })}
      {error && <p class="field-error">{error}</p>}
      <TaskState task={task} />
      <div class="row wrap">
        <Button icon="folder" onClick={() => addTerrain(task, 'folder')}>
          Add terrain…
        </Button>
        <Button onClick={showLibrary}>Library…</Button>
        <Button onClick={showDownload}>Download…</Button>
      </div>
    </div>
  );
}
