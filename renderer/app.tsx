import { MapPanel } from './map/map-panel.tsx';
import { Drawer } from './panels/drawer.tsx';
import { Header } from './panels/header.tsx';
import { SiteList } from './panels/site-list.tsx';
import { StudyPanel } from './panels/study-panel.tsx';
import { Dialogs } from './ui/dialog.tsx';
import { Notices } from './ui/notes.tsx';

export function App() {
  return (
    <>
      <Header />
      <SiteList />
      <MapPanel />
      <StudyPanel />
      <Drawer />
      <Notices />
      <Dialogs />
    </>
  );
}
