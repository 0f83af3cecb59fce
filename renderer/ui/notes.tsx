/** Errors, warnings and passing notices. */
import type { ComponentChildren } from 'preact';
import type { Warning } from '../../src/warning.ts';
import { dismiss, notices } from '../state/notices.ts';
import { Button } from './button.tsx';
import { Icon } from './icon.tsx';

export function Alert({ children }: { children: ComponentChildren }) {
  return (
    <div class="note error" role="alert">
      <Icon name="warning" />
      <div>{children}</div>
    </div>
  );
}

export function Caution({ children }: { children: ComponentChildren }) {
  return (
    <div class="note caution">
      <Icon name="warning" />
      <div>{children}</div>
    </div>
  );
}

export function Warnings({ warnings }: { warnings: Warning[] }) {
  return warnings.map(({ code, message }) => <Caution key={code + message}>{message}</Caution>);
}

export function Notices() {
  return (
    <section class="notices" aria-label="Notices" aria-live="polite">
      {notices.value.map(({ id, text, isError, action }) => (
        <div key={id} class={`notice ${isError ? 'error' : ''}`} role={isError ? 'alert' : 'status'}>
          <span class="grow">{text}</span>
          {action && (
            <Button
              onClick={() => {
                dismiss(id);
                return action.run();
              }}
            >
              {action.label}
            </Button>
          )}
          <Button icon="close" look="quiet" label="Dismiss" onClick={() => dismiss(id)} />
        </div>
      ))}
    </section>
  );
}
