/** A request for the loss on one path of the user's own, as the `loss` command takes it. */
import { z } from 'zod';
import { checkRange } from '../errors.ts';
import { slantKm } from '../link/terminals.ts';
import { MODEL_LABELS } from '../study/plan.ts';
import { PROPAGATION_DEFAULTS as DEFAULTS } from '../study/propagation-defaults.ts';
import { freeSpaceLossDb } from './free-space.ts';
import { p452Loss } from './p452/path.ts';
import { WORST_MONTH_PERCENT } from './p452/settings.ts';
import { P528_HEIGHT_M, p528Loss } from './p528/index.ts';

const ZONE_CODES = { A1: 1, A2: 2, B: 3 };
const numbers = z.array(z.number()).max(1_000_000);

// Ranges are left to the models, whose errors name them.
const common = {
  frequencyMHz: z.number(),
  timePercent: z.number().default(DEFAULTS.timePercent),
  polarization: z.enum(['vertical', 'horizontal']).default(DEFAULTS.polarization),
};
const groundEnd = z.strictObject({
  lat: z.number(),
  lon: z.number(),
  heightM: z.number(),
  gainDbi: z.number().optional(),
  coastKm: z.number().optional(),
});
const airEnd = z.strictObject({ heightM: z.number() });

export const REQUEST_SCHEMAS = {
  p452: z.strictObject({
    model: z.literal('p452'),
    ...common,
    worstMonth: z.boolean().optional(),
    deltaN: z.number().default(DEFAULTS.deltaN),
    n0: z.number().default(DEFAULTS.n0),
    pressureHpa: z.number().default(DEFAULTS.pressureHpa),
    temperatureC: z.number().default(DEFAULTS.temperatureC),
    tx: groundEnd,
    rx: groundEnd,
    profile: z.strictObject({
      distanceKm: numbers,
      heightM: numbers,
      coverM: numbers.optional(),
      zone: z.array(z.enum(['A1', 'A2', 'B'])),
    }),
  }),
  p528: z.strictObject({ model: z.literal('p528'), ...common, distanceKm: z.number(), tx: airEnd, rx: airEnd }),
  'free-space': z.strictObject({
    model: z.literal('free-space'),
    ...common,
    frequencyMHz: z.number().positive(),
    distanceKm: z.number().positive(),
    tx: airEnd.optional(),
    rx: airEnd.optional(),
  }),
};

export type LossRequest = z.infer<(typeof REQUEST_SCHEMAS)[keyof typeof REQUEST_SCHEMAS]>;

/** `lossDb`, the model and its edition, and the model's intermediate values. */
export function answerRequest(request: LossRequest): { lossDb: number; model: string; edition: string } {
  const named = { model: request.model, edition: MODEL_LABELS[request.model] };
  switch (request.model) {
    case 'p452': {
      const { min, max } = WORST_MONTH_PERCENT;
      if (request.worstMonth)
        checkRange('timePercent', request.timePercent, min, max, '%', 'P.452 for the worst month');
      const zone = request.profile.zone.map((name) => ZONE_CODES[name]);
      return { ...p452Loss({ ...request, profile: { ...request.profile, zone } }), ...named };
    }
    case 'p528':
      for (const end of ['tx', 'rx'] as const)
        checkRange(`${end}.heightM`, request[end].heightM, P528_HEIGHT_M.min, P528_HEIGHT_M.max, 'm', named.edition);
      return { ...p528Loss({ ...request, height1M: request.tx.heightM, height2M: request.rx.heightM }), ...named };
    case 'free-space': {
      const rangeKm = slantKm(request.distanceKm, request.tx?.heightM ?? 0, request.rx?.heightM ?? 0);
      return { lossDb: freeSpaceLossDb(rangeKm, request.frequencyMHz), ...named };
    }
  }
}
