import { DamagedDatabaseError } from '../../db/errors.ts';
import { setAside } from '../../db/restore.ts';
import { InputError } from '../../src/errors.ts';
import type { Host } from '../api/host.ts';
import type { ElectronApi } from './shell.ts';

const PROPERTIES = {
  file: ['openFile'],
  files: ['openFile', 'multiSelections'],
  folder: ['openDirectory', 'createDirectory'],
} as const;

export function hostOf({ BrowserWindow, dialog, net }: ElectronApi): Host {
  const window = () => BrowserWindow.getAllWindows()[0];
  return {
    async pickPaths({ title, kind, filters }) {
      const picked = await dialog.showOpenDialog(window(), { title, filters, properties: [...PROPERTIES[kind]] });
      return picked.canceled ? [] : picked.filePaths;
    },
    async pickSavePath({ title, fileName, filters }) {
      const picked = await dialog.showSaveDialog(window(), {
        title,
        filters,
        defaultPath: fileName,
        properties: ['createDirectory', 'showOverwriteConfirmation'],
      });
      return picked.canceled ? null : picked.filePath;
    },
    // Chromium's network stack follows the system's proxy and certificates. It would also read file: addresses.
    async fetch(url, init) {
      if (!/^https?:\/\//i.test(url)) throw new InputError(`${url}: is not an http or https address.`);
      return net.fetch(url, init);
    },
  };
}

/** Opens what needs the database, asking what to do for as long as that fails. Null if the user gives up. */
export async function withRecovery<T>(
  { dialog }: ElectronApi,
  file: string,
  open: () => Promise<T>,
): Promise<T | null> {
  for (;;) {
    try {
      return await open();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const damaged = error instanceof DamagedDatabaseError;
      const { response } = await dialog.showMessageBox({
        type: 'error',
        message: 'Standoff cannot open its database.',
        detail: error.message,
        buttons: ['Quit', damaged ? 'Move it aside and start empty' : 'Try again'],
        cancelId: 0,
      });
      if (response === 0) return null;
      if (damaged) await setAside(file);
    }
  }
}
