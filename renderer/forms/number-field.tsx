/** Numbers of the study, and the sliders that redraw the zone as they move. */
import { figure } from '../../src/link/figure.ts';
import { setSliding } from '../state/compute.ts';
import { at, edit } from '../state/study.ts';
import { shownUnit } from '../state/units.ts';
import { TextField } from './controls.tsx';
import { errorAt, labelsOf, rangeText } from './labels.tsx';
import { type NodeOf, nodeAt } from './nodes.ts';
import { numberText, typedNumber } from './typed.ts';

/** In powers of ten, for a logarithmic one. */
interface Travel {
  min: number;
  max: number;
  step: number;
  logarithmic?: boolean;
}

/** Narrower than what may be typed, so that a step is fine enough. */
const TRAVELS: Record<string, Travel> = {
  'interferer.eirpDbm': { min: -40, max: 90, step: 0.5 },
  'interferer.bandwidthMHz': { min: -2, max: 2, step: 0.02, logarithmic: true },
  'criterion.iOverNDb': { min: -30, max: 10, step: 0.5 },
};
const OFFSET_TRAVEL = { min: -30, max: 30, step: 0.1 };

interface SliderProps {
  label: string;
  unit: string;
  value: unknown;
  travel: Travel;
  onChange(value: number): void;
}

function Slider({ label, unit, value, travel, onChange }: SliderProps) {
  const { min, max, step, logarithmic } = travel;
  const given = typeof value === 'number' && (!logarithmic || value > 0) ? value : null;
  const place = given === null ? min : logarithmic ? Math.log10(given) : given;
  // A figure beyond the travel, such as a radar's e.i.r.p., moves the travel by whole lengths.
  const shift = place >= min && place <= max ? 0 : (max - min) * Math.floor((place - min) / (max - min));
  const hold = () => {
    setSliding(true);
    for (const name of ['pointerup', 'pointercancel']) addEventListener(name, () => setSliding(false), { once: true });
  };
  return (
    <input
      type="range"
      class="slider"
      aria-label={`${label} slider`}
      aria-valuetext={`${given ?? 'none'} ${unit}`}
      min={min + shift}
      max={max + shift}
      step={step}
      value={place}
      onPointerDown={hold}
      onInput={({ currentTarget: { valueAsNumber } }) =>
        onChange(logarithmic ? Number(figure(10 ** valueAsNumber, 3)) : valueAsNumber)
      }
    />
  );
}

export function NumberField({ node }: { node: NodeOf<'number'> }) {
  const { path, title, fallback } = node;
  const unit = shownUnit(node.unit);
  const value = at(path);
  const set = (next: unknown) => edit({ [path]: next });
  const travel = TRAVELS[path];
  return (
    <TextField
      {...labelsOf(node)}
      unit={unit.name}
      placeholder={typeof fallback === 'number' ? numberText(fallback, unit) : (fallback && 'default') || undefined}
      value={numberText(value, unit)}
      onCommit={(text) => set(typedNumber(text, unit))}
      below={
        travel && <Slider label={title} unit={unit.name} value={value ?? fallback} travel={travel} onChange={set} />
      }
    />
  );
}

/** The interferer's frequency, as it lies from the radar's. */
export function OffsetField() {
  const { path, min, max } = nodeAt('interferer.frequencyMHz', 'number');
  const [radarMHz, ownMHz] = [at('radar.frequencyMHz'), at(path)];
  if (typeof radarMHz !== 'number') return null;
  const unit = shownUnit('MHz');
  const exact = (value: number) => Number(value.toFixed(6));
  const offsetMHz = typeof ownMHz === 'number' ? exact(ownMHz - radarMHz) : ownMHz;
  const set = (next: unknown) =>
    edit({ [path]: typeof next === 'number' ? (next ? exact(radarMHz + next) : undefined) : next });
  const range = rangeText({ min: exact(min - radarMHz), max: exact(max - radarMHz), unit: 'MHz' });
  return (
    <TextField
      label="Frequency offset"
      help={`From the radar's frequency. 0 is on tune. ${range}`}
      error={errorAt(path)}
      unit="MHz"
      placeholder="0"
      value={numberText(offsetMHz, unit)}
      onCommit={(text) => set(typedNumber(text, unit))}
      below={
        <Slider label="Frequency offset" unit="MHz" value={offsetMHz ?? 0} travel={OFFSET_TRAVEL} onChange={set} />
      }
    />
  );
}
