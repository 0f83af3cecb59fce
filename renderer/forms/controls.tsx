/** Labelled controls, each with its unit, its line of help and its error. They know nothing of studies. */
import type { ComponentChildren } from 'preact';
import { useId, useRef, useState } from 'preact/hooks';

const TYPING_PAUSE_MS = 600;

export interface Labelled {
  label: string;
  help?: ComponentChildren;
  error?: string;
  /** Beside the label. */
  mark?: ComponentChildren;
  /** Puts the control on a line of its own. */
  wide?: boolean;
  /** Beneath the control. */
  below?: ComponentChildren;
}

export interface Described {
  id: string;
  'aria-describedby': string;
  'aria-invalid': boolean;
}

export function Field(props: Labelled & { children(described: Described): ComponentChildren }) {
  const { label, help, error, mark, wide, below, children } = props;
  const id = useId();
  return (
    <div class={`field ${wide ? 'wide' : ''}`}>
      <div class="field-label">
        <label for={id}>{label}</label>
        {mark}
      </div>
      <div class="control">{children({ id, 'aria-describedby': `${id}-notes`, 'aria-invalid': Boolean(error) })}</div>
      {below}
      <div id={`${id}-notes`} class="field-notes">
        {error && (
          <p class="field-error" role="alert">
            {error}
          </p>
        )}
        {help && <p class="help">{help}</p>}
      </div>
    </div>
  );
}

interface TextProps extends Partial<Described> {
  value: string;
  /** At a pause in the typing, on Enter, and on leaving the box. */
  onCommit(text: string): void;
  placeholder?: string;
  unit?: string;
  rows?: number;
  'aria-label'?: string;
}

export function TextBox({ value, onCommit, unit, rows, ...attributes }: TextProps) {
  const [typed, setTyped] = useState<string | null>(null);
  const pending = useRef<{ timer: number; commit(): void } | null>(null);
  const flush = () => {
    const waiting = pending.current;
    pending.current = null;
    clearTimeout(waiting?.timer);
    waiting?.commit();
  };
  const finish = () => {
    flush();
    setTyped(null);
  };
  const shared = {
    ...attributes,
    value: typed ?? value,
    title: attributes.placeholder,
    spellcheck: false,
    onInput(event: Event) {
      const text = (event.currentTarget as HTMLInputElement).value;
      setTyped(text);
      clearTimeout(pending.current?.timer);
      pending.current = { timer: window.setTimeout(flush, TYPING_PAUSE_MS), commit: () => onCommit(text) };
    },
    onBlur: finish,
    onKeyDown({ key, ctrlKey, metaKey }: KeyboardEvent) {
      // A shortcut other than those of the clipboard acts on the study, and so must find what was typed in it.
      if (key === 'Enter' || key === 'Escape' || ((ctrlKey || metaKey) && /^[^acvx]$/i.test(key))) finish();
    },
  };
  if (rows) return <textarea {...shared} rows={rows} />;
  return (
    <div class="box">
      <input {...shared} type="text" autocomplete="off" />
      {unit && <span class="unit">{unit}</span>}
    </div>
  );
}

export function TextField({ value, onCommit, placeholder, unit, rows, ...labelled }: Labelled & TextProps) {
  return (
    <Field {...labelled}>
      {(described) => <TextBox {...described} {...{ value, onCommit, placeholder, unit, rows }} />}
    </Field>
  );
}

export type Option<Value extends string = string> = readonly [value: Value, label: string];

interface SelectProps<Value extends string> extends Partial<Described> {
  value: Value;
  options: readonly Option<Value>[];
  onChange(value: NoInfer<Value>): void;
  'aria-label'?: string;
}

export function Select<Value extends string>({ value, options, onChange, ...attributes }: SelectProps<Value>) {
  const known = options.some(([option]) => option === value);
  return (
    <select {...attributes} value={value} onChange={(event) => onChange(event.currentTarget.value as Value)}>
      {(known ? options : [...options, [value, value]]).map(([option, label]) => (
        <option key={option} value={option}>
          {label}
        </option>
      ))}
    </select>
  );
}

export function SelectField<Value extends string>(props: Labelled & SelectProps<Value>) {
  const { value, options, onChange, ...labelled } = props;
  return <Field {...labelled}>{(described) => <Select {...described} {...{ value, options, onChange }} />}</Field>;
}

export function Check(props: { checked: boolean; onChange(checked: boolean): void; children: ComponentChildren }) {
  return (
    <label class="check">
      <input
        type="checkbox"
        checked={props.checked}
        onChange={(event) => props.onChange(event.currentTarget.checked)}
      />
      <span>{props.children}</span>
    </label>
  );
}
