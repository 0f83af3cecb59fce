import { appPath } from '../paths.ts';
import { ORIGIN } from './security.ts';
import type { ElectronApi } from './shell.ts';

/** Longer than the page waits before it saves an edit. */
const LAST_SAVE_MS = 500;

export function openWindow({ BrowserWindow, dialog }: ElectronApi): void {
  const window = new BrowserWindow({
    name: 'main',
    windowStatePersistence: true,
    title: 'Standoff',
    icon: appPath('build', 'icon.png'),
    width: 1366,
    height: 768,
    minWidth: 1024,
    minHeight: 600,
    webPreferences: { sandbox: true, contextIsolation: true, nodeIntegration: false, spellcheck: false },
  });
  // A request sent by a closing page may never arrive.
  window.once('close', (event) => {
    event.preventDefault();
    setTimeout(() => window.isDestroyed() || window.close(), LAST_SAVE_MS);
  });
  window.webContents.on('render-process-gone', (_, { reason }) => {
    if (reason === 'clean-exit') return;
    const message = 'The window has stopped working. What was saved is safe.';
    const answer = dialog.showMessageBoxSync(window, {
      type: 'error',
      message,
      buttons: ['Reload', 'Quit'],
      cancelId: 1,
    });
    if (answer === 0) window.reload();
    else window.close();
  });
  window.loadURL(`${ORIGIN}/`).catch((error) => dialog.showErrorBox('Standoff cannot show its page', String(error)));
}
