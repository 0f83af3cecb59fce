/** The radio-horizon calculator. */
import { useState } from 'preact/hooks';
import { messageOf } from '../../src/errors.ts';
import {
  type HorizonReport,
  horizonReport,
  kFromDeltaN,
  MAX_HORIZON_HEIGHT_M,
  STANDARD_K,
} from '../../src/propagation/horizon.ts';
import { Field, Select, TextBox, TextField } from '../forms/controls.tsx';
import { rangeText } from '../forms/labels.tsx';
import { numberText, typedNumber } from '../forms/typed.ts';
import { compute } from '../state/compute.ts';
import { changeLayer } from '../state/map-view.ts';
import { changeSettings, settings } from '../state/settings.ts';
import { edit, study } from '../state/study.ts';
import { distance, fixed, height, shownUnit } from '../state/units.ts';
import { shown } from '../state/zone.ts';
import { Button } from '../ui/button.tsx';
import { type Close, Dialog, showDialog } from '../ui/dialog.tsx';
import { Alert } from '../ui/notes.tsx';
import { Table } from '../ui/table.tsx';

const HEIGHTS = { min: 0, max: MAX_HORIZON_HEIGHT_M, unit: 'm' };
const PLAIN = { name: '', size: 1 };

/** The earth falls away as a parabola from where the ray grazes it, so each mast is as tall as it should be. */
function Drawing({ report: { effective, heightM, otherHeightM } }: { report: HorizonReport }) {
  const { firstKm, otherKm, totalKm } = effective;
  if (totalKm === 0) return null;
  const [left, right, rayY, dropPx] = [70, 550, 34, 105];
  const x = (km: number) => left + ((right - left) * km) / totalKm;
  const groundY = (km: number) => rayY + dropPx * ((km - firstKm) / Math.max(firstKm, otherKm)) ** 2;
  const ground = Array.from({ length: 81 }, (_, i) => totalKm * (1.4 * (i / 80) - 0.2)).map(
    (km) => `${x(km)},${groundY(km)}`,
  );
  return (
    <svg
      class="drawing framed"
      viewBox="0 0 620 190"
      role="img"
      aria-label="The two stations, and the ray that grazes the earth between them"
    >
      <polygon class="sea" points={`-30,400 ${ground.join(' ')} 650,400`} />
      <line class="ray" x1={left} x2={right} y1={rayY} y2={rayY} />
      {[0, totalKm].map((km, i) => (
        <g key={i}>
          <line class="mast" x1={x(km)} x2={x(km)} y1={rayY} y2={groundY(km)} />
          <circle class="end" cx={x(km)} cy={rayY} r={4} />
          <text class="strong" x={x(km) + (i ? 9 : -9)} y={rayY - 4} text-anchor={i ? 'start' : 'end'}>
            {height(i ? otherHeightM : heightM)}
          </text>
        </g>
      ))}
      <circle class="horizon" cx={x(firstKm)} cy={rayY} r={4} />
      <text class="strong" x={(left + right) / 2} y={rayY - 12} text-anchor="middle">
        {`${distance(firstKm)} + ${distance(otherKm)} = ${distance(totalKm)}`}
      </text>
      <text class="haloed" x={610} y={180} text-anchor="end">
        Effective earth, heights exaggerated
      </text>
    </svg>
  );
}

function reportOf(heightsM: unknown[], by: 'k' | 'deltaN', refraction: string): HorizonReport | string {
  const [numerator, denominator = 1] = refraction.split('/').map((part) => typedNumber(part, PLAIN));
  const [heightM = 0, otherHeightM = 0] = heightsM;
  if (typeof heightM !== 'number' || typeof otherHeightM !== 'number') return 'Each height must be a number.';
  if (typeof numerator !== 'number' || typeof denominator !== 'number') return 'The refraction must be a number.';
  try {
    return horizonReport({ heightM, otherHeightM, k: by === 'k' ? numerator / denominator : kFromDeltaN(numerator) });
  } catch (error) {
    return messageOf(error);
  }
}

function HorizonDialog({ close }: { close: Close }) {
  const { radar, interferer } = study.peek() ?? {};
  const radarM = shown.peek()?.result.radarAltitudeM ?? radar?.altitudeM ?? radar?.antennaHeightM ?? 10_000;
  const [heightsM, setHeights] = useState<unknown[]>([
    Math.max(0, Math.round(radarM)),
    interferer?.altitudeM ?? interferer?.antennaHeightM ?? 0,
  ]);
  const [by, setBy] = useState<'k' | 'deltaN'>('k');
  const [refraction, setRefraction] = useState({ k: '4/3', deltaN: '45' });
  const report = reportOf(heightsM, by, refraction[by]);
  const unit = shownUnit('m');
  const drawOnMap = () => {
    edit({ 'contours.lineOfSight': { antennaHeightM: heightsM[1] } });
    changeLayer('horizon', { shown: true });
    close();
    return compute();
  };
  const aside = (
    <Button disabled={!study.value || typeof report === 'string' || !heightsM[1]} onClick={drawOnMap}>
      Map where this study's radar sees the other height
    </Button>
  );
  return (
    <Dialog title="Radio horizon" size="medium" close={close} aside={aside}>
      <div class="plots">
        {['First height', 'Other height'].map((label, i) => (
          <TextField
            key={label}
            wide
            label={label}
            unit={unit.name}
            help={`Above the smooth earth. ${rangeText(HEIGHTS)}`}
            value={numberText(heightsM[i], unit)}
            onCommit={(text) => setHeights(heightsM.with(i, typedNumber(text, unit)))}
          />
        ))}
        <Field
          wide
          label="Refraction"
          help={by === 'k' ? 'The earth-radius factor. 0.1 to 1000.' : 'In N-units/km. −157 to 156.'}
        >
          {(described) => (
            <>
              <Select
                aria-label="Given as"
                value={by}
                options={[
                  ['k', 'k'],
                  ['deltaN', 'ΔN'],
                ]}
                onChange={setBy}
              />
              <TextBox
                {...described}
                value={refraction[by]}
                onCommit={(text) => setRefraction({ ...refraction, [by]: text })}
              />
            </>
          )}
        </Field>
      </div>
      <div class="row">
        <span class="grow" />
        <span>
          <Select
            aria-label="Unit of heights"
            value={settings.value.heightUnit}
            options={[
              ['m', 'Metres'],
              ['ft', 'Feet'],
            ]}
            onChange={(heightUnit) => changeSettings({ heightUnit })}
          />
        </span>
      </div>
      {typeof report === 'string' ? (
        <Alert>{report}</Alert>
      ) : (
        <>
          <Drawing report={report} />
          <Table
            figures
            label="Horizons"
            head={['Earth', 'First horizon', 'Other horizon', 'Together']}
            rows={Object.entries({
              'Geometric, k = 1': report.geometric,
              [`Effective, k = ${report.k === STANDARD_K ? '4/3' : fixed(report.k, 3)}`]: report.effective,
              'Ray-traced, as in P.528-5': report.rayTraced,
            }).map(([label, { firstKm, otherKm, totalKm }]) => [label, ...[firstKm, otherKm, totalKm].map(distance)])}
          />
        </>
      )}
    </Dialog>
  );
}

export const showHorizon = () => showDialog((close) => <HorizonDialog close={close} />);
