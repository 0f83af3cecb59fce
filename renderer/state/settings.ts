import { computed, effect, signal } from '@preact/signals';
import type { Format, MenuCommand, MenuCommandId, Settings } from '../../main/api/types.ts';
import { api, ask } from '../service/client.ts';

interface Session {
  commands: readonly (MenuCommand & { id: MenuCommandId })[];
  formats: readonly { id: Format; label: string }[];
  nativeDialogs: boolean;
  databaseFile: string;
}

export const session = signal<Session>({ commands: [], formats: [], nativeDialogs: false, databaseFile: '' });

/** Filled before anything is drawn. */
export const settings = signal({} as Settings);

/** One setting, for what must not redraw when another changes. */
export const settingOf = <Key extends keyof Settings>(key: Key) => computed(() => settings.value[key]);

export async function loadSettings(): Promise<void> {
  const { settings: saved, ...rest } = await ask(api.start.$get());
  settings.value = saved;
  session.value = rest;
}

/** Takes effect at once, and is taken back if the service refuses it. */
export async function changeSettings(changes: Partial<Settings>): Promise<void> {
  const earlier = settings.value;
  settings.value = { ...earlier, ...changes };
  try {
    await api.settings.$patch({ json: changes });
  } catch (error) {
    settings.value = earlier;
    throw error;
  }
}

const darkQuery = matchMedia('(prefers-color-scheme: dark)');
const systemIsDark = signal(darkQuery.matches);
darkQuery.addEventListener('change', () => {
  systemIsDark.value = darkQuery.matches;
});

export const theme = computed(() => {
  const chosen = settings.value.theme ?? 'system';
  if (chosen !== 'system') return chosen;
  return systemIsDark.value ? 'dark' : 'light';
});

effect(() => {
  document.documentElement.dataset.theme = theme.value;
});
