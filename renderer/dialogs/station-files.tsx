import type { Station } from '../../src/aggregate/result.ts';
import type { TableOptions } from '../../src/sites/table/types.ts';
import { api, ask, type Following, follow } from '../service/client.ts';
import { pickFile, TABLE_FILES } from '../service/files.ts';
import { refreshLists } from '../state/lists.ts';
import { changeView } from '../state/study.ts';
import { fixed, height, position } from '../state/units.ts';
import { showDialog } from '../ui/dialog.tsx';
import { TableImport } from './table-import.tsx';

const HEAD = ['Name', 'Position', 'E.i.r.p.', 'Bandwidth', 'Height', 'Frequency'];

function rowOf(station: Station): string[] {
  const given = (value: number | undefined, text: (value: number) => string) =>
    value === undefined ? "the study's" : text(value);
  return [
    station.name,
    position(station),
    given(station.eirpDbm, (dbm) => `${fixed(dbm)} dBm`),
    given(station.bandwidthMHz, (mhz) => `${mhz} MHz`),
    given(station.antennaHeightM ?? station.altitudeM, height),
    given(station.frequencyMHz, (mhz) => `${mhz} MHz`),
  ];
}

export async function importStations(): Promise<void> {
  const file = await pickFile('Import stations', TABLE_FILES);
  if (!file) return;
  const { fileId, name } = file;
  const preview = async (options: TableOptions) => {
    const report = await ask(api.stations.preview.$post({ json: { fileId, options } }));
    return { ...report, understood: { head: HEAD, rows: report.stations.map(rowOf) } };
  };
  const store = async (options: TableOptions, following: Following) => {
    const started = api.stations.import.$post({ json: { fileId, options } });
    const { id } = await follow(started, following).finally(refreshLists);
    changeView({ stationListId: id });
  };
  await showDialog((close) => (
    <TableImport title={`Import stations from ${name}`} noun="station" {...{ close, preview, store }} />
  ));
}
