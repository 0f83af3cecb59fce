import { appPath } from '../paths.ts';
import { ORIGIN } from './security.ts';
import type { ElectronApi } from './shell.ts';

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
  const ask = (message: string, buttons: string[]) =>
    dialog.showMessageBoxSync(window, { type: 'warning', message, buttons, cancelId: 1 }) === 0;

  // Electron shows no question of its own here, and the window would just refuse to close.
  window.webContents.on('will-prevent-unload', (event) => {
    if (ask('Your latest changes are not saved yet.', ['Close anyway', 'Stay'])) event.preventDefault();
  });
  window.webContents.on('render-process-gone', (_, { reason }) => {
    if (reason === 'clean-exit') return;
    if (ask('The window has stopped working. What was saved is safe.', ['Reload', 'Quit'])) window.reload();
    else window.close();
  });
  window.loadURL(`${ORIGIN}/`).catch((error) => dialog.showErrorBox('Standoff cannot show its page', String(error)));
}
