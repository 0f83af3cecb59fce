import { EventEmitter } from 'node:events';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { openStore } from '../../../db/store.ts';
import { MENU_COMMANDS } from '../../../main/api/menu.ts';
import { menuTemplate } from '../../../main/electron/menu.ts';
import { runShell } from '../../../main/electron/shell.ts';
import { scratchFolder } from '../../support/environment.js';

const root = scratchFolder();
let count = 0;
let folder;
beforeEach(() => {
  folder = join(root, String(count++));
  vi.stubEnv('STANDOFF_DATA', folder);
});

const spies = (...names) => Object.fromEntries(names.map((name) => [name, vi.fn()]));
const emitter = (members) => Object.assign(new EventEmitter(), members);

/** As much of Electron as the shell uses, with its rules on what must come before and after `ready`. */
function standIn({ first = true } = {}) {
  let ready = false;
  const when = (wanted) =>
    vi.fn(() => {
      if (ready !== wanted) throw new Error(`Called ${ready ? 'after' : 'before'} the app was ready.`);
    });
  const app = emitter({
    ...spies('quit', 'exit'),
    setPath: when(false),
    requestSingleInstanceLock: () => first,
    whenReady: async () => {
      ready = true;
    },
  });
  const windows = [];
  class BrowserWindow extends EventEmitter {
    static getAllWindows = () => windows;
    webContents = emitter(spies('setWindowOpenHandler'));
    loadURL = vi.fn(async () => {});
    isMinimized = () => true;
    constructor(options) {
      super();
      when(true)();
      windows.push(Object.assign(this, { options }, spies('restore', 'focus', 'reload', 'close', 'isDestroyed')));
      app.emit('web-contents-created', {}, this.webContents);
    }
  }
  const sessionCalls = [
    'PermissionRequestHandler',
    'PermissionCheckHandler',
    'SpellCheckerLanguages',
    'SpellCheckerEnabled',
  ];
  return {
    app,
    windows,
    BrowserWindow,
    dialog: spies('showOpenDialog', 'showSaveDialog', 'showMessageBox', 'showMessageBoxSync', 'showErrorBox'),
    Menu: { buildFromTemplate: (template) => template, setApplicationMenu: when(true) },
    net: spies('fetch'),
    protocol: { registerSchemesAsPrivileged: when(false), handle: when(true) },
    session: { defaultSession: emitter(spies(...sessionCalls.map((name) => `set${name}`))) },
  };
}

async function launch(electron = standIn()) {
  const service = { close: vi.fn(async () => {}), sendMenuCommand: vi.fn(), fetch: async () => new Response('page') };
  const create = vi.fn(async ({ databaseFile }) => {
    (await openStore(databaseFile)).close();
    return service;
  });
  await runShell(electron, create);
  return { ...electron, service, window: electron.windows[0], host: create.mock.lastCall?.[0].host };
}

/** Whether a listener prevented the event. */
function isPrevented(target, name, details = {}, ...rest) {
  const event = { ...details, preventDefault: vi.fn() };
  target.emit(name, event, ...rest);
  return event.preventDefault.mock.calls.length > 0;
}

test('opens the page on a privileged scheme, in a sandboxed window that remembers its size', async () => {
  const { protocol, window, dialog } = await launch();
  expect(dialog.showErrorBox).not.toHaveBeenCalled();
  expect(protocol.registerSchemesAsPrivileged).toHaveBeenCalledWith([
    { scheme: 'standoff', privileges: { standard: true, secure: true, supportFetchAPI: true, stream: true } },
  ]);
  expect(window.loadURL).toHaveBeenCalledWith('standoff://app/');
  expect(window.options).toMatchObject({ name: 'main', windowStatePersistence: true });
  expect(window.options.webPreferences).toEqual({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    spellcheck: false,
  });
  expect(existsSync(window.options.icon)).toBe(true);
});

test.each([
  ['standoff://app/', undefined, 200],
  ['standoff://app/api/sites', 'standoff://app', 200],
  ['standoff://app/api/sites', 'null', 403],
  ['standoff://app.example/', undefined, 403],
])('%s, asked for by %s, is answered with %i', async (url, initiatorOrigin, status) => {
  const [, handle] = (await launch()).protocol.handle.mock.lastCall;
  expect((await handle(Object.assign(new Request(url), { initiatorOrigin }))).status).toBe(status);
});

