import { signal } from '@preact/signals';

export const TABS = ['Inputs', 'Results', 'Stations', 'Compare'] as const;
export const tab = signal<(typeof TABS)[number]>('Inputs');

export const drawer = signal<'path' | 'stations' | null>(null);
