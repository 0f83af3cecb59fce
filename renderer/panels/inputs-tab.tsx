/** Every key of the study: a few in sight, and the rest folded away. */
import { findRadar } from '../../src/radars/catalogue.ts';
import { Fold } from '../forms/fold.tsx';
import { ALL_NODES, type FieldNode, nodeAt, STUDY_NODES } from '../forms/nodes.ts';
import { OffsetField } from '../forms/number-field.tsx';
import { SavePresetButton } from '../forms/preset-fields.tsx';
import { StudyFields } from '../forms/study-field.tsx';
import { at } from '../state/study.ts';
import { Section } from '../ui/section.tsx';

const nodesAt = (paths: string[]) => paths.flatMap((path) => ALL_NODES.filter((node) => node.path === path));

/** The keys of a group that stand in sight, in this order, and all its others. */
function split(group: string, keys: string[]): [FieldNode[], FieldNode[]] {
  const rest = nodeAt(group, 'group').children.filter(({ key }) => !keys.includes(key));
  return [nodesAt(keys.map((key) => `${group}.${key}`)), rest];
}

const HEIGHT = ['antennaHeightM', 'altitudeM'];
const RADAR_KEYS = ['system', 'lat', 'lon', ...HEIGHT, 'frequencyMHz'];
const [INTERFERER, MORE_INTERFERER] = split('interferer', ['preset', ...HEIGHT, 'eirpDbm', 'bandwidthMHz']);
const [CRITERION, MORE_CRITERION] = split('criterion', ['iOverNDb']);
const [PROPAGATION, MORE_PROPAGATION] = split('propagation', ['timePercent']);

/** The aggregate has the Stations tab. */
const PLACED = ['radar', 'interferer', 'criterion', 'propagation', 'terrain', 'aggregate', '$schema', 'formatVersion'];
const OTHERS = STUDY_NODES.filter(({ key }) => !PLACED.includes(key));

export function InputsTab() {
  const moves = findRadar(String(at('radar.system')))?.platform !== 'fixed';
  const [radar, moreRadar] = split('radar', moves ? [...RADAR_KEYS, 'operatingArea'] : RADAR_KEYS);
  return (
    <>
      <Section title="Radar">
        <StudyFields nodes={radar} />
        <Fold title="More about the radar" nodes={moreRadar}>
          <SavePresetButton kind="radar" />
        </Fold>
      </Section>
      <Section title="Terrain">
        <StudyFields nodes={nodesAt(['terrain'])} />
      </Section>
      <Section title="Interferer">
        <StudyFields nodes={INTERFERER} />
        <OffsetField />
        <Fold title="More about the interferer" nodes={MORE_INTERFERER}>
          <SavePresetButton kind="interferer" />
        </Fold>
      </Section>
      <Section title="Criterion">
        <StudyFields nodes={CRITERION} />
        <Fold title="Share and safety margin" nodes={MORE_CRITERION} />
      </Section>
      <Section title="Propagation">
        <StudyFields nodes={PROPAGATION} />
        <Fold title="Model and climate" nodes={MORE_PROPAGATION} />
      </Section>
      <Section title="Study">
        <Fold title="Name and notes" nodes={OTHERS.filter(({ kind }) => kind !== 'group')} />
        {OTHERS.map(
          (node) => node.kind === 'group' && <Fold key={node.key} title={node.title} nodes={node.children} />,
        )}
      </Section>
    </>
  );
}
