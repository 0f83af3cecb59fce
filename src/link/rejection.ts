/** How much of an emission the radar's IF keeps out, on the channel where that is least. */
import { channelsOf } from '../radars/channels.ts';
import { receiverOf } from '../radars/receiver.ts';
import type { Interferer } from '../study/interferer.ts';
import type { StudyRadar } from '../study/radar.ts';
import { type MaskName, maskOf, selectivityOf } from './masks.ts';
import { peakRejectionDb, pulseTrainOf } from './pulses.ts';
import { acirDb, rejectionDb } from './spectrum.ts';

export interface Rejection {
  /** On-tune and off-tune rejection together. */
  totalDb: number;
  onTuneDb: number;
  /** The worst channel, and how far the emission's centre is from it. */
  channelMHz: number;
  offsetMHz: number;
  /** Null where the bandwidth ratio or the study's own figure was enough. */
  mask: MaskName | null;
}

const maskNameOf = ({ emission, pulse }: Interferer): MaskName => emission?.mask ?? (pulse ? 'radar' : 'digital');

/** Rejection by the offset between the two centres. */
function rejectionByOffset(radar: StudyRadar, interferer: Interferer): (offsetMHz: number) => number {
  const { bandwidthMHz, emission = {} } = interferer;
  const { ifBandwidthMHz } = receiverOf(radar);
  const train = pulseTrainOf(interferer);
  const ratioDb = Math.max(0, 10 * Math.log10(bandwidthMHz / ifBandwidthMHz));
  const onTuneDb = train ? peakRejectionDb(train, bandwidthMHz, ifBandwidthMHz) : ratioDb;
  const meanDb = (offsetMHz: number) =>
    rejectionDb(maskOf(interferer, maskNameOf(interferer)), selectivityOf(radar, ifBandwidthMHz), offsetMHz);

  return (offsetMHz) => {
    if (emission.mask === 'aclr') {
      if (offsetMHz < (bandwidthMHz + ifBandwidthMHz) / 2) return onTuneDb;
      const leakageDb = (emission.aclrDb ?? 0) + 10 * Math.log10(bandwidthMHz / ifBandwidthMHz);
      return Math.max(onTuneDb, acirDb(leakageDb, radar.selectivity?.acsDb ?? meanDb(offsetMHz)));
    }
    if (emission.mask && !train) return Math.max(0, meanDb(offsetMHz));
    if (offsetMHz === 0) return onTuneDb;
    // Of a mask that is only assumed, or of any mask for a pulse's peak, only the part due to the offset is credited.
    return onTuneDb + Math.max(0, meanDb(offsetMHz) - Math.max(meanDb(0), ratioDb));
  };
}

/** The frequencies of the radar at which the least rejection can lie. */
function candidatesMHz(radar: StudyRadar, interferer: Interferer, frequencyMHz: number): number[] {
  const { curve } = maskOf(interferer, maskNameOf(interferer));
  // A mask can rise again, as where a spurious limit lies above its skirt.
  const risesMHz = curve
    .filter((to, i) => i > 0 && to.attenuationDb < curve[i - 1].attenuationDb)
    .map(({ offsetMHz }) => offsetMHz);
  const clearMHz = 2 * receiverOf(radar).ifBandwidthMHz;
  const offsetsMHz = [0, ...risesMHz.flatMap((rise) => [rise, -rise, rise + clearMHz, -rise - clearMHz])];
  const nearest = channelsOf(radar).flatMap(({ fromMHz, toMHz }) =>
    offsetsMHz.map((offsetMHz) => Math.max(fromMHz, Math.min(toMHz, frequencyMHz + offsetMHz))),
  );
  return [...new Set(nearest)];
}

export function rejectionOf(radar: StudyRadar, interferer: Interferer): Rejection {
  const { frequencyMHz, rejectionDb: givenDb } = interferer;
  const onTune = { channelMHz: radar.frequencyMHz, offsetMHz: 0 };
  if (givenDb !== undefined) return { ...onTune, totalDb: givenDb, onTuneDb: givenDb, mask: null };

  const at = rejectionByOffset(radar, interferer);
  const onTuneDb = at(0);
  const worst =
    frequencyMHz === undefined
      ? { ...onTune, totalDb: onTuneDb }
      : candidatesMHz(radar, interferer, frequencyMHz)
          .map((channelMHz) => {
            const offsetMHz = Math.abs(frequencyMHz - channelMHz);
            return { channelMHz, offsetMHz, totalDb: at(offsetMHz) };
          })
          .reduce((least, next) => (next.totalDb < least.totalDb ? next : least));
  return {
    ...worst,
    onTuneDb,
    mask: worst.offsetMHz > 0 ? maskNameOf(interferer) : (interferer.emission?.mask ?? null),
  };
}
