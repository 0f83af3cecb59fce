/** The budget of one path, with its own gains and loss. */
import { radarById } from '../radars/catalogue.ts';
import {
  type BudgetFigures,
  type BudgetLine,
  budgetFigures,
  budgetLines,
  type LinkStudy,
  line,
  total,
  unlessZero,
} from './budget.ts';
import { type PathAngles, pathGainsOf } from './path-gains.ts';
import type { PulseEffects } from './pulses.ts';

export interface Verdict {
  /** With this path's gains. */
  requiredLossDb: number;
  /** The peak, for pulses. */
  iOverNDb: number;
  /** Against the nearer limit: I/N or overload. */
  marginDb: number;
  overloadMarginDb: number | null;
  passes: boolean;
  maxEirpDbm: number;
}

export interface LinkBudget extends Verdict {
  limitIOverNDb: number;
  rejectionDb: number;
  rangeLossPercent: number;
  pulse: PulseEffects | null;
  budget: BudgetLine[];
}

/** Detection range lost to noise-like interference. A point target's echo falls as r⁻⁴, and clear air's as r⁻². */
export function rangeLossPercent(system: string, iOverNDb: number): number {
  return 100 * (1 - (1 + 10 ** (iOverNDb / 10)) ** (radarById(system).pointsUp ? -1 / 2 : -1 / 4));
}

export function verdictOf(figures: BudgetFigures, lossDb: number, extraLossDb: number): Verdict {
  const totalDb = lossDb + extraLossDb;
  const marginDb = totalDb - figures.requiredLossDb;
  if (Number.isNaN(marginDb)) throw new Error('A link budget came out as NaN.');
  return {
    requiredLossDb: figures.requiredLossDb - extraLossDb,
    iOverNDb: figures.limitIOverNDb + figures.noiseLimitedLossDb - totalDb,
    marginDb,
    overloadMarginDb: figures.overloadLossDb === null ? null : totalDb - figures.overloadLossDb,
    passes: marginDb >= 0,
    maxEirpDbm: figures.eirpDbm + marginDb,
  };
}

export function linkBudget(study: LinkStudy, path: PathAngles, lossDb: number): LinkBudget {
  const figures = budgetFigures(study);
  const { terms } = pathGainsOf(study);
  const termLines = (label: string, name: keyof typeof terms) => unlessZero(label, terms[name]?.(path));
  const interferer = [
    ...termLines('Transmit pattern loss', 'interfererPattern'),
    ...termLines('Building entry loss', 'building'),
    ...termLines('Clutter loss', 'clutter'),
  ];
  const radar = [...termLines('Receive pattern loss', 'radarPattern'), ...termLines('Clutter fence loss', 'fence')];
  const extraLossDb = [...interferer, ...radar].reduce((sum, { value }) => sum + value, 0);
  const verdict = verdictOf(figures, lossDb, extraLossDb);
  const peak = figures.pulse ? 'Peak ' : '';
  return {
    ...verdict,
    limitIOverNDb: figures.limitIOverNDb,
    rejectionDb: figures.rejectionDb,
    rangeLossPercent: rangeLossPercent(study.radar.system, verdict.iOverNDb),
    pulse: figures.pulse,
    budget: [
      ...budgetLines(study, figures, { interferer, radar, extraLossDb }),
      line('Path loss', lossDb),
      total(figures.pulse ? 'Peak interference' : 'Interference', figures.noiseDbm + verdict.iOverNDb, 'dBm'),
      total(`${peak}I/N`, verdict.iOverNDb),
      total('Margin', verdict.marginDb),
    ],
  };
}
