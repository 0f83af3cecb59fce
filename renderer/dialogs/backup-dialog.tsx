/** Backing up and restoring the whole database. */
import { useState } from 'preact/hooks';
import { api, ask } from '../service/client.ts';
import { saveFile } from '../service/files.ts';
import { cancelComputation } from '../state/compute.ts';
import { notify } from '../state/notices.ts';
import { saveNow } from '../state/study.ts';
import { type Close, Dialog, showDialog } from '../ui/dialog.tsx';
import { TaskState, useTask } from '../ui/task.tsx';
import { pickPaths } from './path-dialog.tsx';

export async function backUp(): Promise<void> {
  await saveNow();
  const { path, file } = await ask(api.backup.$post());
  if (file) await saveFile(file);
  if (path) notify(`Backed up to ${path}.`);
}

function RestoreDialog({ path, close }: { path: string; close: Close }) {
  const [earlierFile, setEarlierFile] = useState<string | null>(null);
  const task = useTask();
  const run = () =>
    task.run('Restoring', async () => {
      cancelComputation();
      await saveNow();
      setEarlierFile((await ask(api.restore.$post({ json: { path } }))).earlierFile);
    });
  if (earlierFile) {
    // All that the page holds is of the database that has gone.
    return (
      <Dialog title="Restored" close={() => location.reload()}>
        <p class="path">What was there before is kept in {earlierFile}</p>
      </Dialog>
    );
  }
  return (
    <Dialog
      title="Restore from a backup"
      close={() => task.busy || close()}
      submit={{ label: 'Restore', run, disabled: task.busy }}
    >
      <p class="path">All sites, studies, runs and settings will be replaced by those in {path}</p>
      <p>A copy of what is there now is kept beside the database.</p>
      <TaskState task={task} />
    </Dialog>
  );
}

export async function restore(): Promise<void> {
  const [path] = await pickPaths({ title: 'Choose a backup', kind: 'file' });
  if (path) await showDialog((close) => <RestoreDialog path={path} close={close} />);
}
