import { useId, useRef } from 'preact/hooks';
import { attempt } from '../state/notices.ts';
import { Icon } from './icon.tsx';

export interface MenuItem {
  label: string;
  run(): unknown;
  keys?: string;
}

/** Moves the focus among the buttons inside the element that hears the key. Gives the one that now has it. */
export function stepFocus(event: KeyboardEvent, [back, on]: [string, string]): HTMLElement | undefined {
  if (event.key !== back && event.key !== on) return;
  event.preventDefault();
  const buttons = [...(event.currentTarget as HTMLElement).querySelectorAll('button')];
  const here = buttons.indexOf(document.activeElement as HTMLButtonElement);
  const next = buttons.at((here + (event.key === on ? 1 : -1)) % buttons.length);
  next?.focus();
  return next;
}

/** A button that drops a list of commands. With `compact` it shows only dots. */
export function Menu({ label, items, compact }: { label: string; items: MenuItem[]; compact?: boolean }) {
  const id = useId();
  const list = useRef<HTMLDivElement>(null);
  const open = (event: MouseEvent) => {
    event.preventDefault();
    const menu = list.current;
    if (!menu?.togglePopover()) return;
    const { left, bottom } = (event.currentTarget as HTMLElement).getBoundingClientRect();
    menu.style.left = `${Math.min(left, innerWidth - menu.offsetWidth - 8)}px`;
    menu.style.top = `${Math.min(bottom + 2, innerHeight - menu.offsetHeight - 8)}px`;
    menu.querySelector('button')?.focus();
  };
  const choose = (item: MenuItem) => {
    list.current?.hidePopover();
    void attempt(item.run);
  };
  return (
    <>
      <button
        type="button"
        class={`button quiet ${compact ? 'square more' : ''}`}
        aria-haspopup="menu"
        aria-label={label}
        popovertarget={id}
        onClick={open}
      >
        {compact ? <Icon name="more" /> : label}
      </button>
      <div
        ref={list}
        id={id}
        popover="auto"
        class="menu"
        role="menu"
        aria-label={label}
        onKeyDown={(event) => stepFocus(event, ['ArrowUp', 'ArrowDown'])}
      >
        {items.map((item) => (
          <button key={item.label} type="button" role="menuitem" onClick={() => choose(item)}>
            {item.label}
            {item.keys && <kbd>{item.keys}</kbd>}
          </button>
        ))}
      </div>
    </>
  );
}
