/** Choosing a radar or an interferer: from the catalogue, or from the user's own presets. */
import { INTERFERER_PRESETS, interfererFromPreset } from '../../src/link/presets.ts';
import { askName } from '../dialogs/name-dialog.tsx';
import { api } from '../service/client.ts';
import { lists, refreshLists } from '../state/lists.ts';
import { notify } from '../state/notices.ts';
import { at, edit, study } from '../state/study.ts';
import { Button } from '../ui/button.tsx';
import { type Option, SelectField } from './controls.tsx';
import { errorAt } from './labels.tsx';
import { SYSTEM_OPTIONS, systemHelp } from './systems.ts';

const ownOptions = (presets: { id: number; name: string }[]) =>
  presets.map(({ id, name }): Option => [`own ${id}`, `Yours: ${name}`]);

const ownPreset = <Preset extends { id: number }>(presets: Preset[], value: string) =>
  presets.find(({ id }) => value === `own ${id}`);

/** The site keeps its name and place. */
function takeRadar(content: object): void {
  const { name, lat, lon, operatingArea } = at('radar') as Record<string, unknown>;
  edit({ radar: JSON.parse(JSON.stringify({ ...content, name, lat, lon, operatingArea })) });
}

export function takeSystem(id: string): void {
  if (id !== at('radar.system')) edit({ 'radar.system': id, 'radar.mode': undefined });
}

export function SystemField() {
  const { radars } = lists.value;
  const choose = (value: string) => {
    const own = ownPreset(radars, value);
    if (own) takeRadar(own.content);
    else takeSystem(value);
  };
  return (
    <SelectField
      label="System"
      help={systemHelp(at('radar.system'))}
      error={errorAt('radar.system')}
      value={String(at('radar.system'))}
      options={[...SYSTEM_OPTIONS, ...ownOptions(radars)]}
      onChange={choose}
    />
  );
}

export function InterfererPresetField() {
  const { interferers } = lists.value;
  const preset = INTERFERER_PRESETS.find(({ id }) => id === at('interferer.preset'));
  const choose = (value: string) => {
    if (value === '') return edit({ 'interferer.preset': undefined });
    // A preset says what the transmitter is, not where it is tuned or may stand.
    const { frequencyMHz, placement } = at('interferer') as Record<string, unknown>;
    const content = ownPreset(interferers, value)?.content ?? {
      frequencyMHz,
      placement,
      ...interfererFromPreset(value),
    };
    edit({ interferer: JSON.parse(JSON.stringify(content)) });
  };
  const sources = [...new Set(Object.values(preset?.sources ?? {}))].join('; ');
  const about =
    preset && `${preset.band}. ${preset.note} ${sources ? `Sourced from ${sources}.` : 'All figures are examples.'}`;
  return (
    <SelectField
      label="Preset"
      help={about ?? 'Start from a typical transmitter, or type your own figures.'}
      error={errorAt('interferer.preset')}
      value={String(at('interferer.preset') ?? '')}
      options={[
        ['', 'None'],
        ...ownOptions(interferers),
        ...INTERFERER_PRESETS.map(({ id, name }): Option => [id, name]),
      ]}
      onChange={choose}
    />
  );
}

export function SavePresetButton({ kind }: { kind: 'radar' | 'interferer' }) {
  const save = async () => {
    const inputs = study.value;
    const name = inputs && (await askName(`Save this ${kind} as a preset`, ''));
    if (!name) return;
    const { name: _, lat, lon, operatingArea, ...radar } = inputs.radar;
    if (kind === 'radar') await api.presets.radar.$post({ json: { name, content: radar } });
    else await api.presets.interferer.$post({ json: { name, content: inputs.interferer } });
    await refreshLists();
    notify(`Saved the preset "${name}".`);
  };
  return (
    <Button disabled={!study.value} onClick={save}>
      Save this {kind} as a preset…
    </Button>
  );
}
