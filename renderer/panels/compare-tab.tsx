/** A study's earlier runs, and comparing the zone with one of them or with another study's. */
import type { RunSummary } from '../../main/api/types.ts';
import { findRadar } from '../../src/radars/catalogue.ts';
import type { Study } from '../../src/study/schema.ts';
import { pathOfSource, type TerrainSource } from '../../src/study/terrain-source.ts';
import { askName } from '../dialogs/name-dialog.tsx';
import { type Option, SelectField } from '../forms/controls.tsx';
import { optionName } from '../forms/labels.tsx';
import { ALL_NODES, titleOf } from '../forms/nodes.ts';
import { numberText } from '../forms/typed.ts';
import { baseline, compareWith, difference } from '../state/compare.ts';
import { cancelComputation } from '../state/compute.ts';
import { differences } from '../state/differences.ts';
import { lists } from '../state/lists.ts';
import { attempt } from '../state/notices.ts';
import { remove, rename } from '../state/records.ts';
import { edit, study, studyId } from '../state/study.ts';
import { fileNameOf } from '../state/terrain.ts';
import { area, distance, fixed, moment, shownUnit } from '../state/units.ts';
import { fetchResult, headline, live, runs, shown, showRun } from '../state/zone.ts';
import { Menu } from '../ui/menu.tsx';
import { Section } from '../ui/section.tsx';
import { Figures, Table } from '../ui/table.tsx';

const TITLES = ['$schema', 'formatVersion', 'name', 'notes', 'filing'];

const runName = ({ name, createdAt }: RunSummary) => name || moment(createdAt);

function valueText(path: string, value: unknown): string {
  const node = ALL_NODES.find((each) => each.path === path);
  const unit = shownUnit(node?.unit);
  if (value === undefined)
    return typeof node?.fallback === 'number' ? `${valueText(path, node.fallback)} (default)` : 'not set';
  if (path === 'terrain')
    return (value as TerrainSource[]).map((source) => fileNameOf(pathOfSource(source))).join(', ');
  if (typeof value === 'number') return `${numberText(value, unit)} ${unit.name}`;
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value === 'string') return node?.kind === 'choice' ? optionName(value) : (findRadar(value)?.name ?? value);
  if (node?.kind === 'numbers') return `${(value as number[]).join(', ')} ${unit.name}`;
  return node?.kind === 'rows' ? (value as object[]).map((row) => Object.values(row).join(': ')).join(', ') : 'set';
}

function Comparison() {
  const [other, present, change] = [baseline.value?.result, headline.value, difference.value];
  const inputs = live.value ? study.value : shown.value?.result.study;
  if (!other || !present || !change || !inputs) return null;
  const differing = differences(inputs, other.study).filter(({ path }) => !TITLES.includes(path.split('.')[0]));
  return (
    <>
      <Figures
        figures={[
          ['Ground gained', area(change.gainedKm2)],
          ['Ground lost', area(change.lostKm2)],
        ]}
      />
      <Table
        figures
        label="Both zones"
        head={['Figure', 'This zone', 'The other']}
        rows={[
          ['Reach', ...[present, other].map((it) => distance(it.maxDistanceKm))],
          ['Area', ...[present, other].map((it) => area(it.areaKm2))],
          ['Required loss', ...[present, other].map((it) => `${fixed(it.requiredLossDb, 2)} dB`)],
        ]}
      />
      {differing.length === 0 ? (
        <p class="help">The inputs are the same.</p>
      ) : (
        <Table
          label="Inputs that differ"
          head={['Input', 'This zone', 'The other']}
          rows={differing.map(({ path, values }) => [titleOf(path), ...values.map((value) => valueText(path, value))])}
        />
      )}
    </>
  );
}

async function putOnMap(runId: number): Promise<void> {
  cancelComputation();
  await showRun(runId);
}

/** The study keeps its own name, notes and title block. */
async function takeInputs(runId: number): Promise<void> {
  const earlier = (await fetchResult(runId)).study;
  const keys = Object.keys({ ...study.value, ...earlier }).filter((key) => !TITLES.includes(key)) as (keyof Study)[];
  edit(Object.fromEntries(keys.map((key) => [key, earlier[key]])));
  await putOnMap(runId);
}

function Run({ run }: { run: RunSummary }) {
  const { id } = run;
  const name = async () => {
    const next = await askName('Name the run', run.name);
    if (next) await rename('run', id, next);
  };
  const items = [
    { label: 'Show on the map', run: () => putOnMap(id) },
    { label: 'Compare with it', run: () => compareWith(id) },
    { label: 'Go back to its inputs', run: () => takeInputs(id) },
    { label: 'Name…', run: name },
    { label: 'Delete', run: () => remove('run', [id], `the run "${runName(run)}"`) },
  ];
  return (
    <li class="card row">
      <div class="grow">
        <p class="cut">{runName(run)}</p>
        <p class="help">{`${fixed(run.requiredLossDb, 2)} dB · ${distance(run.maxDistanceKm)} · ${area(run.areaKm2)}`}</p>
      </div>
      {shown.value?.runId === id && <span class="tag">on the map</span>}
      <Menu compact label={`Actions for the run ${runName(run)}`} items={items} />
    </li>
  );
}

export function CompareTab() {
  const others = lists.value.studies.filter(({ id, latestRunId }) => id !== studyId.value && latestRunId !== null);
  const options: Option[] = [
    ['', 'Nothing'],
    ...others.map(({ latestRunId, name }): Option => [String(latestRunId), name]),
    ...runs.value.map((run): Option => [String(run.id), `Run: ${runName(run)}, ${fixed(run.requiredLossDb)} dB`]),
  ];
  const choose = (value: string) => {
    if (value === '') baseline.value = null;
    else void attempt(() => compareWith(Number(value)));
  };
  return (
    <>
      <Section title="Compare">
        <SelectField
          wide
          label="Compare with"
          help="The latest run of another study, or an earlier run of this one."
          value={String(baseline.value?.runId ?? '')}
          options={options}
          onChange={choose}
        />
        <Comparison />
      </Section>
      <Section title="Runs">
        {runs.value.length === 0 && <p class="help">Each finished zone is kept here.</p>}
        <ul class="stack">
          {runs.value.map((run) => (
            <Run key={run.id} run={run} />
          ))}
        </ul>
      </Section>
    </>
  );
}
