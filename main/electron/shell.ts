/** The life of the desktop app. All behaviour is the service's and the page's; Electron is passed in for tests. */
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type * as Electron from 'electron';
import { messageOf } from '../../src/errors.ts';
import type { createService } from '../api/service.ts';
import { dataFolder, defaultDatabaseFile } from '../data-folder.ts';
import { hostOf, withRecovery } from './dialogs.ts';
import { menuTemplate } from './menu.ts';
import { guardContents, guardSession, isOwnRequest, SCHEME } from './security.ts';
import { openWindow } from './window.ts';

export type ElectronApi = Pick<
  typeof Electron,
  'app' | 'BrowserWindow' | 'dialog' | 'Menu' | 'net' | 'protocol' | 'session'
>;

async function start(electron: ElectronApi, create: typeof createService): Promise<void> {
  const { app, BrowserWindow, Menu, protocol, session } = electron;
  const databaseFile = defaultDatabaseFile();
  const service = await withRecovery(electron, databaseFile, () => create({ databaseFile, host: hostOf(electron) }));
  if (!service) return app.quit();

  guardSession(session.defaultSession);
  protocol.handle(SCHEME, (request) =>
    isOwnRequest(request) ? service.fetch(request) : new Response(null, { status: 403 }),
  );
  Menu.setApplicationMenu(Menu.buildFromTemplate(menuTemplate(process.platform, (id) => service.sendMenuCommand(id))));
  openWindow(electron);

  app.on('second-instance', () => {
    const [window] = BrowserWindow.getAllWindows();
    if (window?.isMinimized()) window.restore();
    window?.focus();
  });
  app.on('window-all-closed', () => app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    void service.close().finally(() => app.exit(0));
  });
}

export async function runShell(electron: ElectronApi, create: typeof createService): Promise<void> {
  const { app, dialog, protocol } = electron;
  try {
    // The lock lies in this folder, so there is one instance for each database.
    const profile = join(dataFolder(), 'window');
    mkdirSync(profile, { recursive: true });
    app.setPath('userData', profile);
    if (!app.requestSingleInstanceLock()) return app.quit();

    protocol.registerSchemesAsPrivileged([
      { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true, stream: true } },
    ]);
    app.on('web-contents-created', (_, contents) => guardContents(contents));
    await app.whenReady();
    await start(electron, create);
  } catch (error) {
    dialog.showErrorBox('Standoff cannot start', messageOf(error));
    app.exit(1);
  }
}
