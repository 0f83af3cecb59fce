/** What the schema cannot see: keys that conflict, and the ranges of the propagation models. */
import { between } from '../geo/geodesy.ts';
import { P452_LABEL, P452_TIME_PERCENT, WORST_MONTH_PERCENT } from '../propagation/p452/settings.ts';
import { P528_HEIGHT_M, P528_LABEL, P528_TIME_PERCENT } from '../propagation/p528/index.ts';
import { MAX_AREA_VERTICES } from './area.ts';
import { areaParts } from './area-parts.ts';
import { modelOf } from './plan.ts';
import type { Study } from './schema.ts';
import type { Problem } from './schema-problems.ts';

const MAX_AREA_EXTENT_KM = 1500;

function* timeProblems(study: Study): Generator<Problem> {
  const { propagation = {} } = study;
  const model = modelOf(study);
  const [range, source] =
    model.id === 'p528'
      ? [P528_TIME_PERCENT, P528_LABEL]
      : propagation.worstMonth
        ? [WORST_MONTH_PERCENT, `${P452_LABEL} for the worst month`]
        : [P452_TIME_PERCENT, P452_LABEL];
  if (model.id === 'free-space') return;
  const percents = [model.timePercent, ...(propagation.otherTimePercents ?? [])];
  for (const [i, percent] of percents.entries()) {
    if (percent >= range.min && percent <= range.max) continue;
    yield {
      path: i === 0 ? 'propagation.timePercent' : `propagation.otherTimePercents.${i - 1}`,
      message: `${percent} is outside ${range.min} to ${range.max} %, the range of ${source}.`,
    };
  }
}

function* modelProblems(study: Study): Generator<Problem> {
  const { propagation = {} } = study;
  const { id } = modelOf(study);
  if (propagation.worstMonth && id !== 'p452') {
    yield { path: 'propagation.worstMonth', message: 'only P.452 converts to the worst month.' };
  }
  if (propagation.terrainShielding && id !== 'p528') {
    yield { path: 'propagation.terrainShielding', message: 'this is an option of the p528 model only.' };
  }
  if (propagation.otherTimePercents?.length && id === 'free-space') {
    yield { path: 'propagation.otherTimePercents', message: 'free-space loss does not vary with time.' };
  }
  if (propagation.refractivityMaps && (propagation.deltaN !== undefined || propagation.n0 !== undefined)) {
    yield { path: 'propagation.refractivityMaps', message: 'give either the maps or deltaN and n0, not both.' };
  }
  if (id !== 'p528') return;
  for (const end of ['radar', 'interferer'] as const) {
    for (const key of ['antennaHeightM', 'altitudeM'] as const) {
      const heightM = study[end][key];
      if (heightM === undefined || heightM >= P528_HEIGHT_M.min) continue;
      yield {
        path: `${end}.${key}`,
        message: `${heightM} is outside ${P528_HEIGHT_M.min} to ${P528_HEIGHT_M.max} m, the range of ${P528_LABEL}.`,
      };
    }
  }
}

function* areaProblems({ radar }: Study): Generator<Problem> {
  if (!radar.operatingArea) return;
  const path = 'radar.operatingArea';
  const { polygons, tracks } = areaParts(radar.operatingArea);
  const vertices = [...polygons.flat(), ...tracks].flat();
  if (vertices.length > MAX_AREA_VERTICES) {
    yield { path, message: `${vertices.length} vertices are over the limit of ${MAX_AREA_VERTICES}.` };
    return;
  }
  if (polygons.flat().some((ring) => ring[0][0] !== ring.at(-1)?.[0] || ring[0][1] !== ring.at(-1)?.[1])) {
    yield { path, message: 'a ring is not closed: its last position must repeat its first.' };
  }
  const far = vertices.find(([lon, lat]) => between(radar, { lat, lon }).distanceKm > MAX_AREA_EXTENT_KM);
  if (far) {
    yield {
      path,
      message: `[${far}] is more than ${MAX_AREA_EXTENT_KM} km from radar.lat and radar.lon. GeoJSON gives the longitude first.`,
    };
  }
}

export function propagationProblems(study: Study): Problem[] {
  const problems = [...timeProblems(study), ...modelProblems(study), ...areaProblems(study)];
  const sight = study.contours?.lineOfSight;
  if (sight && sight.antennaHeightM !== undefined && sight.altitudeM !== undefined) {
    problems.push({ path: 'contours.lineOfSight', message: 'give antennaHeightM or altitudeM, not both.' });
  }
  return problems;
}
