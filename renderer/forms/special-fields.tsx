/** The keys whose field needs more than the schema says. */
import type { ComponentType } from 'preact';
import { findRadar } from '../../src/radars/catalogue.ts';
import { pickPaths } from '../dialogs/path-dialog.tsx';
import { at, edit } from '../state/study.ts';
import { Button } from '../ui/button.tsx';
import { Field, type Option, SelectField } from './controls.tsx';
import { errorAt, labelsOf, SourceMark } from './labels.tsx';
import { type FieldNode, nodeAt } from './nodes.ts';
import { NumberField } from './number-field.tsx';
import { HeightField, PositionField } from './place-fields.tsx';
import { InterfererPresetField, SystemField } from './preset-fields.tsx';
import { bandOf, SYSTEM_OPTIONS } from './systems.ts';
import { TerrainField } from './terrain-field.tsx';

type Props = { node: FieldNode };

function RadarPosition() {
  return (
    <PositionField
      place={{ lat: at('radar.lat'), lon: at('radar.lon') }}
      error={errorAt('radar.lat', 'radar.lon')}
      onChange={({ lat, lon }) => edit({ 'radar.lat': lat, 'radar.lon': lon })}
    />
  );
}

function Height({ node }: Props) {
  const [above, altitude] = [node.path, node.path.replace(/\w+$/, 'altitudeM')];
  return (
    <HeightField
      height={{ antennaHeightM: at(above), altitudeM: at(altitude) }}
      error={errorAt(above, altitude)}
      mark={<SourceMark path={at(altitude) === undefined ? above : altitude} />}
      onChange={(height) => edit({ [above]: height.antennaHeightM, [altitude]: height.altitudeM })}
    />
  );
}

function RadarFrequency({ node }: Props) {
  return <NumberField node={{ ...nodeAt(node.path, 'number'), ...bandOf(at('radar.system')) }} />;
}

function OneOf({ node, options }: Props & { options: Option[] }) {
  const onChange = (value: string) => edit({ [node.path]: value || undefined });
  return <SelectField {...labelsOf(node)} value={String(at(node.path) ?? '')} options={options} onChange={onChange} />;
}

function Mode({ node }: Props) {
  const modes = findRadar(String(at('radar.system')))?.modes ?? [];
  return <OneOf node={node} options={[['', 'Default'], ...modes.map(({ id, name }): Option => [id, name])]} />;
}

function Folder({ node }: Props) {
  const folder = at(node.path);
  const choose = async () => {
    const [path] = await pickPaths({ title: node.title, kind: 'folder' });
    if (path) edit({ [node.path]: path });
  };
  return (
    <Field {...labelsOf(node)} wide>
      {(described) => (
        <>
          <div class="box">
            <input {...described} type="text" readOnly placeholder="None" value={String(folder ?? '')} />
          </div>
          <Button onClick={choose}>Choose…</Button>
          {folder !== undefined && (
            <Button icon="close" label="Use no folder" onClick={() => edit({ [node.path]: undefined })} />
          )}
        </>
      )}
    </Field>
  );
}

/** Null for a key that another's field takes in, or that only a file needs. */
export const SPECIAL_FIELDS: Record<string, ComponentType<Props> | null | undefined> = {
  $schema: null,
  formatVersion: null,
  'radar.system': SystemField,
  'radar.lat': RadarPosition,
  'radar.lon': null,
  'radar.antennaHeightM': Height,
  'radar.altitudeM': null,
  'radar.frequencyMHz': RadarFrequency,
  'radar.mode': Mode,
  'interferer.preset': InterfererPresetField,
  'interferer.antennaHeightM': Height,
  'interferer.altitudeM': null,
  'interferer.pulse.system': ({ node }) => <OneOf node={node} options={[['', 'None'], ...SYSTEM_OPTIONS]} />,
  'contours.lineOfSight.antennaHeightM': Height,
  'contours.lineOfSight.altitudeM': null,
  'propagation.refractivityMaps': Folder,
  terrain: TerrainField,
};
