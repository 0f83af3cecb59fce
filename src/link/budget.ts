/** The loss that a path must have, after Rec. ITU-R M.1461, at nominal gains. Each path adds its own: see path-gains. */
import { nominalGainDbi, radarAntennaOf } from '../antennas/radar-antenna.ts';
import { receiverOf } from '../radars/receiver.ts';
import type { Study } from '../study/schema.ts';
import type { Warning } from '../warning.ts';
import { RECOMMENDED_I_OVER_N_DB } from './defaults.ts';
import { transmitPowerDbm } from './masks.ts';
import { type PulseEffects, pulseEffectsOf } from './pulses.ts';
import { type Rejection, rejectionOf } from './rejection.ts';
import { budgetWarnings } from './warnings.ts';

export type LinkStudy = Pick<Study, 'radar' | 'interferer' | 'criterion'>;

export interface BudgetLine {
  label: string;
  value: number;
  unit: string;
  /** A result of the lines above it. */
  total?: boolean;
}

export interface BudgetFigures {
  /** The greater of the next two. */
  requiredLossDb: number;
  noiseLimitedLossDb: number;
  overloadLossDb: number | null;
  /** After share and safety margin. */
  limitIOverNDb: number;
  eirpDbm: number;
  noiseDbm: number;
  thresholdDbm: number;
  overloadLimitDbm: number | null;
  rejectionDb: number;
  rejection: Rejection;
  receiveGainDbi: number;
  pulse: PulseEffects | null;
}

export interface Budget extends BudgetFigures {
  /** In reading order. */
  lines: BudgetLine[];
  warnings: Warning[];
}

const shareDb = ({ criterion }: LinkStudy) => 10 * Math.log10((criterion?.sharePercent ?? 100) / 100);

export function limitIOverNDbOf(study: LinkStudy): number {
  const { iOverNDb = RECOMMENDED_I_OVER_N_DB, safetyMarginDb = 0 } = study.criterion ?? {};
  return iOverNDb + shareDb(study) - safetyMarginDb;
}

export function budgetFigures(study: LinkStudy): BudgetFigures {
  const { radar, interferer } = study;
  const { noiseDbm, ifBandwidthMHz } = receiverOf(radar);
  const receiveGainDbi = nominalGainDbi(radarAntennaOf(radar));
  const rejection = rejectionOf(radar, interferer);
  const limitIOverNDb = limitIOverNDbOf(study);
  const thresholdDbm = noiseDbm + limitIOverNDb;
  const losslessDbm = interferer.eirpDbm - (interferer.otherLossDb ?? 0) + receiveGainDbi - (radar.feederLossDb ?? 0);
  const noiseLimitedLossDb = losslessDbm - rejection.totalDb - thresholdDbm;

  const { overload } = radar;
  const overloadLimitDbm = overload
    ? overload.compressionDbm - overload.amplifierGainDb - (overload.backOffDb ?? 0) + (overload.rfRejectionDb ?? 0)
    : null;
  const overloadLossDb = overloadLimitDbm === null ? null : losslessDbm - overloadLimitDbm;
  return {
    requiredLossDb: Math.max(noiseLimitedLossDb, overloadLossDb ?? -Infinity),
    noiseLimitedLossDb,
    overloadLossDb,
    limitIOverNDb,
    eirpDbm: interferer.eirpDbm,
    noiseDbm,
    thresholdDbm,
    overloadLimitDbm,
    rejectionDb: rejection.totalDb,
    rejection,
    receiveGainDbi,
    pulse: pulseEffectsOf(interferer, ifBandwidthMHz),
  };
}

export const line = (label: string, value: number, unit = 'dB'): BudgetLine => ({ label, value, unit });
export const total = (label: string, value: number, unit = 'dB'): BudgetLine => ({ label, value, unit, total: true });
export const unlessZero = (label: string, value: number | undefined): BudgetLine[] =>
  value ? [line(label, value)] : [];

/** What a path adds to the nominal budget: lines for each end, and the loss that they come to. */
export interface PathLines {
  interferer: BudgetLine[];
  radar: BudgetLine[];
  extraLossDb: number;
}

function sourceLines({ interferer }: LinkStudy): BudgetLine[] {
  const label = interferer.pulse ? 'Peak e.i.r.p.' : 'E.i.r.p.';
  if (interferer.gainDbi === undefined && !interferer.feederLossDb) return [line(label, interferer.eirpDbm, 'dBm')];
  return [
    line('Transmitter power', transmitPowerDbm(interferer), 'dBm'),
    line('Transmit feeder loss', interferer.feederLossDb ?? 0),
    line('Transmit gain', interferer.gainDbi ?? 0, 'dBi'),
    total(label, interferer.eirpDbm, 'dBm'),
  ];
}

function pulseLines(pulse: PulseEffects | null): BudgetLine[] {
  if (!pulse) return [];
  return [
    line('Duty cycle', pulse.dutyPercent, '%'),
    line('Range cells hit', pulse.cellsHitPercent, '%'),
    line(`Chance of ${pulse.hitsNeeded} hits in ${pulse.pulsesIntegrated}`, pulse.falseTargetPercent, '%'),
  ];
}

export function budgetLines(study: LinkStudy, figures: BudgetFigures, path: PathLines): BudgetLine[] {
  const { radar, interferer, criterion } = study;
  const { rejection, overloadLimitDbm, overloadLossDb } = figures;
  const overloadLines =
    overloadLimitDbm === null || overloadLossDb === null
      ? []
      : [
          total('Loss needed for I/N', figures.noiseLimitedLossDb - path.extraLossDb),
          line('Overload limit', overloadLimitDbm, 'dBm'),
          total('Loss needed against overload', overloadLossDb - path.extraLossDb),
        ];
  return [
    ...pulseLines(figures.pulse),
    ...sourceLines(study),
    ...path.interferer,
    ...unlessZero('Other loss', interferer.otherLossDb),
    line(
      radarAntennaOf(radar).pointsUp ? 'Receive gain at the horizon' : 'Receive gain',
      figures.receiveGainDbi,
      'dBi',
    ),
    ...path.radar,
    line('Receive feeder loss', radar.feederLossDb ?? 0),
    line(interferer.rejectionDb === undefined ? 'On-tune rejection' : 'Rejection', rejection.onTuneDb),
    ...unlessZero('Off-tune rejection', rejection.totalDb - rejection.onTuneDb),
    line('Receiver noise', figures.noiseDbm, 'dBm'),
    line('I/N criterion', criterion?.iOverNDb ?? RECOMMENDED_I_OVER_N_DB),
    ...unlessZero('Share of the criterion', shareDb(study)),
    ...unlessZero('Safety margin', criterion?.safetyMarginDb),
    total('Interference limit', figures.thresholdDbm, 'dBm'),
    ...overloadLines,
    total('Required loss', figures.requiredLossDb - path.extraLossDb),
  ];
}

export function budgetOf(study: LinkStudy): Budget {
  const figures = budgetFigures(study);
  return {
    ...figures,
    lines: budgetLines(study, figures, { interferer: [], radar: [], extraLossDb: 0 }),
    warnings: budgetWarnings(study, figures),
  };
}
