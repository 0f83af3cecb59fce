/** What each menu command does, and the keys and native menus that give them. */
import type { MenuCommandId } from '../main/api/types.ts';
import { backUp, restore } from './dialogs/backup-dialog.tsx';
import { showCatalogue } from './dialogs/catalogue-dialog.tsx';
import { showDownload } from './dialogs/download-dialog.tsx';
import { showExport } from './dialogs/export-dialog.tsx';
import { showAbout, showShortcuts } from './dialogs/help-dialogs.tsx';
import { showHorizon } from './dialogs/horizon-dialog.tsx';
import { showLibrary } from './dialogs/library-dialog.tsx';
import { pickPaths } from './dialogs/path-dialog.tsx';
import { showSettings } from './dialogs/settings-dialog.tsx';
import { showNewSite } from './dialogs/site-dialog.tsx';
import { importSites, showSiteExport } from './dialogs/site-files.tsx';
import { isPressed } from './keys.ts';
import { addOverlay } from './map/layer-list.tsx';
import { SEARCH_ID } from './map/place-search.tsx';
import { api, ask } from './service/client.ts';
import { saveFile } from './service/files.ts';
import { cancelComputation, compute } from './state/compute.ts';
import { stopExplaining } from './state/explain.ts';
import { redo, undo } from './state/history.ts';
import { refreshLibrary, refreshLists } from './state/lists.ts';
import { fitZone, putToolDown, tool } from './state/map-view.ts';
import { attempt } from './state/notices.ts';
import { duplicate, openNewStudy } from './state/records.ts';
import { changeSettings, session, theme } from './state/settings.ts';
import { doc, studyId } from './state/study.ts';
import { openDialogs } from './ui/dialog.tsx';

const RETRY_MS = 2000;

function openStudyId(): number {
  if (studyId.value === null) throw new Error('Open a study first.');
  return studyId.value;
}

async function openStudyFile(): Promise<void> {
  const filters = [{ name: 'Study', extensions: ['json'] }];
  const [path] = await pickPaths({ title: 'Open a study file', kind: 'file', filters });
  if (!path) return;
  const opened = await ask(api.studies.open.$post({ json: { path } }));
  await refreshLibrary();
  await openNewStudy(opened);
}

async function saveStudyFile(): Promise<void> {
  openStudyId();
  await saveFile(await ask(api.studies.file.$post({ json: { study: doc.value } })));
}

export const COMMANDS: Record<MenuCommandId, () => unknown> = {
  'new-site': () => showNewSite(),
  'open-study': openStudyFile,
  'save-study': saveStudyFile,
  export: () => openStudyId() && showExport(),
  'import-sites': importSites,
  'export-sites': showSiteExport,
  'add-overlay': addOverlay,
  backup: backUp,
  restore,
  undo: () => undo(),
  redo,
  settings: showSettings,
  compute: () => compute(),
  cancel: cancelComputation,
  'duplicate-study': () => duplicate('study', openStudyId()),
  'download-terrain': showDownload,
  catalogue: showCatalogue,
  horizon: showHorizon,
  terrain: showLibrary,
  fit: fitZone,
  find: () => document.getElementById(SEARCH_ID)?.focus(),
  theme: () => changeSettings({ theme: theme.value === 'dark' ? 'light' : 'dark' }),
  shortcuts: showShortcuts,
  about: showAbout,
};

function onKeyDown(event: KeyboardEvent): void {
  if (openDialogs.value.length > 0 || event.defaultPrevented) return;
  const target = event.target as HTMLElement;
  if (event.key === 'Escape' && !target.closest('input, textarea, select, [popover]')) {
    if (tool.value.kind === 'explain') stopExplaining();
    else putToolDown();
  }
  const command = session.value.commands.find(({ accelerator }) => accelerator && isPressed(event, accelerator));
  const id = command?.id ?? (isPressed(event, 'CmdOrCtrl+Y') ? 'redo' : undefined);
  // A search box keeps the browser's own undo.
  if (!id || (target.matches('[type=search]') && (id === 'undo' || id === 'redo'))) return;
  event.preventDefault();
  void attempt(COMMANDS[id]);
}

async function followNativeMenus(): Promise<never> {
  const pause = () => new Promise<MenuCommandId[]>((resolve) => setTimeout(() => resolve([]), RETRY_MS));
  for (;;) {
    for (const id of await ask(api.menu.$get()).catch(pause)) {
      if (openDialogs.value.length === 0) void attempt(COMMANDS[id]);
      else if (id === 'undo' || id === 'redo') document.execCommand(id);
    }
  }
}

export function listenForCommands(): void {
  addEventListener('keydown', onKeyDown);
  // The command line may have changed the database meanwhile.
  addEventListener('focus', () => void refreshLists().catch(() => {}));
  if (session.value.nativeDialogs) void followNativeMenus();
}
