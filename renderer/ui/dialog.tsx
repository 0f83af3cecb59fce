/** Modal dialogs, which may open one over another. */
import { signal } from '@preact/signals';
import { type ComponentChildren, Fragment } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { Button } from './button.tsx';

export type Close<Answer = never> = (answer?: Answer) => void;

export const openDialogs = signal<{ content: ComponentChildren; key: number }[]>([]);
let lastKey = 0;

/** Resolves when it closes, with its answer if it gave one. */
export function showDialog<Answer = never>(make: (close: Close<Answer>) => ComponentChildren) {
  const key = ++lastKey;
  const opener = document.activeElement as HTMLElement | null;
  return new Promise<Answer | undefined>((resolve) => {
    const content = make((answer) => {
      openDialogs.value = openDialogs.value.filter((dialog) => dialog.key !== key);
      setTimeout(() => opener?.focus());
      resolve(answer);
    });
    openDialogs.value = [...openDialogs.value, { content, key }];
  });
}

export function Dialogs() {
  return openDialogs.value.map(({ content, key }) => <Fragment key={key}>{content}</Fragment>);
}

interface DialogProps {
  title: string;
  close(): void;
  children: ComponentChildren;
  size?: 'medium' | 'wide';
  /** At the left of the foot. */
  aside?: ComponentChildren;
  /** What Enter does. */
  submit?: { label: string; run(): unknown; disabled?: boolean };
}

export function Dialog({ title, close, children, size, aside, submit }: DialogProps) {
  const element = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => {
    element.current?.showModal();
    const first = element.current?.querySelector<HTMLInputElement>('.dialog-body :is(input, select, textarea)');
    first?.focus();
    first?.select?.();
  }, []);
  const onSubmit = (event: Event) => {
    event.preventDefault();
    if (!submit?.disabled) submit?.run();
  };
  return (
    <dialog ref={element} class={size} aria-labelledby={titleId} onClose={() => close()}>
      <form onSubmit={onSubmit}>
        <div class="dialog-head">
          <h2 id={titleId}>{title}</h2>
          <Button icon="close" look="quiet" label="Close the dialog" onClick={() => close()} />
        </div>
        <div class="dialog-body">{children}</div>
        <div class="dialog-foot">
          <div class="row grow">{aside}</div>
          <Button onClick={() => close()}>{submit ? 'Cancel' : 'Close'}</Button>
          {submit && (
            <button type="submit" class="button primary" disabled={submit.disabled}>
              {submit.label}
            </button>
          )}
        </div>
      </form>
    </dialog>
  );
}