test('refuses navigation, new windows, web views, permissions and the downloads of others', async () => {
  const { window, session } = await launch();
  const [{ webContents }, { defaultSession }] = [window, session];
  const urls = ['https://example.com/', 'file:///dropped.kml', 'standoff://app/api/sites', 'standoff://app/'];
  expect(urls.map((url) => isPrevented(webContents, 'will-frame-navigate', { url }))).toEqual([
    true,
    true,
    true,
    false,
  ]);
  expect(isPrevented(webContents, 'will-attach-webview')).toBe(true);
  expect(webContents.setWindowOpenHandler.mock.lastCall[0]()).toEqual({ action: 'deny' });

  const answer = vi.fn();
  defaultSession.setPermissionRequestHandler.mock.lastCall[0](webContents, 'geolocation', answer);
  expect(answer).toHaveBeenCalledWith(false);
  expect(defaultSession.setPermissionCheckHandler.mock.lastCall[0](webContents, 'media')).toBe(false);
  const refusesDownload = (origin) =>
    isPrevented(defaultSession, 'will-download', {}, { getInitiatorOrigin: () => origin });
  expect(['standoff://app', 'null'].map(refusesDownload)).toEqual([false, true]);
});

test("gives the service native dialogs and Chromium's fetch", async () => {
  const { host, dialog, net, window } = await launch();
  dialog.showOpenDialog.mockResolvedValue({ canceled: false, filePaths: ['/dem'] });
  expect(await host.pickPaths({ title: 'Terrain', kind: 'folder' })).toEqual(['/dem']);
  expect(dialog.showOpenDialog.mock.lastCall).toMatchObject([
    window,
    { properties: ['openDirectory', 'createDirectory'] },
  ]);
  dialog.showSaveDialog.mockResolvedValue({ canceled: true, filePath: '' });
  expect(await host.pickSavePath({ title: 'Export', fileName: 'zone.pdf' })).toBeNull();

  await host.fetch('https://tiles.example/1.png');
  await expect(host.fetch('file:///tile.png')).rejects.toThrow('not an http or https address');
  expect(net.fetch.mock.calls).toEqual([['https://tiles.example/1.png', undefined]]);
});

test('a second start raises the first window and opens nothing', async () => {
  const second = await launch(standIn({ first: false }));
  expect([second.app.quit.mock.calls.length, second.windows, second.host]).toEqual([1, [], undefined]);
  const { app, window } = await launch();
  app.emit('second-instance');
  expect(window.restore).toHaveBeenCalledBefore(window.focus);
});

test('lets the page save, and closes the service, before it exits', async () => {
  const { app, service, window } = await launch();
  expect(isPrevented(window, 'close')).toBe(true);
  await vi.waitFor(() => expect(window.close).toHaveBeenCalled(), { timeout: 30_000 });
  expect(isPrevented(window, 'close')).toBe(false);
  app.emit('window-all-closed');
  expect(app.quit).toHaveBeenCalled();
  expect(isPrevented(app, 'will-quit')).toBe(true);
  await vi.waitFor(() => expect(app.exit).toHaveBeenCalledWith(0), { timeout: 30_000 });
  expect(service.close).toHaveBeenCalledBefore(app.exit);
});

test('offers to reload a page that has crashed', async () => {
  const { window, dialog } = await launch();
  dialog.showMessageBoxSync.mockReturnValue(0);
  window.webContents.emit('render-process-gone', {}, { reason: 'oom' });
  expect(window.reload).toHaveBeenCalled();
});

describe('with a damaged database', () => {
  async function launchAnswering(response) {
    (await openStore(join(folder, 'standoff.db'))).close();
    writeFileSync(join(folder, 'standoff.db'), 'damaged'.repeat(100));
    const electron = standIn();
    electron.dialog.showMessageBox.mockResolvedValue({ response });
    return launch(electron);
  }

  test('it can be moved aside for a new one', async () => {
    expect((await launchAnswering(1)).windows).toHaveLength(1);
    expect(readdirSync(join(folder, 'backups'))).toEqual([expect.stringMatching(/damaged\.db$/)]);
  });

  test('quitting leaves it where it is', async () => {
    const { app, windows } = await launchAnswering(0);
    expect([app.quit.mock.calls.length, windows, existsSync(join(folder, 'backups'))]).toEqual([1, [], false]);
  });
});

test.each(['darwin', 'win32', 'linux'])('the menus of %s deliver every command once, and can paste', (platform) => {
  const sent = [];
  const items = menuTemplate(platform, (id) => sent.push(id)).flatMap(({ submenu }) => submenu ?? []);
  for (const item of items) item.click?.();
  expect(sent.sort()).toEqual(MENU_COMMANDS.map(({ id }) => id).sort());
  expect(items.map(({ role }) => role)).toEqual(expect.arrayContaining(['paste', 'quit']));
});
