/** The built-in emission masks and IF response. M.1463-3 gives none: they are assumptions that a study may replace. */
import type { Interferer } from '../study/interferer.ts';
import type { StudyRadar } from '../study/radar.ts';
import { LINK_DEFAULTS } from './defaults.ts';
import { pulseTrainOf } from './pulses.ts';
import { againstLogOffset, type Curve, equivalentWidthMHz, type Mask, point } from './spectrum.ts';

export type MaskName = NonNullable<NonNullable<Interferer['emission']>['mask']>;

/** The bandwidths for which the 3GPP limits hold. */
export const MASK_BANDWIDTH_MHZ: Partial<Record<MaskName, [number, number]>> = {
  'lte-base': [5, 20],
  'lte-handset': [10, 10],
};

const NOTHING_DB = 300;

export function selectivityOf({ selectivity = {} }: StudyRadar, ifBandwidthMHz: number): Curve {
  if (selectivity.points?.length) return againstLogOffset(selectivity.points);
  const { slopeDbPerDecade = LINK_DEFAULTS.selectivitySlopeDbPerDecade, floorDb = LINK_DEFAULTS.selectivityFloorDb } =
    selectivity;
  const edgeMHz = ifBandwidthMHz / 2;
  // A gentle slope may not reach its floor within any offset that matters.
  const decades = Math.min((floorDb - 3) / slopeDbPerDecade, Math.log10(2000 / edgeMHz));
  return againstLogOffset([point(edgeMHz, 3), point(edgeMHz * 10 ** decades, 3 + slopeDbPerDecade * decades)]);
}

/** At the transmitter's output. */
export function transmitPowerDbm({ eirpDbm, gainDbi = 0, feederLossDb = 0 }: Interferer): number {
  return eirpDbm - gainDbi + feederLossDb;
}

/** A chirp widens the -40 dB width of a plain pulse by twice its sweep. */
function radarCurve(interferer: Interferer): Curve {
  const riseTimeUs = interferer.pulse?.riseTimeUs ?? LINK_DEFAULTS.riseTimeUs;
  const k = transmitPowerDbm(interferer) > 80 ? 6.2 : 7.6;
  const widthsMHz = (pulseTrainOf(interferer)?.pulses ?? []).map(
    ({ widthUs, chirpMHz = 0 }) => Math.min(k / Math.sqrt(widthUs * riseTimeUs), 64 / widthUs) + 2 * chirpMHz,
  );
  const edgeMHz = Math.max(interferer.bandwidthMHz, ...widthsMHz) / 2;
  return againstLogOffset([point(edgeMHz, 40), point(edgeMHz * 10 ** (20 / 30), 60)]);
}

/** `aclr` has no shape beyond its channel. */
export function maskOf(interferer: Interferer, name: MaskName): Mask {
  const { bandwidthMHz, emission = {} } = interferer;
  const edgeMHz = bandwidthMHz / 2;
  const densityDbmPerMHz = transmitPowerDbm(interferer) - 10 * Math.log10(bandwidthMHz);
  // A limit in dBm may lie above a weak signal's own density, which no emission does.
  const downDb = (dbmPerMHz: number) => Math.max(0, densityDbmPerMHz - dbmPerMHz);
  const limits = (...steps: [beyondEdgeMHz: number, dbmPerMHz: number][]) =>
    steps.map(([beyondMHz, level]) => point(edgeMHz + beyondMHz, downDb(level)));
  const finish = (curve: Curve, widthMHz: number, usualSpuriousDbmPerMHz?: number): Mask => {
    const spurious = emission.spuriousDbmPerMHz ?? usualSpuriousDbmPerMHz;
    const tail = spurious === undefined ? [] : [point(curve[curve.length - 1].offsetMHz, downDb(spurious))];
    return { curve: [...curve, ...tail], equivalentWidthMHz: widthMHz };
  };
  const { spuriousDbmPerMHz } = LINK_DEFAULTS;

  switch (name) {
    case 'rectangle':
    case 'aclr':
      return finish([point(edgeMHz, NOTHING_DB)], bandwidthMHz);
    case 'digital': {
      const curve = [
        point(0.55 * bandwidthMHz, 0),
        point(1.2 * bandwidthMHz, 25),
        point(1.8 * bandwidthMHz, 40),
        point(2.5 * bandwidthMHz, 40),
      ];
      return finish(curve, equivalentWidthMHz(curve), spuriousDbmPerMHz);
    }
    case 'lte-base':
      return finish(limits([0, 3], [5, -4], [10, -4]), bandwidthMHz, spuriousDbmPerMHz);
    case 'lte-handset': {
      const first = -18 - 10 * Math.log10(0.03);
      const curve = limits([0, first], [1, first], [1, -10], [5, -10], [5, -13], [10, -13], [10, -25], [15, -25]);
      return finish(curve, bandwidthMHz, spuriousDbmPerMHz);
    }
    case 'radar':
      return finish(radarCurve(interferer), bandwidthMHz);
    case 'points': {
      const points = emission.points ?? [];
      const curve = emission.logOffsets ? againstLogOffset(points) : points;
      return finish(curve, equivalentWidthMHz(curve));
    }
  }
}
