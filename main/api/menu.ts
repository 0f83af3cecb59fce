/** The commands of the menus. The Electron shell builds native menus from them, and a browser gets them in the page. */

export interface MenuCommand {
  id: string;
  label: string;
  /** In Electron's spelling. */
  accelerator?: string;
  menu: 'File' | 'Edit' | 'Study' | 'View' | 'Help';
}

export const MENU_COMMANDS = [
  { id: 'new-site', label: 'New site…', accelerator: 'Alt+N', menu: 'File' },
  { id: 'open-study', label: 'Open study file…', accelerator: 'CmdOrCtrl+O', menu: 'File' },
  { id: 'save-study', label: 'Save study file…', accelerator: 'CmdOrCtrl+S', menu: 'File' },
  { id: 'export', label: 'Export…', accelerator: 'CmdOrCtrl+E', menu: 'File' },
  { id: 'import-sites', label: 'Import sites…', menu: 'File' },
  { id: 'export-sites', label: 'Export sites…', menu: 'File' },
  { id: 'add-overlay', label: 'Add map overlay…', menu: 'File' },
  { id: 'backup', label: 'Back up…', menu: 'File' },
  { id: 'restore', label: 'Restore from a backup…', menu: 'File' },
  { id: 'undo', label: 'Undo', accelerator: 'CmdOrCtrl+Z', menu: 'Edit' },
  { id: 'redo', label: 'Redo', accelerator: 'CmdOrCtrl+Shift+Z', menu: 'Edit' },
  { id: 'settings', label: 'Settings…', accelerator: 'CmdOrCtrl+,', menu: 'Edit' },
  { id: 'compute', label: 'Compute', accelerator: 'CmdOrCtrl+Enter', menu: 'Study' },
  { id: 'cancel', label: 'Cancel computation', accelerator: 'CmdOrCtrl+.', menu: 'Study' },
  { id: 'duplicate-study', label: 'Duplicate study', accelerator: 'CmdOrCtrl+D', menu: 'Study' },
  { id: 'download-terrain', label: 'Download terrain for this study…', menu: 'Study' },
  { id: 'catalogue', label: 'Radar catalogue', accelerator: 'Alt+R', menu: 'View' },
  { id: 'horizon', label: 'Horizon calculator', accelerator: 'Alt+K', menu: 'View' },
  { id: 'terrain', label: 'Terrain library', accelerator: 'Alt+T', menu: 'View' },
  { id: 'fit', label: 'Zoom to the zone', accelerator: 'Alt+Z', menu: 'View' },
  { id: 'find', label: 'Find a place', accelerator: 'CmdOrCtrl+F', menu: 'View' },
  { id: 'theme', label: 'Switch light and dark', menu: 'View' },
  { id: 'shortcuts', label: 'Keyboard shortcuts', accelerator: 'F1', menu: 'Help' },
  { id: 'about', label: 'About Standoff', menu: 'Help' },
] as const satisfies readonly MenuCommand[];

export type MenuCommandId = (typeof MENU_COMMANDS)[number]['id'];
