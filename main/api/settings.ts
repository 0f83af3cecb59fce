/** The preferences of the page. */
import { z } from 'zod';
import type { Store } from '../../db/store.ts';

const address = z.string().max(2000);
const isWebAddress = (text: string) => text === '' || (/^https?:\/\//i.test(text) && URL.canParse(text));
const WEB_ADDRESS = 'must start with http:// or https://';

export const settingsSchema = z.strictObject({
  theme: z.enum(['system', 'light', 'dark']),
  distanceUnit: z.enum(['km', 'NM', 'mi']),
  heightUnit: z.enum(['m', 'ft']),
  coordinates: z.enum(['decimal', 'dms']),
  autoCompute: z.boolean(),
  /** Empty for none. */
  tileUrl: address
    .refine(isWebAddress, WEB_ADDRESS)
    .refine(
      (url) => url === '' || ['{z}', '{x}', '{y}'].every((part) => url.includes(part)),
      'must hold {z}, {x} and {y}',
    ),
  tileCredit: z.string().max(300),
  /** Empty for the public Copernicus buckets. */
  terrainUrl: address.refine(isWebAddress, WEB_ADDRESS),
  layers: z.record(z.string().max(40), z.strictObject({ shown: z.boolean(), opacity: z.number().min(0).max(1) })),
  openStudyId: z.int().nullable(),
});

export type Settings = z.infer<typeof settingsSchema>;

const DEFAULTS: Settings = {
  theme: 'system',
  distanceUnit: 'km',
  heightUnit: 'm',
  coordinates: 'decimal',
  autoCompute: true,
  tileUrl: '',
  tileCredit: '',
  terrainUrl: '',
  layers: {},
  openStudyId: null,
};

export function settingsOf(store: Store): Settings {
  const saved = Object.entries(store.settings.all()).filter(([key]) => Object.hasOwn(DEFAULTS, key));
  return { ...DEFAULTS, ...Object.fromEntries(saved) };
}
