/** Pulsed interference, which M.1463-3 (recommends 4) leaves to be judged case by case. */
import { radarById } from '../radars/catalogue.ts';
import type { Pulse } from '../radars/radar.ts';
import type { Interferer } from '../study/interferer.ts';
import { LINK_DEFAULTS } from './defaults.ts';

/** Below this, section 2.2 of M.1463-3 expects a radar's processing to suppress asynchronous pulses somewhat. */
export const LOW_DUTY_PERCENT = 5;

export interface PulseTrain {
  pulses: Pulse[];
  repetitionPps: number;
}

/** Null for a continuous signal. */
export function pulseTrainOf({ pulse }: Interferer): PulseTrain | null {
  if (!pulse) return null;
  const radar = pulse.system === undefined ? undefined : radarById(pulse.system).transmitter;
  return {
    pulses:
      pulse.widthUs === undefined ? (radar?.pulses ?? []) : [{ widthUs: pulse.widthUs, chirpMHz: pulse.chirpMHz }],
    repetitionPps: pulse.repetitionPps ?? radar?.repetitionPps ?? Number.NaN,
  };
}

export function dutyPercent({ pulses, repetitionPps }: PulseTrain): number {
  return repetitionPps * pulses.reduce((sum, { widthUs }) => sum + widthUs, 0) * 1e-4;
}

/** On-tune rejection of peak power, for the pulse that is rejected least. */
export function peakRejectionDb({ pulses }: PulseTrain, bandwidthMHz: number, ifBandwidthMHz: number): number {
  const rejections = pulses.map(({ widthUs, chirpMHz }) =>
    chirpMHz === undefined
      ? 20 * Math.log10(bandwidthMHz / ifBandwidthMHz)
      : // A sweep that fits inside the IF passes whole, however short it is.
        Math.min(
          10 * Math.log10(chirpMHz / (ifBandwidthMHz ** 2 * widthUs)),
          20 * Math.log10(Math.max(chirpMHz, bandwidthMHz) / ifBandwidthMHz),
        ),
  );
  return Math.max(0, Math.min(...rejections));
}

/** The chance of `least` or more successes in `trials`. */
export function binomialTail(least: number, trials: number, chance: number): number {
  if (chance >= 1) return 1;
  let sum = 0;
  let logWays = 0;
  for (let hits = 1; hits <= trials; hits++) {
    logWays += Math.log((trials - hits + 1) / hits);
    if (hits >= least) sum += Math.exp(logWays + hits * Math.log(chance) + (trials - hits) * Math.log1p(-chance));
  }
  return Math.min(1, sum);
}

export interface PulseEffects {
  dutyPercent: number;
  /** Share of the victim's range cells that a pulse falls in, when the two repetition rates are unrelated. */
  cellsHitPercent: number;
  hitsNeeded: number;
  pulsesIntegrated: number;
  /** The chance that one cell is hit `hitsNeeded` times or more in `pulsesIntegrated` periods. */
  falseTargetPercent: number;
}

export function pulseEffectsOf(interferer: Interferer, ifBandwidthMHz: number): PulseEffects | null {
  const train = pulseTrainOf(interferer);
  if (!train) return null;
  const { hitsNeeded = LINK_DEFAULTS.hitsNeeded, pulsesIntegrated = LINK_DEFAULTS.pulsesIntegrated } =
    interferer.pulse ?? {};
  const gatesUs = train.pulses.length / ifBandwidthMHz;
  const cellsHitPercent = Math.min(100, dutyPercent(train) + train.repetitionPps * gatesUs * 1e-4);
  return {
    dutyPercent: dutyPercent(train),
    cellsHitPercent,
    hitsNeeded,
    pulsesIntegrated,
    falseTargetPercent: 100 * binomialTail(hitsNeeded, pulsesIntegrated, cellsHitPercent / 100),
  };
}
