/** What the pictures of the loss field show, and in which colours. */
import { computed } from '@preact/signals';
import { type LossField, MECHANISM_BITS, MECHANISMS, totalLossDb } from '../../src/zones/field.ts';
import { picture } from '../state/map-view.ts';
import { fixed, spelledOut } from '../state/units.ts';
import { live, shown } from '../state/zone.ts';

/** ColorBrewer's red to blue, which all kinds of colour vision can read. The break lies between the fourth and fifth. */
const DIVERGING = ['#67001f', '#b2182b', '#d6604d', '#f4a582', '#d1e5f0', '#92c5de', '#4393c3', '#2166ac'];
/** Viridis. */
const RISING = ['#440154', '#46327e', '#365c8d', '#277f8e', '#1fa187', '#4ac16d', '#a0da39', '#fde725'];
const MECHANISM_COLOURS = ['#f0e442', '#e69f00', '#009e73', '#cc79a7', '#0072b2'];
const STEP_DB = 10;

export interface PictureScale {
  title: string;
  colours: string[];
  /** One for each colour, or with `isRamp` one between each two. */
  labels: string[];
  isRamp: boolean;
  /** An index into `colours`. */
  classOf(field: LossField, sample: number): number;
}

export const shownBudget = computed(() => live.value?.budget ?? shown.value?.result.budget ?? null);

/** Classes of loss in steps about `middleDb`, with the least loss first. */
function ramp(title: string, colours: string[], middleDb: number, valueAt: (lossDb: number) => number): PictureScale {
  const half = colours.length / 2;
  const edges = colours.slice(1).map((_, i) => valueAt(middleDb + (i + 1 - half) * STEP_DB));
  return {
    title,
    colours,
    labels: edges.map((value) => fixed(value, Math.abs(value - Math.round(value)) < 0.05 ? 0 : 1)),
    isRamp: true,
    classOf: (field, sample) =>
      Math.max(0, Math.min(colours.length - 1, half + Math.floor((totalLossDb(field, sample) - middleDb) / STEP_DB))),
  };
}

export const pictureScale = computed((): PictureScale | null => {
  if (picture.value === null || !shownBudget.value) return null;
  const { limitIOverNDb, noiseLimitedLossDb, requiredLossDb, eirpDbm } = shownBudget.value;
  switch (picture.value) {
    case 'iOverN':
      return ramp('I/N, dB', DIVERGING, noiseLimitedLossDb, (lossDb) => limitIOverNDb + noiseLimitedLossDb - lossDb);
    case 'maxEirp': {
      const middleDb = requiredLossDb + STEP_DB * Math.round(eirpDbm / STEP_DB) - eirpDbm;
      return ramp('Greatest allowed e.i.r.p., dBm', RISING, middleDb, (lossDb) => eirpDbm + lossDb - requiredLossDb);
    }
    case 'mechanism':
      return {
        title: 'Ruling mechanism',
        colours: MECHANISM_COLOURS,
        labels: MECHANISMS.map(spelledOut),
        isRamp: false,
        classOf: ({ flags }, sample) => flags[sample] & MECHANISM_BITS,
      };
  }
});
