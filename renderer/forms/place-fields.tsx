/** Position and height, for studies and sites alike. */
import { useState } from 'preact/hooks';
import { messageOf } from '../../src/errors.ts';
import { parseLatLon } from '../../src/geo/coordinates.ts';
import type { LatLon } from '../../src/geo/geodesy.ts';
import { position, shownUnit } from '../state/units.ts';
import { Field, type Labelled, Select, TextBox, TextField } from './controls.tsx';
import { rangeText } from './labels.tsx';
import { nodeAt } from './nodes.ts';
import { numberText, typedNumber } from './typed.ts';

/** Text that cannot be read is kept in `lat`, so that nothing goes on with the place that was there before. */
export type TypedPlace = { lat?: unknown; lon?: unknown };

export const isPlace = (place: TypedPlace): place is LatLon =>
  typeof place.lat === 'number' && typeof place.lon === 'number';

function readPlace(text: string): { place: TypedPlace; error?: string } {
  try {
    return { place: parseLatLon(text) };
  } catch (error) {
    return { place: { lat: text }, error: messageOf(error) };
  }
}

export function PositionField(props: Partial<Labelled> & { place: TypedPlace; onChange(place: TypedPlace): void }) {
  const { place, onChange, error, ...labelled } = props;
  return (
    <TextField
      label="Position"
      help={`WGS84, such as −1.05, −80.67 or 1°03'S 80°40'W.`}
      {...labelled}
      error={typeof place.lat === 'string' ? readPlace(place.lat).error : error}
      value={isPlace(place) ? position(place) : String(place.lat ?? '')}
      onCommit={(text) => onChange(readPlace(text).place)}
    />
  );
}

export type TypedHeight = { antennaHeightM?: unknown; altitudeM?: unknown };
type HeightKey = keyof TypedHeight;

export function HeightField(props: Partial<Labelled> & { height: TypedHeight; onChange(height: TypedHeight): void }) {
  const { height, onChange, label = 'Antenna height', ...labelled } = props;
  const [keyWhileEmpty, setKeyWhileEmpty] = useState<HeightKey>('antennaHeightM');
  const key = (['altitudeM', 'antennaHeightM'] as const).find((it) => height[it] !== undefined) ?? keyWhileEmpty;
  const unit = shownUnit('m');
  const set = (into: HeightKey, value: unknown) => {
    setKeyWhileEmpty(into);
    onChange({ antennaHeightM: undefined, altitudeM: undefined, [into]: value });
  };
  const help = `Of the antenna's centre. ${rangeText(nodeAt(`radar.${key}`, 'number'))}`;
  return (
    <Field label={label} help={help} {...labelled}>
      {(described) => (
        <>
          <TextBox
            {...described}
            unit={unit.name}
            value={numberText(height[key], unit)}
            onCommit={(text) => set(key, typedNumber(text, unit))}
          />
          <Select
            aria-label="Measured from"
            value={key}
            options={[
              ['antennaHeightM', 'above ground'],
              ['altitudeM', 'above sea level'],
            ]}
            onChange={(into) => set(into, height[key])}
          />
        </>
      )}
    </Field>
  );
}
