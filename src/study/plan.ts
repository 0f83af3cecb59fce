/** What a study asks of the propagation models, with its defaults filled in. */
import { pathGainsOf } from '../link/path-gains.ts';
import { kFromDeltaN } from '../propagation/horizon.ts';
import { P452_LABEL, type RadioSettings } from '../propagation/p452/settings.ts';
import { P528_LABEL } from '../propagation/p528/index.ts';
import { radarById } from '../radars/catalogue.ts';
import type { ZoneResult } from '../zones/result.ts';
import { PROPAGATION_DEFAULTS } from './propagation-defaults.ts';
import type { Study } from './schema.ts';

export type Model = ZoneResult['model'];

export const MODEL_LABELS = {
  p452: P452_LABEL,
  p528: P528_LABEL,
  'free-space': 'Free space (Rec. ITU-R P.525)',
};

/** No mast is this tall, so an interferer at this height or more flies. */
const AIRBORNE_HEIGHT_M = 1000;

function isAirborne({ radar, interferer }: Study): boolean {
  return (
    radarById(radar.system).platform === 'airborne' ||
    interferer.altitudeM !== undefined ||
    interferer.preset === 'drone-video' ||
    (interferer.antennaHeightM ?? 0) >= AIRBORNE_HEIGHT_M
  );
}

export function modelOf(study: Study): Model {
  const id = study.propagation?.model ?? (isAirborne(study) ? 'p528' : 'p452');
  const shielded = id === 'p528' && study.propagation?.terrainShielding;
  return {
    id,
    label: shielded ? `${MODEL_LABELS[id]} with Standoff's own terrain shielding` : MODEL_LABELS[id],
    timePercent: study.propagation?.timePercent ?? PROPAGATION_DEFAULTS.timePercent,
  };
}

/** Paths are computed at the radar's frequency, since that is the part of an emission that reaches its IF. */
export function radioOf({ radar, propagation }: Study): RadioSettings {
  return {
    frequencyMHz: radar.frequencyMHz,
    polarization: propagation?.polarization ?? PROPAGATION_DEFAULTS.polarization,
    deltaN: propagation?.deltaN ?? PROPAGATION_DEFAULTS.deltaN,
    n0: propagation?.n0 ?? PROPAGATION_DEFAULTS.n0,
    pressureHpa: propagation?.pressureHpa ?? PROPAGATION_DEFAULTS.pressureHpa,
    temperatureC: propagation?.temperatureC ?? PROPAGATION_DEFAULTS.temperatureC,
  };
}

export function atTimePercent(study: Study, timePercent: number): Study {
  return { ...study, propagation: { ...study.propagation, timePercent } };
}

export function hasTerrain(study: Study): boolean {
  return (study.terrain?.length ?? 0) > 0;
}

export function isLandOnly(study: Study): boolean {
  return study.interferer.placement === 'land';
}

/** Whether the loss depends on what lies between the two ends, and not just on their distance and heights. */
export function followsProfile(study: Study): boolean {
  const { id } = modelOf(study);
  return id === 'p452' || (id === 'p528' && study.propagation?.terrainShielding === true);
}

/** Studies with equal keys have the same loss at every place. Power, bandwidth and criterion are not part of it. */
export function fieldKey(study: Study): string {
  const { radar, interferer, propagation, grid } = study;
  return JSON.stringify([
    [radar.lat, radar.lon, radar.antennaHeightM, radar.altitudeM, radar.operatingArea],
    [interferer.antennaHeightM, interferer.altitudeM, pathGainsOf(study).key],
    [modelOf(study), radioOf(study), propagation?.worstMonth ?? false, propagation?.refractivityMaps],
    study.terrain ?? [],
    [grid?.rangeKm, grid?.radials, grid?.profileStepM, grid?.sampleStepM, grid?.areaStepKm, grid?.areaMarginDb],
  ]);
}

/** The earth-radius factor for horizons and lines of sight: 4/3, unless the study gives ΔN. */
export function horizonK({ propagation }: Study): number {
  return propagation?.deltaN === undefined ? 4 / 3 : kFromDeltaN(propagation.deltaN);
}
