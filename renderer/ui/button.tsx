import type { ComponentChildren } from 'preact';
import { attempt } from '../state/notices.ts';
import { Icon, type IconName } from './icon.tsx';

interface ButtonProps {
  /** A failure is shown as a notice. */
  onClick(): unknown;
  children?: ComponentChildren;
  icon?: IconName;
  /** Its name, where its text does not say enough or there is none. */
  label?: string;
  look?: 'primary' | 'quiet';
  disabled?: boolean;
  pressed?: boolean;
}

export function Button({ onClick, children, icon, label, look, disabled, pressed }: ButtonProps) {
  return (
    <button
      type="button"
      class={`button ${look ?? ''} ${children ? '' : 'square'}`}
      aria-label={label}
      title={label}
      aria-pressed={pressed}
      disabled={disabled}
      onClick={() => attempt(onClick)}
    >
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}
