/** The result in words and figures. */
import { useMemo } from 'preact/hooks';
import type { InputRow } from '../../src/study/input-row.ts';
import type { ZoneResult } from '../../src/zones/result.ts';
import { shownBudget } from '../map/picture-scale.ts';
import { area, counted, distance, fixed, height, shownUnit } from '../state/units.ts';
import { features, shown } from '../state/zone.ts';
import { Warnings } from '../ui/notes.tsx';
import { Plot } from '../ui/plot.tsx';
import { Section } from '../ui/section.tsx';
import { BudgetTable, Table } from '../ui/table.tsx';

export function InputsTable({ inputs }: { inputs: InputRow[] }) {
  return [...Map.groupBy(inputs, ({ section }) => section)].map(([section, rows]) => (
    <div key={section}>
      <h4>{section}</h4>
      <Table
        label={`${section} inputs`}
        rows={rows.map(({ label, value, source, catalogueValue }) => [
          label,
          <>
            {value}{' '}
            {source !== 'study' && <span class={`tag ${source === 'assumption' ? 'caution' : ''}`}>{source}</span>}
            {catalogueValue && <span class="help"> (M.1463-3: {catalogueValue})</span>}
          </>,
        ])}
      />
    </div>
  ));
}

function byAzimuth(yLabel: string, y: number[]) {
  return { xLabel: 'Azimuth, °', yLabel, x: y.map((_, i) => (360 * i) / y.length), y };
}

function AzimuthPlots({ result }: { result: ZoneResult }) {
  const { name, size } = shownUnit('km');
  const reach = useMemo(
    () =>
      byAzimuth(
        `Distance, ${name}`,
        result.envelopeKm.map((km) => km / size),
      ),
    [result, name],
  );
  const horizon = useMemo(() => byAzimuth('Elevation, °', result.horizonElevationDeg), [result]);
  return (
    <>
      <Plot title="Reach of the zone" curve={reach} />
      <Plot title="The radar's horizon" curve={horizon} />
    </>
  );
}

export function ResultsTab() {
  const [result, budget] = [shown.value?.result, shownBudget.value];
  if (!result || !budget) return <p class="help empty">Compute the zone to see its results.</p>;
  const { model, terrain } = result;
  const measured = features.value.map(({ properties }) => properties).filter(({ areaKm2 }) => areaKm2 !== undefined);
  const terrainText =
    terrain.resolutionM === null
      ? 'none: a smooth earth'
      : `${counted(terrain.files.length, 'file')}, ${fixed(terrain.resolutionM, 0)} m`;
  return (
    <>
      {result.warnings.length > 0 && (
        <Section title="Warnings">
          <Warnings warnings={result.warnings} />
        </Section>
      )}
      <Section title="Zones">
        <Table
          figures
          label="Zones"
          head={['Zone', 'Reach', 'Area']}
          rows={measured.map(({ label, maxDistanceKm, areaKm2 = 0 }) => [
            label,
            maxDistanceKm === undefined ? '' : distance(maxDistanceKm),
            area(areaKm2),
          ])}
        />
        <Table
          label="Computation"
          rows={[
            ['Model', model.id === 'free-space' ? model.label : `${model.label}, ${model.timePercent} % of the time`],
            ['Terrain', terrainText],
            [
              'Radar',
              `${height(result.radarAltitudeM)} above sea level, over ground at ${height(result.groundHeightM)}`,
            ],
            ['Paths', fixed(result.paths, 0)],
          ]}
        />
      </Section>
      <Section title="Link budget">
        <BudgetTable lines={budget.lines} />
      </Section>
      <Section title="By azimuth">
        <AzimuthPlots result={result} />
      </Section>
      <Section title="Inputs and assumptions">
        <InputsTable inputs={result.inputs} />
        {[...terrain.assumptions, ...terrain.credits].map((text) => (
          <p key={text} class="help">
            {text}
          </p>
        ))}
      </Section>
    </>
  );
}
