/** The one gateway to the service. */
import { hc } from 'hono/client';
import type { Api, JobState, Progress, Ticket } from '../../main/api/types.ts';
import { CancelledError } from '../../src/errors.ts';

/** Every refusal becomes an error that carries the service's own words. */
async function request(input: RequestInfo | URL, init?: RequestInit): Promise<Response> {
  const response = await fetch(input, init).catch(() => {
    throw new Error('Standoff is not answering. If it has been restarted, open the new address that it printed.');
  });
  if (response.ok) return response;
  const isJson = response.headers.get('Content-Type')?.includes('json');
  throw new Error(isJson ? (await response.json()).message : await response.text());
}

export const api = hc<Api>(new URL('api', location.href).href, { fetch: request });

export async function ask<Reply extends { json(): Promise<unknown> }>(response: Promise<Reply>) {
  return (await (await response).json()) as Awaited<ReturnType<Reply['json']>>;
}

export const byId = (id: number | string) => ({ param: { id: String(id) } });

export interface Following {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** Waits for the job that a request starts. An abort cancels it and rejects at once. */
export async function follow<Result>(
  started: Promise<{ json(): Promise<Ticket<Result>> }>,
  { signal, onProgress }: Following = {},
): Promise<Result> {
  const job = byId((await ask(started)).jobId);
  for (;;) {
    const state = signal?.aborted ? null : ((await ask(api.jobs[':id'].$get(job))) as JobState<Result>);
    if (!state || signal?.aborted) {
      await api.jobs[':id'].cancel.$post(job);
      throw new CancelledError();
    }
    if (state.status === 'done') return state.result;
    if (state.status === 'failed') throw new Error(state.message);
    if (state.status === 'cancelled') throw new CancelledError();
    onProgress?.(state.progress);
  }
}
