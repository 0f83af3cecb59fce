import { between } from '../../src/geo/geodesy.ts';
import { budgetOf } from '../../src/link/budget.ts';
import { MAX_RANGE_KM } from '../../src/study/grid.ts';
import type { Study } from '../../src/study/schema.ts';
import { outerBoundKm } from '../../src/zones/range.ts';
import { partsAt } from './areas.ts';
import { fits, shown } from './zone.ts';

/** How far from its site the open study needs terrain. Until it has been computed on terrain, this errs far out. */
export function terrainRangeKm(study: Study): number {
  const result = fits.value && study.terrain ? shown.value?.result : undefined;
  const boundKm = () => outerBoundKm({ ...study, terrain: ['any'] }, 0, budgetOf(study).requiredLossDb);
  const { polygons, tracks } = partsAt('radar.operatingArea');
  const reachesKm = [...polygons.flat(2), ...tracks.flat()].map(
    ([lon, lat]) => between(study.radar, { lat, lon }).distanceKm,
  );
  return Math.min(
    MAX_RANGE_KM,
    Math.ceil((study.grid?.rangeKm ?? result?.grid.rangeKm ?? boundKm()) + Math.max(0, ...reachesKm)),
  );
}
