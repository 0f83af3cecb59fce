/** Choosing a path. A browser cannot give one, so there the page browses the folders itself. */
import { useEffect, useState } from 'preact/hooks';
import type { Listing, PickRequest } from '../../main/api/types.ts';
import { Field } from '../forms/controls.tsx';
import { api, ask, follow } from '../service/client.ts';
import { session } from '../state/settings.ts';
import { Button } from '../ui/button.tsx';
import { type Close, Dialog, showDialog } from '../ui/dialog.tsx';
import { Icon } from '../ui/icon.tsx';
import { Scroller } from '../ui/table.tsx';
import { TaskState, useTask } from '../ui/task.tsx';

let lastFolder: string | undefined;

function PathDialog({ request, close }: { request: PickRequest; close: Close<string> }) {
  const [text, setText] = useState('');
  const [listing, setListing] = useState<Listing | null>(null);
  const [browsing, choosing] = [useTask(), useTask()];
  const browse = (path: string | undefined, takeIt = true) =>
    browsing.run('Reading the folder', async (following) => {
      choosing.failure.value = null;
      const found = await follow(api.paths.browse.$post({ json: { path } }), following);
      setListing(found);
      lastFolder = found.folder;
      if (takeIt) setText(found.folder);
    });
  useEffect(() => void browse(lastFolder, false), []);
  const choose = () =>
    choosing.run('Checking', async (following) => {
      const path = await follow(api.paths.choose.$post({ json: { path: text, kind: request.kind } }), following);
      lastFolder = path;
      close(path);
    });
  const endings = request.filters?.flatMap(({ extensions }) => extensions);
  const entries = listing?.entries.filter(
    ({ name, isFolder }) => isFolder || !endings || endings.some((it) => name.toLowerCase().endsWith(`.${it}`)),
  );
  return (
    <Dialog
      title={request.title}
      size="medium"
      close={close}
      submit={{ label: 'Choose', run: choose, disabled: !text.trim() }}
    >
      <Field
        wide
        label="Path"
        help={`Type or paste the path of a ${request.kind === 'file' ? 'file' : 'folder or a file'} on this computer, or browse to it.`}
        error={choosing.failure.value ?? browsing.failure.value ?? undefined}
      >
        {(described) => (
          <>
            <input
              {...described}
              type="text"
              spellcheck={false}
              value={text}
              onInput={(event) => setText(event.currentTarget.value)}
            />
            <Button onClick={() => browse(text.trim() || undefined)}>Browse there</Button>
          </>
        )}
      </Field>
      {listing ? (
        <>
          <div class="row">
            <Button
              icon="up"
              label="Up one folder"
              disabled={listing.parent === listing.folder}
              onClick={() => browse(listing.parent)}
            />
            <span class="cut">{listing.folder}</span>
          </div>
          <Scroller key={listing.folder} label="Folders and files" class="folder-list">
            {entries?.map(({ name, path, isFolder }) => (
              <button
                key={path}
                type="button"
                aria-current={path === text}
                onClick={() => (isFolder ? browse(path) : setText(path))}
              >
                <Icon name={isFolder ? 'folder' : 'study'} />
                <span class="cut">{name}</span>
              </button>
            ))}
            {listing.count > listing.entries.length && (
              <p class="help">And {listing.count - listing.entries.length} more.</p>
            )}
          </Scroller>
        </>
      ) : (
        browsing.busy && <TaskState task={browsing} />
      )}
    </Dialog>
  );
}

/** None if the user cancels. */
export async function pickPaths(request: PickRequest): Promise<string[]> {
  if (session.value.nativeDialogs) return ask(api.paths.pick.$post({ json: request }));
  const path = await showDialog<string>((close) => <PathDialog request={request} close={close} />);
  return path ? [path] : [];
}
