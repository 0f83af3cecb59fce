/** The radars of M.1463-3 side by side, and the user's own presets. */
import { useMemo, useState } from 'preact/hooks';
import { budgetFigures } from '../../src/link/budget.ts';
import { radarPatternPlots, rejectionPlot } from '../../src/link/plots.ts';
import { findRadar, RADARS, type Radar } from '../../src/radars/catalogue.ts';
import type { StudyRadar } from '../../src/study/radar.ts';
import { takeSystem } from '../forms/preset-fields.tsx';
import { lists } from '../state/lists.ts';
import { remove, rename } from '../state/records.ts';
import { at, study, studyId } from '../state/study.ts';
import { fixed } from '../state/units.ts';
import { Button } from '../ui/button.tsx';
import { type Close, Dialog, showDialog } from '../ui/dialog.tsx';
import { Plot } from '../ui/plot.tsx';
import { Scroller } from '../ui/table.tsx';
import { askName } from './name-dialog.tsx';

const EXAMPLE_INTERFERER = { eirpDbm: 0, bandwidthMHz: 5, antennaHeightM: 30 };

/** Tables 1 and 2 name two rows differently. */
const SAME_ROWS: Record<string, string> = { 'RF emission bandwidth': 'RF emission bandwidth (3 dB)' };

/** What bears on a radar as a victim comes first. */
const isOfVictim = ({ label }: { label: string }) => /^(Receiver|Platform|Frequency|Antenna maximum)/.test(label);
const ROWS = RADARS[0].rows.toSorted((a, b) => Number(isOfVictim(b)) - Number(isOfVictim(a)));

const inMidBand = ({ id, minFrequencyMHz, maxFrequencyMHz }: Radar): StudyRadar => ({
  system: id,
  lat: 0,
  lon: 0,
  frequencyMHz: Math.round((minFrequencyMHz + maxFrequencyMHz) / 2),
});

function cellsOf(radar: Radar): [label: string, value: string][] {
  const { noiseDbm, thresholdDbm } = budgetFigures({ radar: inMidBand(radar), interferer: EXAMPLE_INTERFERER });
  const tabled = ROWS.map(({ label, unit }): [string, string] => {
    const own = radar.rows.find((row) => (SAME_ROWS[row.label] ?? row.label) === label);
    return [unit ? `${label}, ${unit}` : label, own ? own.value + (own.unit === unit ? '' : ` ${own.unit}`) : '–'];
  });
  return [['Noise, dBm (derived)', fixed(noiseDbm, 2)], ['Limit, dBm (derived)', fixed(thresholdDbm, 2)], ...tabled];
}

function Curves({ radar }: { radar: Radar }) {
  const interferer = study.value?.interferer ?? EXAMPLE_INTERFERER;
  const [pattern, rejection] = useMemo(() => {
    // M.1463-3 gives the shape of each beam but no tilt, so the beam is drawn just above the horizon.
    const tiltDeg = radar.pointsUp ? undefined : radar.elevationBeamwidthDeg / 2;
    const antenna = { tiltDeg, maxTiltDeg: tiltDeg };
    return [
      radarPatternPlots({ radar: { ...inMidBand(radar), antenna } }),
      rejectionPlot({ radar: inMidBand(radar), interferer: { ...interferer, frequencyMHz: undefined } }),
    ];
  }, [radar, interferer]);
  return (
    <div class="plots">
      <Plot title="Azimuth pattern (modelled)" curve={pattern.azimuth} heightPx={150} />
      <Plot title="Elevation pattern (modelled, tilt assumed)" curve={pattern.elevation} heightPx={150} />
      <Plot
        title={`Rejection of a ${interferer.bandwidthMHz} MHz emission (modelled)`}
        curve={rejection}
        heightPx={150}
      />
    </div>
  );
}

function Presets() {
  const presets = [
    ...lists.value.radars.map(({ id, name }) => ({ kind: 'radar' as const, id, name })),
    ...lists.value.interferers.map(({ id, name }) => ({ kind: 'interferer' as const, id, name })),
  ];
  if (presets.length === 0) return null;
  return (
    <>
      <h3>Your presets</h3>
      <ul class="row wrap">
        {presets.map(({ kind, id, name }) => (
          <li key={id} class="card row">
            {name} <span class="tag">{kind}</span>
            <Button
              look="quiet"
              onClick={() =>
                askName('Rename the preset', name).then((next) => (next ? rename(kind, id, next) : undefined))
              }
            >
              Rename…
            </Button>
            <Button
              icon="close"
              look="quiet"
              label={`Delete the preset ${name}`}
              onClick={() => remove(kind, [id], `the preset "${name}"`)}
            />
          </li>
        ))}
      </ul>
    </>
  );
}

function CatalogueDialog({ close }: { close: Close }) {
  const [chosen, choose] = useState(findRadar(String(at('radar.system'))) ?? RADARS[0]);
  const columns = useMemo(() => RADARS.map(cellsOf), []);
  const run = () => {
    takeSystem(chosen.id);
    close();
  };
  return (
    <Dialog
      title="The radars of Rec. ITU-R M.1463-3"
      size="wide"
      close={close}
      submit={studyId.value === null ? undefined : { label: `Use ${chosen.name} in this study`, run }}
    >
      <Scroller label="Catalogue" class="catalogue">
        <table aria-label="Radars side by side">
          <thead>
            <tr>
              <th scope="col">Parameter</th>
              {RADARS.map((radar) => (
                <th key={radar.id} scope="col" class={radar === chosen ? 'chosen' : ''}>
                  <button type="button" aria-pressed={radar === chosen} onClick={() => choose(radar)}>
                    {radar.name}
                  </button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {columns[0].map(([label], row) => (
              <tr key={label}>
                <th scope="row">{label}</th>
                {RADARS.map((radar, i) => (
                  <td key={radar.id} class={radar === chosen ? 'chosen' : ''}>
                    {columns[i][row][1]}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
      <p class="help">
        <b>{chosen.name}.</b> {chosen.notes.join(' ')} M.1463-3 gives no pattern and no selectivity: the curves are
        assumptions of Standoff.
      </p>
      <Curves radar={chosen} />
      <Presets />
    </Dialog>
  );
}

export const showCatalogue = () => showDialog((close) => <CatalogueDialog close={close} />);
