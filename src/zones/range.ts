/** How far out a zone must be looked for. */

import { SEA } from '../geo/climate-zones.ts';
import { pathGainsOf } from '../link/path-gains.ts';
import { heightOverSphere } from '../link/terminals.ts';
import { greatest } from '../numbers.ts';
import { freeSpaceLossDb } from '../propagation/free-space.ts';
import { p452Loss } from '../propagation/p452/path.ts';
import { P528_HEIGHT_M, p528Loss } from '../propagation/p528/index.ts';
import { MAX_RANGE_KM } from '../study/grid.ts';
import { hasTerrain, modelOf, radioOf } from '../study/plan.ts';
import type { Study } from '../study/schema.ts';
import { reachOf } from './envelope.ts';
import type { LossField } from './field.ts';
import { modelledInterferer } from './sweep/fill-radial.ts';

/** Chosen ranges are these round figures, so that a small change of power finds its loss field still kept. */
const RANGES_KM = [0.01, 0.1, 1, 10, 100, 1000]
  .flatMap((decade) => [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8].map((step) => Number((step * decade).toPrecision(2))))
  .filter((rangeKm) => rangeKm <= MAX_RANGE_KM);

export function roundRangeKm(atLeastKm: number): number {
  return RANGES_KM.find((rangeKm) => rangeKm >= atLeastKm) ?? MAX_RANGE_KM;
}

/** Where there is terrain, an interferer may stand on a summit this high. */
export const SUMMIT_M = 7000;
/** Neither model falls further below free space than this. */
const ENHANCEMENT_DB = 15;

/** The loss over open sea, where nothing is in the way and ducts are at their commonest. */
function openSeaLossDb(study: Study, distanceKm: number, radarM: number, interfererM: number): number {
  const { id, timePercent } = modelOf(study);
  const radio = radioOf(study);
  if (id === 'free-space') return freeSpaceLossDb(distanceKm, radio.frequencyMHz);
  if (id === 'p528') {
    return p528Loss({ ...radio, timePercent, distanceKm, height1M: radarM, height2M: interfererM }).lossDb;
  }
  const points = 201;
  const { lat, lon } = study.radar;
  return p452Loss({
    ...radio,
    timePercent,
    worstMonth: study.propagation?.worstMonth,
    tx: { lat: 0, lon, heightM: interfererM },
    rx: { lat, lon, heightM: radarM },
    profile: {
      distanceKm: Array.from({ length: points }, (_, i) => (distanceKm * i) / (points - 1)),
      heightM: new Float64Array(points),
      zone: new Uint8Array(points).fill(SEA),
    },
  }).lossDb;
}

/** A round range beyond which even an open sea path, from a mast or from a summit, has 3 dB to spare. */
export function outerBoundKm(study: Study, groundM: number, requiredLossDb: number): number {
  const gains = pathGainsOf(study);
  const interferer = modelledInterferer(study, gains);
  const radarM = heightOverSphere(study.radar, groundM);
  const heightsM = (hasTerrain(study) ? [0, SUMMIT_M] : [0]).map((m) =>
    Math.min(P528_HEIGHT_M.max, heightOverSphere(interferer, m)),
  );
  const nearlyFails = (rangeKm: number) =>
    freeSpaceLossDb(rangeKm, study.radar.frequencyMHz) - ENHANCEMENT_DB < requiredLossDb &&
    heightsM.some((heightM) => openSeaLossDb(study, rangeKm, radarM, heightM) < requiredLossDb + 3);
  const boundKm = RANGES_KM[RANGES_KM.findLastIndex(nearlyFails) + 1] ?? MAX_RANGE_KM;
  // Overhead, an aircraft can enter a beam that points upward, and meet more gain than the budget's.
  return gains.uniform ? boundKm : Math.max(boundKm, roundRangeKm((2.5 * heightsM[0]) / 1000));
}

/** A round range that holds all that comes within 10 dB of failing in a coarse first sweep. */
export function probedRangeKm(probe: LossField, requiredLossDb: number, landOnly: boolean): number {
  const steps = greatest(reachOf(probe, requiredLossDb + 10, landOnly));
  return roundRangeKm((1.06 * (steps + 2) * probe.sampleStepM) / 1000);
}

/** Whether the zone may go on beyond the field. Over terrain it comes and goes, so the last twentieth counts. */
export function reachesRim(study: Study, field: LossField, requiredLossDb: number, landOnly: boolean): boolean {
  const rimSteps = hasTerrain(study) ? Math.floor(0.95 * field.samples) : field.samples;
  return reachOf(field, requiredLossDb, landOnly).some((steps) => steps > rimSteps);
}
