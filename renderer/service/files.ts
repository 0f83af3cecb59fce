/** Files in and out: through native dialogs in the desktop app, and as uploads and downloads in a browser. */
import type { FileFilter } from '../../main/api/types.ts';
import { MAX_FILE_BYTES } from '../../src/geo/read-features.ts';
import { notify } from '../state/notices.ts';
import { session } from '../state/settings.ts';
import { api, ask, byId } from './client.ts';

export interface FileRef {
  fileId: string;
  name: string;
}

export const GIS_FILES: FileFilter = { name: 'GeoJSON or KML', extensions: ['geojson', 'json', 'kml', 'kmz'] };
export const TABLE_FILES: FileFilter = {
  name: 'Tables and points',
  extensions: ['csv', 'tsv', 'txt', 'xlsx', ...GIS_FILES.extensions],
};

function browserFile({ extensions }: FileFilter): Promise<File | undefined> {
  const input = document.createElement('input');
  input.type = 'file';
  input.accept = extensions.map((ending) => `.${ending}`).join();
  return new Promise((resolve) => {
    input.addEventListener('change', () => resolve(input.files?.[0]));
    input.addEventListener('cancel', () => resolve(undefined));
    input.click();
  });
}

/** Null if the user chooses none. */
export async function pickFile(title: string, filter: FileFilter): Promise<FileRef | null> {
  if (session.value.nativeDialogs) {
    return ask(api.files.pick.$post({ json: { title, filters: [filter, { name: 'All files', extensions: ['*'] }] } }));
  }
  const file = await browserFile(filter);
  if (!file) return null;
  if (file.size > MAX_FILE_BYTES)
    throw new Error(`${file.name}: is over the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB.`);
  return ask(api.files.$post({ query: { name: file.name } }, { init: { body: file } }));
}

export async function fetchFile({ fileId }: FileRef): Promise<Blob> {
  return (await api.files[':id'].$get(byId(fileId))).blob();
}

/** False if the user cancels. */
export async function saveFile(file: FileRef): Promise<boolean> {
  if (session.value.nativeDialogs) {
    const { path } = await ask(api.files[':id'].save.$post(byId(file.fileId)));
    if (path) notify(`Saved ${path}.`);
    return path !== null;
  }
  const link = document.createElement('a');
  link.href = URL.createObjectURL(await fetchFile(file));
  link.download = file.name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  notify(`${file.name} goes to the browser's downloads.`);
  return true;
}
