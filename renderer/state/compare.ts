/** The run that the zone on the map is compared with. */
import { computed, signal } from '@preact/signals';
import type { MultiPolygon } from 'geojson';
import type { ZoneFeature, ZoneResult } from '../../src/zones/result.ts';
import { fitPositions } from './map-view.ts';
import { shareOutside } from './share-outside.ts';
import { features, fetchResult, headline } from './zone.ts';

export const baseline = signal<{ runId: number; result: ZoneResult } | null>(null);

export function exclusionOf(all: ZoneFeature[]): MultiPolygon {
  const geometry = all.find(({ properties }) => properties.kind === 'exclusion')?.geometry;
  return geometry?.type === 'MultiPolygon' ? geometry : { type: 'MultiPolygon', coordinates: [] };
}

export async function compareWith(runId: number): Promise<void> {
  const result = await fetchResult(runId);
  baseline.value = { runId, result };
  fitPositions([features.value, result.features].flatMap((all) => exclusionOf(all).coordinates.flat(2)));
}

/** The ground that only the present zone covers, and that only the other does. */
export const difference = computed(() => {
  if (!baseline.value || !headline.value) return null;
  const { result } = baseline.value;
  const [present, other] = [exclusionOf(features.value), exclusionOf(result.features)];
  return {
    gainedKm2: headline.value.areaKm2 * shareOutside(present, other),
    lostKm2: result.areaKm2 * shareOutside(other, present),
  };
});
