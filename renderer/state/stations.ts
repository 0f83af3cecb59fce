/** The aggregate of the study's station list. */
import { computed, signal } from '@preact/signals';
import type { AggregateResult, ScreenedStation } from '../../src/aggregate/result.ts';
import { api, follow } from '../service/client.ts';
import { lists } from './lists.ts';
import { study, view } from './study.ts';
import { Task } from './task.ts';
import { currentInputs } from './zone.ts';

export const aggregate = signal<{ aggregateId: string; key: string; result: AggregateResult } | null>(null);

export const stationList = computed(() => lists.value.stationLists.find(({ id }) => id === view.value.stationListId));

const currentKey = computed(() => JSON.stringify([currentInputs.value, study.value?.aggregate, stationList.value?.id]));
export const aggregateFits = computed(() => aggregate.value?.key === currentKey.value);

export const aggregateTask = new Task();

export async function computeAggregate(): Promise<void> {
  if (!study.value || !stationList.value) return;
  const key = currentKey.value;
  const json = { study: study.value, stationListId: stationList.value.id };
  await aggregateTask.run('Summing', async (following) => {
    aggregate.value = { ...(await follow(api.aggregates.$post({ json }), following)), key };
  });
}

/** The one that is marked in the table and on the map. */
export const chosenStation = signal<ScreenedStation | null>(null);
