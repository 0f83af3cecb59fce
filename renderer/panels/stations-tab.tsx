/** Many transmitters together: a list of stations, and a deployment. */
import { useMemo } from 'preact/hooks';
import { type AggregateResult, type MonteCarloResult, SILENT_DB } from '../../src/aggregate/result.ts';
import { importStations } from '../dialogs/station-files.tsx';
import { type Option, SelectField } from '../forms/controls.tsx';
import { nodeAt } from '../forms/nodes.ts';
import { StudyFields } from '../forms/study-field.tsx';
import { drawer } from '../state/layout.ts';
import { lists } from '../state/lists.ts';
import { fitPositions } from '../state/map-view.ts';
import { remove } from '../state/records.ts';
import { aggregate, aggregateFits, aggregateTask, computeAggregate, stationList } from '../state/stations.ts';
import { changeView, study } from '../state/study.ts';
import { counted, fixed } from '../state/units.ts';
import { Button } from '../ui/button.tsx';
import { Caution, Warnings } from '../ui/notes.tsx';
import { Plot } from '../ui/plot.tsx';
import { Section } from '../ui/section.tsx';
import { Figures, Table } from '../ui/table.tsx';
import { TaskState } from '../ui/task.tsx';
import { PolarPlot } from './polar-plot.tsx';
import { InputsTable } from './results-tab.tsx';

const LISTED_MOVES = 25;
const NODES = nodeAt('aggregate', 'group').children;

const decibels = (value: number) => (value <= SILENT_DB ? 'none' : `${fixed(value, 2)} dB`);

function MonteCarlo({ result }: { result: MonteCarloResult }) {
  const { distribution, intervalDb, percentile, draws, seed, exceedPercent } = result;
  const curve = useMemo(() => {
    const heard = distribution.filter(({ iOverNDb }) => iOverNDb > SILENT_DB);
    return {
      xLabel: 'Share of draws, %',
      yLabel: 'I/N, dB',
      x: heard.map((it) => it.percent),
      y: heard.map((it) => it.iOverNDb),
    };
  }, [distribution]);
  return (
    <Section title="Monte Carlo result">
      <Table
        label="Monte Carlo"
        rows={[
          ['Draws', `${draws}, seed ${seed}`],
          [`Percentile ${percentile}, 95 % confidence`, intervalDb.map(decibels).join(' to ')],
          ['Draws over the limit', `${fixed(exceedPercent, 2)} %`],
        ]}
      />
      <Plot title="The sum at the worst azimuth stays within" curve={curve} />
    </Section>
  );
}

function Outcome({ result }: { result: AggregateResult }) {
  const { passes, marginDb, moveList, stations, contributors, sectors, overloadMarginDb } = result;
  const moves = useMemo(() => {
    const byName = new Map(stations.map((station) => [station.name, station.turnDownDb]));
    return moveList.slice(0, LISTED_MOVES).map((name) => [name, decibels(byName.get(name) ?? 0)]);
  }, [result]);
  return (
    <>
      <Section title="Aggregate">
        {!aggregateFits.value && <Caution>Stale: the inputs have changed since this sum.</Caution>}
        <p class={`verdict ${passes ? 'good' : 'error'}`}>
          {passes ? 'Passes' : 'Fails'}: margin {decibels(marginDb)} to a limit of {decibels(result.limitIOverNDb)}
        </p>
        <Figures
          figures={[
            ['Summed I/N', decibels(result.iOverNDb)],
            ['Worst azimuth', `${fixed(result.worstAzimuthDeg)}°`],
            ['Range lost', `${fixed(result.rangeLossPercent)} %`],
          ]}
        />
        {overloadMarginDb !== null && <p>Margin to overload: {decibels(overloadMarginDb)}</p>}
        <Warnings warnings={result.warnings} />
        <PolarPlot result={result} />
        <Button
          onClick={() => {
            drawer.value = 'stations';
          }}
        >
          Show the screening table
        </Button>
      </Section>
      {result.monteCarlo && <MonteCarlo result={result.monteCarlo} />}
      <Section title="Chief contributors">
        <Table
          figures
          label="Chief contributors"
          head={['Station', 'I/N', 'Share']}
          rows={contributors.map(({ name, iOverNDb, sharePercent }) => [
            name,
            decibels(iOverNDb),
            `${fixed(sharePercent)} %`,
          ])}
        />
      </Section>
      <Section title="Move list">
        <p>
          {moveList.length === 0
            ? 'No station need leave or turn down.'
            : `${counted(moveList.length, 'station')} must leave or turn down. Without them, the sum is ${decibels(result.keptIOverNDb)}.`}
        </p>
        {moves.length > 0 && <Table figures label="Move list" head={['Station', 'Turn down by']} rows={moves} />}
        {moveList.length > LISTED_MOVES && <p class="help">The screening table and its CSV have them all.</p>}
      </Section>
      <Section title="Detection range lost">
        <Table
          figures
          label="Range lost by sector"
          head={['Sector', 'I/N', 'Range lost']}
          rows={sectors.map((it) => [
            `${fixed(it.fromDeg, 0)}° to ${fixed(it.toDeg, 0)}°`,
            decibels(it.iOverNDb),
            `${fixed(it.rangeLossPercent)} %`,
          ])}
        />
        <InputsTable inputs={result.inputs} />
      </Section>
    </>
  );
}

async function sum(): Promise<void> {
  const isFirst = aggregate.value === null;
  await computeAggregate();
  if (!aggregate.value || !isFirst) return;
  drawer.value = 'stations';
  const radar = study.value ? [study.value.radar] : [];
  fitPositions([...radar, ...aggregate.value.result.stations].map(({ lat, lon }) => [lon, lat]));
}

export function StationsTab() {
  const list = stationList.value;
  const options = lists.value.stationLists.map(({ id, name }): Option => [String(id), name]);
  return (
    <>
      <Section title="Station list">
        <SelectField
          wide
          label="Stations"
          help="A table of name, lat, lon, eirp_dbm, bandwidth_mhz and antenna_height_m. The study's interferer fills what is missing."
          value={String(list?.id ?? '')}
          options={[['', 'None'], ...options]}
          onChange={(id) => changeView({ stationListId: Number(id) || undefined })}
        />
        <div class="row wrap">
          <Button icon="import" onClick={importStations}>
            Import stations…
          </Button>
          {list && (
            <Button onClick={() => remove('stations', [list.id], `the list "${list.name}"`)}>Delete list</Button>
          )}
        </div>
        <StudyFields nodes={NODES.filter(({ key }) => key !== 'deployment')} />
        <TaskState task={aggregateTask} cancellable />
        {!aggregateTask.busy && (
          <Button look={aggregateFits.value ? undefined : 'primary'} disabled={!list || !study.value} onClick={sum}>
            Screen and sum the stations
          </Button>
        )}
      </Section>
      {aggregate.value && <Outcome result={aggregate.value.result} />}
      <Section title="Aggregate zone">
        <StudyFields nodes={NODES.filter(({ key }) => key === 'deployment')} />
      </Section>
    </>
  );
}
