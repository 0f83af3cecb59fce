import type { MenuItemConstructorOptions as Item } from 'electron';
import { MENU_COMMANDS, type MenuCommand, type MenuCommandId } from '../api/menu.ts';

const LINE: Item = { type: 'separator' };
const roles = (...names: Item['role'][]): Item[] => [LINE, ...names.map((role) => ({ role }))];

/** The page's commands, and what only the system can do. */
export function menuTemplate(platform: NodeJS.Platform, send: (id: MenuCommandId) => void): Item[] {
  const mac = platform === 'darwin';
  const commands: readonly (MenuCommand & { id: MenuCommandId })[] = MENU_COMMANDS;
  const menuOf = (command: MenuCommand) =>
    mac && ['about', 'settings'].includes(command.id) ? 'Standoff' : command.menu;
  const itemsOf = (menu: string): Item[] =>
    commands
      .filter((command) => menuOf(command) === menu)
      .map(({ id, label, accelerator }) => ({ id, label, accelerator, click: () => send(id) }));

  const application: Item = {
    label: 'Standoff',
    submenu: [...itemsOf('Standoff').reverse(), ...roles('hide', 'hideOthers', 'unhide'), ...roles('quit')],
  };
  return [
    ...(mac ? [application] : []),
    { label: '&File', submenu: [...itemsOf('File'), ...roles(mac ? 'close' : 'quit')] },
    { label: '&Edit', submenu: [...itemsOf('Edit'), ...roles('cut', 'copy', 'paste', 'selectAll')] },
    { label: '&Study', submenu: itemsOf('Study') },
    { label: '&View', submenu: [...itemsOf('View'), ...roles('zoomIn', 'zoomOut', 'resetZoom', 'togglefullscreen')] },
    ...(mac ? [{ role: 'windowMenu' } as const] : []),
    { label: '&Help', submenu: itemsOf('Help') },
  ];
}
