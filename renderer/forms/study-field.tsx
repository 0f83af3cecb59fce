/** The field for any key of the study. */
import type { ComponentChildren } from 'preact';
import { useMemo } from 'preact/hooks';
import { interfererPatternPlots, radarPatternPlots, rejectionPlot } from '../../src/link/plots.ts';
import type { Study } from '../../src/study/schema.ts';
import { at, edit, problems, study } from '../state/study.ts';
import { shownUnit } from '../state/units.ts';
import { Button } from '../ui/button.tsx';
import { Plot } from '../ui/plot.tsx';
import { AreaField } from './area-field.tsx';
import { Check, type Option, SelectField, TextBox, TextField } from './controls.tsx';
import { errorAt, labelsOf, optionName, SourceMark, sentenceOf } from './labels.tsx';
import type { FieldNode, NodeOf } from './nodes.ts';
import { NumberField } from './number-field.tsx';
import { SPECIAL_FIELDS } from './special-fields.tsx';
import { numberText, typedNumber, typedNumbers } from './typed.ts';

function ChoiceField({ node }: { node: NodeOf<'choice'> }) {
  const isOption = node.options.includes(String(node.fallback));
  const unset: Option = ['', isOption ? `${optionName(String(node.fallback))} (default)` : 'Default'];
  return (
    <SelectField
      {...labelsOf(node)}
      value={String(at(node.path) ?? '')}
      options={[...(node.required ? [] : [unset]), ...node.options.map((id): Option => [id, optionName(id)])]}
      onChange={(value) => edit({ [node.path]: value || undefined })}
    />
  );
}

function FlagField({ node }: { node: NodeOf<'flag'> }) {
  const unset = typeof node.fallback === 'boolean' ? `${node.fallback ? 'Yes' : 'No'} (default)` : 'Default';
  return (
    <SelectField
      {...labelsOf(node)}
      value={String(at(node.path) ?? '')}
      options={[
        ['', unset],
        ['true', 'Yes'],
        ['false', 'No'],
      ]}
      onChange={(value) => edit({ [node.path]: value === '' ? undefined : value === 'true' })}
    />
  );
}

function NumbersField({ node }: { node: NodeOf<'numbers'> }) {
  const unit = shownUnit(node.unit);
  const labels = labelsOf(node);
  return (
    <TextField
      {...labels}
      help={`${labels.help} Put spaces between them.`}
      unit={unit.name}
      value={[at(node.path) ?? []]
        .flat()
        .map((value) => numberText(value, unit))
        .join(' ')}
      onCommit={(text) => edit({ [node.path]: typedNumbers(text, unit) })}
    />
  );
}

function RowsField({ node }: { node: NodeOf<'rows'> }) {
  const rows = [at(node.path) ?? []].flat() as Record<string, unknown>[];
  const setRows = (next: typeof rows) => edit({ [node.path]: next.length > 0 ? next : undefined });
  const error = errorAt(node.path);
  return (
    <fieldset class="rows">
      <legend>{node.title}</legend>
      {rows.map((row, i) => (
        <div key={i} class="row">
          {node.columns.map(({ key, title, unit }) => (
            <TextBox
              key={key}
              aria-label={`${title} of point ${i + 1}`}
              placeholder={title}
              unit={shownUnit(unit).name}
              value={numberText(row[key], shownUnit(unit))}
              onCommit={(text) => edit({ [`${node.path}.${i}.${key}`]: typedNumber(text, shownUnit(unit)) })}
            />
          ))}
          <Button
            icon="close"
            look="quiet"
            label={`Remove point ${i + 1}`}
            onClick={() => setRows(rows.toSpliced(i, 1))}
          />
        </div>
      ))}
      <Button icon="add" onClick={() => setRows([...rows, {}])}>
        Add a point
      </Button>
      {error && <p class="field-error">{error}</p>}
      <p class="help">{node.description}</p>
    </fieldset>
  );
}

function parsedOrText(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text.trim() || undefined;
  }
}

const CURVES: Record<string, (study: Study) => Record<string, ReturnType<typeof rejectionPlot>>> = {
  'radar.antenna': (inputs) => ({ 'Elevation pattern': radarPatternPlots(inputs).elevation }),
  'radar.selectivity': (inputs) => ({ Rejection: rejectionPlot(inputs) }),
  'interferer.emission': (inputs) => ({ Rejection: rejectionPlot(inputs) }),
  'interferer.antenna': (inputs) => {
    const { azimuth, elevation } = interfererPatternPlots(inputs);
    return { 'Azimuth pattern': azimuth, 'Elevation pattern': elevation };
  },
};

function Curves({ path }: { path: string }) {
  const inputs = study.value;
  const curves = useMemo(() => Object.entries(inputs ? CURVES[path](inputs) : {}), [inputs, path]);
  return curves.map(([title, curve]) => <Plot key={title} title={title} curve={curve} heightPx={140} />);
}

/** A group that counts only while it is switched on. */
function GroupField({ node }: { node: NodeOf<'group'> }) {
  const isOn = at(node.path) !== undefined;
  const needed = node.children.flatMap((it) => (it.required && it.kind === 'choice' ? [[it.key, it.options[0]]] : []));
  const problem = problems.value.find(({ path }) => path === node.path);
  return (
    <fieldset class={`group ${isOn ? 'on' : ''}`}>
      <legend>
        <Check checked={isOn} onChange={(on) => edit({ [node.path]: on ? Object.fromEntries(needed) : undefined })}>
          {node.title}
        </Check>
        <SourceMark path={node.path} />
      </legend>
      {problem && <p class="field-error">{sentenceOf(problem.message)}</p>}
      <p class="help">{node.description}</p>
      {isOn && <StudyFields nodes={node.children} />}
      {isOn && CURVES[node.path] && <Curves path={node.path} />}
    </fieldset>
  );
}

function StudyField({ node }: { node: FieldNode }): ComponentChildren {
  const Special = SPECIAL_FIELDS[node.path];
  if (Special !== undefined) return Special && <Special node={node} />;
  switch (node.kind) {
    case 'number':
      return <NumberField node={node} />;
    case 'numbers':
      return <NumbersField node={node} />;
    case 'choice':
      return <ChoiceField node={node} />;
    case 'flag':
      return <FlagField node={node} />;
    case 'rows':
      return <RowsField node={node} />;
    case 'area':
      return <AreaField node={node} />;
    case 'group':
      return <GroupField node={node} />;
    case 'text':
    case 'json': {
      const value = at(node.path);
      const isText = node.kind === 'text';
      const rows = !isText || node.maxLength > 1000 ? 3 : undefined;
      return (
        <TextField
          {...labelsOf(node)}
          wide={rows !== undefined}
          rows={rows}
          placeholder={node.fallback?.toString()}
          value={typeof value === 'string' ? value : (JSON.stringify(value) ?? '')}
          onCommit={(text) => edit({ [node.path]: isText ? text || undefined : parsedOrText(text) })}
        />
      );
    }
  }
}

export function StudyFields({ nodes }: { nodes: FieldNode[] }) {
  return nodes.map((node) => <StudyField key={node.path} node={node} />);
}
