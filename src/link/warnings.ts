import { radarById } from '../radars/catalogue.ts';
import type { Warning } from '../warning.ts';
import type { BudgetFigures, LinkStudy } from './budget.ts';
import { RECOMMENDED_I_OVER_N_DB } from './defaults.ts';
import { figure } from './figure.ts';

/** Above about this duty, trials have shown targets lost at the levels of continuous interference (NTIA TR-06-444). */
const SAFE_DUTY_PERCENT = 1;

function criterionWarnings({ criterion }: LinkStudy, { pulse }: BudgetFigures): Warning[] {
  const iOverNDb = criterion?.iOverNDb ?? RECOMMENDED_I_OVER_N_DB;
  if (iOverNDb <= RECOMMENDED_I_OVER_N_DB) return [];
  if (!pulse) {
    return [
      {
        code: 'lax-criterion',
        message: `I/N = ${iOverNDb} dB allows more than the -6 dB that M.1463-3 recommends for continuous interference.`,
      },
    ];
  }
  const assumed = {
    code: 'pulsed-limit',
    message: `A peak I/N of ${iOverNDb} dB is the analyst's own assumption, not a figure of M.1463-3. It holds only for pulses that are out of step with the radar's.`,
  };
  if (pulse.dutyPercent <= SAFE_DUTY_PERCENT) return [assumed];
  const message = `The duty cycle is ${figure(pulse.dutyPercent, 3)} %. Above about 1 %, radars have lost targets from I/N = -6 dB.`;
  return [assumed, { code: 'pulsed-duty', message }];
}

function spectrumWarnings({ radar, interferer }: LinkStudy, { rejection }: BudgetFigures): Warning[] {
  const warnings: Warning[] = [];
  if (rejection.totalDb > rejection.onTuneDb && !interferer.emission?.mask) {
    warnings.push({
      code: 'assumed-mask',
      message: `Off-tune rejection rests on an assumed ${rejection.mask} mask. Give interferer.emission for the real one.`,
    });
  }
  if (
    rejection.totalDb > rejection.onTuneDb &&
    rejection.mask?.match(/digital|lte/) &&
    interferer.gainDbi === undefined
  ) {
    warnings.push({
      code: 'assumed-gain',
      message:
        "Limits on unwanted emissions apply at the transmitter's output, and 0 dBi was assumed. With more gain, less is rejected: give interferer.gainDbi.",
    });
  }
  const shortfallDb = 20 * Math.log10(radar.frequencyMHz / rejection.channelMHz);
  if (shortfallDb > 0.1) {
    warnings.push({
      code: 'lower-channel',
      message: `Paths are computed at ${radar.frequencyMHz} MHz, but the worst channel is at ${figure(rejection.channelMHz)} MHz, where free-space loss is ${shortfallDb.toFixed(1)} dB less. Study that frequency too.`,
    });
  }
  return warnings;
}

export function budgetWarnings(study: LinkStudy, figures: BudgetFigures): Warning[] {
  const warnings = [...criterionWarnings(study, figures), ...spectrumWarnings(study, figures)];
  if (study.interferer.clutter && radarById(study.radar.system).platform === 'airborne') {
    warnings.push({
      code: 'no-clutter',
      message: 'No clutter loss is credited: P.2108-1 has no model for paths to aircraft in this band.',
    });
  }
  return warnings;
}
