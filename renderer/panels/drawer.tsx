import { drawer } from '../state/layout.ts';
import { PathDrawer } from './path-drawer.tsx';
import { ScreeningDrawer } from './screening-drawer.tsx';

export function Drawer() {
  if (drawer.value === null) return null;
  return drawer.value === 'path' ? <PathDrawer /> : <ScreeningDrawer />;
}
