import { group, quantity } from './fields.ts';

export const criterionSchema = group(
  {
    iOverNDb: quantity(-60, 80, {
      title: 'I/N limit',
      unit: 'dB',
      description: 'M.1463-3 recommends -6 dB for the sum of all continuous interference.',
      fallback: -6,
    }).optional(),
  },
  { title: 'Criterion', description: 'How much interference the radar may receive.' },
);
