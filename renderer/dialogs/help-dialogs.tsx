import { SOFTWARE } from '../../src/software.ts';
import { keysText } from '../keys.ts';
import { session } from '../state/settings.ts';
import { Dialog, showDialog } from '../ui/dialog.tsx';
import { Table } from '../ui/table.tsx';

const MAP_KEYS = [
  ['Pan and zoom the map', 'Arrows, + and −'],
  ['Click the middle of the map', 'Enter'],
  ['Put a tool down, or close the path', 'Esc'],
];

const CREDITS = [
  [
    'Methods',
    'Rec. ITU-R M.1463-3, M.1461, M.1851, P.452-18, P.528-5, P.2108-1 and P.2109-1. The ITU has not reviewed this software.',
  ],
  ['Coasts, borders and lakes', 'Natural Earth, public domain. Borders imply no opinion on any territory.'],
  ['Place names', 'GeoNames, CC BY 4.0.'],
  ['Terrain', 'Your own files. Exports carry their credits.'],
  [
    'Built with',
    'Electron, Leaflet, Preact, uPlot, Hono, SQLite, GeographicLib, geotiff.js, PDFKit and others. NOTICE.md has the licences.',
  ],
];

export function showShortcuts() {
  const commands = session.value.commands.flatMap(({ label, accelerator }) =>
    accelerator ? [[label.replace('…', ''), keysText(accelerator)]] : [],
  );
  return showDialog((close) => (
    <Dialog title="Keyboard shortcuts" close={close}>
      <Table figures label="Shortcuts" rows={[...commands, ...MAP_KEYS]} />
    </Dialog>
  ));
}

export function showAbout() {
  return showDialog((close) => (
    <Dialog title={`${SOFTWARE.name} ${SOFTWARE.version}`} close={close}>
      <p>Interference zones around L-band radars, from terrain to filing.</p>
      <Table label="Credits" rows={CREDITS} />
    </Dialog>
  ));
}
