import { signal } from '@preact/signals';
import { CancelledError, messageOf } from '../../src/errors.ts';

export interface Notice {
  id: number;
  text: string;
  isError: boolean;
  action?: { label: string; run(): unknown };
}

const SHOWN_MS = 5000;
const SHOWN_WITH_ACTION_MS = 12_000;

export const notices = signal<Notice[]>([]);
let lastId = 0;

export function dismiss(id: number): void {
  notices.value = notices.value.filter((notice) => notice.id !== id);
}

function add(notice: Omit<Notice, 'id'>): number {
  const others = notices.peek().filter(({ text }) => text !== notice.text);
  notices.value = [...others.slice(-2), { ...notice, id: ++lastId }];
  return lastId;
}

export function notify(text: string, action?: Notice['action']): void {
  const id = add({ text, action, isError: false });
  setTimeout(() => dismiss(id), action ? SHOWN_WITH_ACTION_MS : SHOWN_MS);
}

/** An error stays until it is dismissed. */
export function complain(error: unknown): void {
  if (!(error instanceof CancelledError)) add({ text: messageOf(error), isError: true });
}

/** Runs what the user asked for, and shows why if it fails. */
export async function attempt(work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    complain(error);
  }
}
