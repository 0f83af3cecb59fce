/** The place that is being explained. Its report follows the inputs. */
import { effect, signal } from '@preact/signals';
import { CancelledError, messageOf } from '../../src/errors.ts';
import type { LatLon } from '../../src/geo/geodesy.ts';
import type { LinkReport } from '../../src/link/report.ts';
import { api, follow } from '../service/client.ts';
import { drawer } from './layout.ts';
import { study } from './study.ts';

const AFTER_EDIT_MS = 200;

export const explainedPlace = signal<LatLon | null>(null);
export const explanation = signal<{ report: LinkReport } | { problem: string } | null>(null);

export function explain(place: LatLon): void {
  explainedPlace.value = place;
  drawer.value = 'path';
}

export function stopExplaining(): void {
  explainedPlace.value = null;
  explanation.value = null;
  if (drawer.value === 'path') drawer.value = null;
}

let lastPlace: LatLon | null = null;

effect(() => {
  const [at, inputs] = [explainedPlace.value, study.value];
  const delayMs = at === lastPlace ? AFTER_EDIT_MS : 0;
  lastPlace = at;
  if (!at) return;
  if (!inputs) {
    explanation.value = { problem: 'Mend the inputs to see this path.' };
    return;
  }
  const controller = new AbortController();
  const timer = setTimeout(async () => {
    try {
      const report = await follow(api.links.$post({ json: { study: inputs, at } }), controller);
      explanation.value = { report: report as LinkReport };
    } catch (error) {
      if (!(error instanceof CancelledError)) explanation.value = { problem: messageOf(error) };
    }
  }, delayMs);
  return () => {
    clearTimeout(timer);
    controller.abort();
  };
});
