/** Site lists, in and out. */
import { useState } from 'preact/hooks';
import type { SiteFormat } from '../../src/sites/export.ts';
import type { ChangePolicy } from '../../src/sites/merge.ts';
import type { Site } from '../../src/sites/site.ts';
import type { TableOptions } from '../../src/sites/table/types.ts';
import { type Option, SelectField } from '../forms/controls.tsx';
import { SYSTEM_OPTIONS } from '../forms/systems.ts';
import { api, ask, type Following, follow } from '../service/client.ts';
import { type FileRef, pickFile, saveFile, TABLE_FILES } from '../service/files.ts';
import { refreshLists, sites } from '../state/lists.ts';
import { fitPositions } from '../state/map-view.ts';
import { notify } from '../state/notices.ts';
import { remove } from '../state/records.ts';
import { counted, height, position } from '../state/units.ts';
import { type Close, Dialog, showDialog } from '../ui/dialog.tsx';
import { TaskState, useTask } from '../ui/task.tsx';
import { TableImport } from './table-import.tsx';

const POLICIES: Option<ChangePolicy>[] = [
  ['keep', 'Keep what is stored'],
  ['update', 'Update it from the file'],
  ['add', 'Add it as another site'],
];

const FORMATS: Option<SiteFormat>[] = [
  ['csv', 'CSV'],
  ['tsv', 'Tab-separated text'],
  ['xlsx', 'Excel workbook'],
  ['geojson', 'GeoJSON'],
  ['kml', 'KML'],
  ['kmz', 'KMZ'],
];

function rowOf(site: Site): string[] {
  const { name, system, antennaHeightM, altitudeM, frequencyMHz } = site;
  const antenna =
    antennaHeightM === null
      ? altitudeM === null
        ? ''
        : `${height(altitudeM)} above sea level`
      : height(antennaHeightM);
  return [name, position(site), system, antenna, frequencyMHz === null ? '' : `${frequencyMHz} MHz`];
}

function SiteImport({ file: { fileId, name }, close }: { file: FileRef; close: Close }) {
  const [system, setSystem] = useState('');
  const [onChange, setPolicy] = useState<ChangePolicy>('keep');
  const requestOf = (options: TableOptions) => ({ fileId, options: { ...options, system: system || undefined } });
  const preview = async (options: TableOptions) => {
    const report = await ask(api.sites.preview.$post({ json: requestOf(options) }));
    return {
      ...report,
      understood: { head: ['Name', 'Position', 'System', 'Antenna', 'Frequency'], rows: report.sites.map(rowOf) },
    };
  };
  const store = async (options: TableOptions, following: Following) => {
    const started = api.sites.import.$post({ json: { ...requestOf(options), onChange } });
    // A cancel can come too late, so the list is read again however the job ends.
    const { added, updated, skipped, ids, warnings } = await follow(started, following).finally(refreshLists);
    const fresh = new Set(ids);
    fitPositions(sites.value.filter(({ id }) => fresh.has(id)).map(({ lat, lon }) => [lon, lat]));
    const told = [
      `Added ${counted(added, 'site')}.`,
      updated > 0 && `Updated ${updated}.`,
      skipped > 0 && `Already there: ${skipped}.`,
      ...warnings.map(({ message }) => message),
    ];
    const takeBack = { label: 'Take back', run: () => remove('site', ids, counted(added, 'site')) };
    notify(told.filter(Boolean).join(' '), added > 0 ? takeBack : undefined);
  };
  return (
    <TableImport title={`Import sites from ${name}`} noun="site" previewKey={system} {...{ close, preview, store }}>
      <SelectField
        label="System"
        help="For rows that name none of the catalogue."
        value={system}
        options={[['', 'From the file'], ...SYSTEM_OPTIONS]}
        onChange={setSystem}
      />
      <SelectField
        label="If a site differs"
        help="From a stored one of its name and place."
        value={onChange}
        options={POLICIES}
        onChange={setPolicy}
      />
    </TableImport>
  );
}

export async function importSites(): Promise<void> {
  const file = await pickFile('Import sites', TABLE_FILES);
  if (file) await showDialog((close) => <SiteImport file={file} close={close} />);
}

function SiteExport({ close }: { close: Close }) {
  const [format, setFormat] = useState<SiteFormat>('csv');
  const task = useTask();
  const run = () =>
    task.run('Writing', async () => {
      if (await saveFile(await ask(api.sites.export.$post({ json: { format } })))) close();
    });
  return (
    <Dialog
      title={`Export ${counted(sites.value.length, 'site')}`}
      close={close}
      submit={{ label: 'Save', run, disabled: task.busy }}
    >
      <SelectField label="Format" value={format} options={FORMATS} onChange={setFormat} />
      <TaskState task={task} />
    </Dialog>
  );
}

export const showSiteExport = () => showDialog((close) => <SiteExport close={close} />);
