/** The frequencies on which a radar may be listening: notes 1 to 4 of M.1463-3 Table 1, and its section 2.1. */
import type { StudyRadar } from '../study/radar.ts';
import { type Radar, radarById } from './catalogue.ts';
import { receiverOf } from './receiver.ts';

/** The centre of the IF may be anywhere in this span, which is often a single frequency. */
export interface Channel {
  fromMHz: number;
  toMHz: number;
}

const around = (frequencyMHz: number, spreadMHz = 0) => ({
  fromMHz: frequencyMHz - spreadMHz,
  toMHz: frequencyMHz + spreadMHz,
});

/** Wherever the second carrier of note 4 may be, when the study does not say. */
function twinSpans({ twinCarriers, minFrequencyMHz, maxFrequencyMHz }: Radar, frequencyMHz: number): Channel[] {
  if (!twinCarriers) return [];
  const { splitMHz, leastGapMHz, offsetMHz } = twinCarriers;
  const spans: Channel[] = [];
  if (frequencyMHz >= splitMHz) {
    spans.push({
      fromMHz: minFrequencyMHz - offsetMHz,
      toMHz: Math.min(splitMHz, frequencyMHz - leastGapMHz) + offsetMHz,
    });
  }
  if (frequencyMHz <= splitMHz) {
    spans.push({
      fromMHz: Math.max(splitMHz, frequencyMHz + leastGapMHz) - offsetMHz,
      toMHz: maxFrequencyMHz + offsetMHz,
    });
  }
  return spans;
}

export function channelsOf(radar: StudyRadar): Channel[] {
  const system = radarById(radar.system);
  const { minFrequencyMHz, maxFrequencyMHz, twinCarriers } = system;
  const others = radar.otherFrequenciesMHz ?? [];
  if (radar.agile ?? (system.agile && others.length === 0)) {
    const beyondMHz = twinCarriers?.offsetMHz ?? 0;
    return [{ fromMHz: minFrequencyMHz - beyondMHz, toMHz: maxFrequencyMHz + beyondMHz }];
  }
  const { pairedMHz } = receiverOf(radar).mode;
  const partners =
    others.length > 0 || !pairedMHz ? [] : [radar.frequencyMHz - pairedMHz, radar.frequencyMHz + pairedMHz];
  const carriers = [
    radar.frequencyMHz,
    ...others,
    ...partners.filter((f) => f >= minFrequencyMHz && f <= maxFrequencyMHz),
  ];
  // A stated frequency counts as a channel even where the sub-pulses lie beside it, since it may be one of them.
  const offsetsMHz = twinCarriers ? [0, -twinCarriers.offsetMHz, twinCarriers.offsetMHz] : [0];
  return [
    ...carriers.flatMap((carrierMHz) =>
      offsetsMHz.map((offsetMHz) => around(carrierMHz + offsetMHz, system.carrierSpreadMHz)),
    ),
    ...(others.length > 0 ? [] : twinSpans(system, radar.frequencyMHz)),
  ];
}
