/** Undo and redo, for edits and deletions alike. */
import { signal } from '@preact/signals';

export interface Step {
  undo(): unknown;
  redo(): unknown;
  /** Steps with one key that follow each other closely are one step, as the moves of a slider are. */
  key?: string;
}

const KEPT_STEPS = 200;
const MERGED_WITHIN_MS = 1200;

export const past = signal<Step[]>([]);
export const future = signal<Step[]>([]);
let lastAtMs = 0;

export function remember(step: Step): void {
  const last = past.value.at(-1);
  const merges = last && step.key && last.key === step.key && performance.now() - lastAtMs < MERGED_WITHIN_MS;
  past.value = merges
    ? [...past.value.slice(0, -1), { ...step, undo: last.undo }]
    : [...past.value.slice(1 - KEPT_STEPS), step];
  future.value = [];
  lastAtMs = performance.now();
}

/** The last step, or a given one if it still stands. */
export async function undo(step = past.value.at(-1)): Promise<void> {
  if (!step || !past.value.includes(step)) return;
  past.value = past.value.filter((other) => other !== step);
  future.value = [...future.value, step];
  lastAtMs = Number.NEGATIVE_INFINITY;
  await step.undo();
}

export async function redo(): Promise<void> {
  const step = future.value.at(-1);
  if (!step) return;
  future.value = future.value.slice(0, -1);
  past.value = [...past.value, step];
  await step.redo();
}

export function forgetHistory(): void {
  past.value = [];
  future.value = [];
}
