import { RECOMMENDED_I_OVER_N_DB } from '../link/defaults.ts';
import { group, quantity } from './fields.ts';

export const criterionSchema = group(
  {
    iOverNDb: quantity(-60, 80, {
      title: 'I/N limit',
      unit: 'dB',
      description:
        'M.1463-3 recommends -6 dB for the sum of all continuous interference. Pulses may have more only below 5 % duty.',
      fallback: RECOMMENDED_I_OVER_N_DB,
    }).optional(),
    sharePercent: quantity(0.001, 100, {
      title: 'Share',
      unit: '%',
      description: 'The part of that limit which this interferer, or this aggregate, may use.',
      fallback: 100,
    }).optional(),
    safetyMarginDb: quantity(0, 40, {
      title: 'Safety margin',
      unit: 'dB',
      description: 'Taken off the I/N limit.',
      fallback: 0,
    }).optional(),
  },
  { title: 'Criterion', description: 'How much interference the radar may receive.' },
);
