/** Keyboard shortcuts, in Electron's spelling. */
const IS_MAC = navigator.platform.startsWith('Mac');

export const keysText = (accelerator: string) =>
  accelerator.replace('CmdOrCtrl', IS_MAC ? '⌘' : 'Ctrl').replace('Alt', IS_MAC ? '⌥' : 'Alt');

export function isPressed(event: KeyboardEvent, accelerator: string): boolean {
  const parts = accelerator.split('+');
  const key = parts.at(-1) ?? '';
  return (
    (IS_MAC ? event.metaKey : event.ctrlKey) === parts.includes('CmdOrCtrl') &&
    event.altKey === parts.includes('Alt') &&
    event.shiftKey === parts.includes('Shift') &&
    // On a Mac, Option and a letter give another character.
    (event.key?.toLowerCase() === key.toLowerCase() || (IS_MAC && event.altKey && event.code === `Key${key}`))
  );
}
