import { useState } from 'preact/hooks';
import type { Settings } from '../../main/api/types.ts';
import { messageOf } from '../../src/errors.ts';
import { Check, type Option, SelectField, TextField } from '../forms/controls.tsx';
import { api } from '../service/client.ts';
import { changeLayer, layerOf } from '../state/map-view.ts';
import { attempt } from '../state/notices.ts';
import { changeSettings, session, settings } from '../state/settings.ts';
import { type Close, Dialog, showDialog } from '../ui/dialog.tsx';

function Choice<Key extends 'theme' | 'distanceUnit' | 'heightUnit' | 'coordinates'>(props: {
  of: Key;
  label: string;
  options: Option<Settings[Key]>[];
}) {
  const { of, label, options } = props;
  return (
    <SelectField
      label={label}
      value={settings.value[of]}
      options={options}
      onChange={(value) => attempt(() => changeSettings({ [of]: value }))}
    />
  );
}

function Text({ of, label, help }: { of: 'tileUrl' | 'tileCredit' | 'terrainUrl'; label: string; help: string }) {
  const [error, setError] = useState<string>();
  const [text, setText] = useState(settings.value[of]);
  const commit = async (typed: string) => {
    setText(typed);
    try {
      // It takes effect only once the service has it, since the service does the fetching.
      await api.settings.$patch({ json: { [of]: typed.trim() } });
      settings.value = { ...settings.value, [of]: typed.trim() };
      setError(undefined);
    } catch (cause) {
      setError(messageOf(cause).replace(`${of}:`, 'Not saved: this'));
    }
  };
  return <TextField wide {...{ label, help, error }} value={text} onCommit={commit} />;
}

function SettingsDialog({ close }: { close: Close }) {
  const { autoCompute, tileUrl } = settings.value;
  return (
    <Dialog title="Settings" close={close}>
      <Choice
        of="theme"
        label="Theme"
        options={[
          ['system', "The system's"],
          ['light', 'Light'],
          ['dark', 'Dark'],
        ]}
      />
      <Choice
        of="distanceUnit"
        label="Distances"
        options={[
          ['km', 'Kilometres'],
          ['NM', 'Nautical miles'],
          ['mi', 'Statute miles'],
        ]}
      />
      <Choice
        of="heightUnit"
        label="Heights"
        options={[
          ['m', 'Metres'],
          ['ft', 'Feet'],
        ]}
      />
      <Choice
        of="coordinates"
        label="Coordinates"
        options={[
          ['decimal', 'Decimal degrees'],
          ['dms', 'DMS'],
        ]}
      />
      <Check checked={autoCompute} onChange={(checked) => attempt(() => changeSettings({ autoCompute: checked }))}>
        Compute again when an input changes
      </Check>
      <h3>Network</h3>
      <Text
        of="tileUrl"
        label="Address of map tiles"
        help="Such as https://tiles.example.org/{z}/{x}/{y}.png. That server learns where you look."
      />
      {tileUrl && (
        <>
          <Text of="tileCredit" label="Credit for the tiles" help="Shown in the corner of the map." />
          <Check checked={layerOf('tiles').shown} onChange={(shown) => changeLayer('tiles', { shown })}>
            Show these tiles on the map
          </Check>
        </>
      )}
      <Text
        of="terrainUrl"
        label="Address of terrain downloads"
        help="A mirror of the Copernicus tiles. Leave it empty for the public buckets."
      />
      <p class="help path">Your work is kept in {session.value.databaseFile}</p>
    </Dialog>
  );
}

export const showSettings = () => showDialog((close) => <SettingsDialog close={close} />);
