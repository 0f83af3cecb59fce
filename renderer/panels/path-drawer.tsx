/** Why one place passes or fails. */
import type { LinkReport } from '../../src/link/report.ts';
import { explainedPlace, explanation, stopExplaining } from '../state/explain.ts';
import { distance, fixed, position, spelledOut } from '../state/units.ts';
import { Button } from '../ui/button.tsx';
import { Alert, Warnings } from '../ui/notes.tsx';
import { BudgetTable, Scroller, Table } from '../ui/table.tsx';
import { ProfileDrawing } from './profile-drawing.tsx';

function Reasons({ report }: { report: LinkReport }) {
  const { mechanism, mechanismLossDb, model, intermediates } = report;
  const mechanisms = Object.entries(mechanismLossDb).map(([name, lossDb]) => [
    name === mechanism ? <b key={name}>{spelledOut(name)} (rules)</b> : spelledOut(name),
    `${fixed(lossDb, 2)} dB`,
  ]);
  const plainly = (value: unknown) =>
    typeof value === 'number' ? String(Number(value.toPrecision(6))) : String(value);
  return (
    <>
      <Scroller label="Budget of this path" class="reasons">
        <BudgetTable lines={report.budget} />
      </Scroller>
      <Scroller label="Loss of this path" class="reasons stack">
        <Table figures label="Loss by mechanism" head={['Mechanism', 'Loss']} rows={mechanisms} />
        <Table
          figures
          label="Consequences"
          rows={[
            ['Allowed e.i.r.p.', `${fixed(Math.floor(100 * report.maxEirpDbm) / 100, 2)} dBm`],
            ['Range lost', `${fixed(report.rangeLossPercent)} %`],
          ]}
        />
        <Warnings warnings={report.warnings} />
        <details class="fold">
          <summary>{model.label}</summary>
          <Table
            figures
            label="Intermediate values"
            rows={Object.entries(intermediates).map(([name, value]) => [name, plainly(value)])}
          />
        </details>
      </Scroller>
    </>
  );
}

export function PathDrawer() {
  const told = explanation.value;
  const report = told && 'report' in told ? told.report : null;
  const place = report?.at ?? explainedPlace.value;
  return (
    <section class="drawer" aria-label="Path">
      <div class="panel-head">
        <h2>Path from {place && position(place)}</h2>
        {report && (
          <>
            <output class={`verdict ${report.passes ? 'good' : 'error'}`}>
              {report.passes ? 'Passes' : 'Fails'} by {fixed(Math.abs(report.marginDb), 2)} dB
            </output>
            <span class="help cut">{`${distance(report.distanceKm)} at ${fixed(report.azimuthDeg)}° · I/N ${fixed(report.iOverNDb, 2)} dB · ${spelledOut(report.mechanism)}`}</span>
          </>
        )}
        <span class="grow" />
        <Button icon="close" look="quiet" label="Close the path" onClick={stopExplaining} />
      </div>
      <div class="drawer-body">
        {told && 'problem' in told && <Alert>{told.problem}</Alert>}
        {report && <ProfileDrawing profile={report.profile} />}
        {report && <Reasons report={report} />}
      </div>
    </section>
  );
}
