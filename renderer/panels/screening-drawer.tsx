/** Each station alone, in a table that sorts. */
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { ScreenedStation } from '../../src/aggregate/result.ts';
import { api, ask, byId } from '../service/client.ts';
import { saveFile } from '../service/files.ts';
import { drawer } from '../state/layout.ts';
import { goTo } from '../state/map-view.ts';
import { aggregate, aggregateFits, chosenStation } from '../state/stations.ts';
import { counted, distance, fixed, spelledOut } from '../state/units.ts';
import { Button } from '../ui/button.tsx';
import { useVirtualRows } from '../ui/virtual-rows.ts';

const ROW_PX = 24;

type Key = keyof ScreenedStation;

const COLUMNS: [key: Key, title: string, text: (station: ScreenedStation) => string][] = [
  ['name', 'Station', (it) => it.name],
  ['distanceKm', 'Distance', (it) => distance(it.distanceKm)],
  ['azimuthDeg', 'Azimuth', (it) => `${fixed(it.azimuthDeg)}°`],
  ['eirpDbm', 'E.i.r.p., dBm', (it) => fixed(it.eirpDbm)],
  ['lossDb', 'Loss, dB', (it) => fixed(it.lossDb)],
  ['mechanism', 'Mechanism', (it) => spelledOut(it.mechanism) + (it.terrainGap ? ', gap' : '')],
  ['iOverNDb', 'I/N, dB', (it) => fixed(it.iOverNDb, 2)],
  ['marginDb', 'Margin, dB', (it) => fixed(it.marginDb, 2)],
  // Rounded down, so that a station at this power does pass.
  ['maxEirpDbm', 'Allowed, dBm', (it) => fixed(Math.floor(10 * it.maxEirpDbm) / 10)],
  ['passes', 'Alone', (it) => (it.passes ? 'Passes' : 'Fails')],
  ['turnDownDb', 'Turn down, dB', (it) => (it.moves ? fixed(it.turnDownDb, 2) : '')],
];

const { compare } = new Intl.Collator('en', { numeric: true });

function sorted(stations: ScreenedStation[], key: Key, sign: number): ScreenedStation[] {
  return stations.toSorted(
    (a, b) => sign * (typeof a[key] === 'string' ? compare(a[key], String(b[key])) : Number(a[key]) - Number(b[key])),
  );
}

export function ScreeningDrawer() {
  const [order, setOrder] = useState<{ key: Key; sign: number }>({ key: 'marginDb', sign: 1 });
  const { aggregateId = '', result } = aggregate.value ?? {};
  const stations = useMemo(() => sorted(result?.stations ?? [], order.key, order.sign), [result, order]);
  const { scroller, visible, abovePx, belowPx } = useVirtualRows(stations, ROW_PX);
  const chosen = chosenStation.value;
  useEffect(() => {
    if (chosen && scroller.ref.current && !visible.slice(8, -10).includes(chosen))
      scroller.ref.current.scrollTop = (stations.indexOf(chosen) - 2) * ROW_PX;
  }, [chosen]);
  const choose = (station: ScreenedStation) => {
    chosenStation.value = station;
    goTo(station, 9);
  };
  const close = () => {
    drawer.value = null;
  };
  const failing = stations.filter(({ passes }) => !passes).length;
  return (
    <section class="drawer" aria-label="Screening">
      <div class="panel-head">
        <h2>Screening</h2>
        <span class="help grow">{`${counted(stations.length, 'station')}, each alone with the beam on it. Failing: ${failing}.`}</span>
        {!aggregateFits.value && <span class="tag error">Stale</span>}
        <Button
          icon="export"
          disabled={!aggregateFits.value}
          onClick={async () => saveFile(await ask(api.aggregates[':id'].csv.$post(byId(aggregateId))))}
        >
          Save as CSV
        </Button>
        <Button icon="close" look="quiet" label="Close the screening table" onClick={close} />
      </div>
      <div class="scroller grow" {...scroller}>
        <table class="figures screening" aria-label="Stations">
          <thead>
            <tr>
              {COLUMNS.map(([key, title]) => (
                <th
                  key={key}
                  scope="col"
                  aria-sort={order.key === key ? (order.sign > 0 ? 'ascending' : 'descending') : undefined}
                >
                  <button type="button" onClick={() => setOrder({ key, sign: order.key === key ? -order.sign : 1 })}>
                    {title}
                  </button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            <tr style={{ height: `${abovePx}px` }} />
            {visible.map((station) => (
              <tr key={station.name} class={`${station.passes ? '' : 'fails'} ${station === chosen ? 'chosen' : ''}`}>
                <th scope="row">
                  <button type="button" class="cut" title={station.name} onClick={() => choose(station)}>
                    {station.name}
                  </button>
                </th>
                {COLUMNS.slice(1).map(([key, , text]) => (
                  <td key={key} class={key}>
                    {text(station)}
                  </td>
                ))}
              </tr>
            ))}
            <tr style={{ height: `${belowPx}px` }} />
          </tbody>
        </table>
      </div>
    </section>
  );
}
