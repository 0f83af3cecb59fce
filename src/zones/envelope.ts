import type { MultiPolygon } from 'geojson';
import { cutAtAntimeridian } from '../geo/antimeridian.ts';
import type { LatLon } from '../geo/geodesy.ts';
import { fails, outwardCrossing, withEnoughRadials } from './failing.ts';
import type { LossField, PolarGrid } from './field.ts';
import { PolarMap } from './polar-map.ts';
import { RIM_FRACTION } from './trace.ts';

/** The star-shaped polygon that reaches this many steps along each radial. */
function star(grid: PolarGrid, reachSteps: number[]): MultiPolygon {
  // Azimuths run clockwise, and a shell must run the other way.
  const ring = reachSteps.map((steps, radial) => [radial, steps]).reverse();
  return { type: 'MultiPolygon', coordinates: cutAtAntimeridian([new PolarMap(grid).positions(ring.flat())]) };
}

export function disc(centre: LatLon, radiusKm: number): MultiPolygon {
  const radials = 720;
  return star({ centre, radials, samples: 1, sampleStepM: radiusKm * 1000 }, new Array(radials).fill(1));
}

/** How many steps the zone reaches along each radial, and 0 where nothing fails. */
export function reachOf(field: LossField, requiredLossDb: number, landOnly: boolean): number[] {
  const crossing = outwardCrossing(field, requiredLossDb, landOnly);
  return Array.from({ length: field.radials }, (_, radial) => {
    for (let row = field.samples; row > 0; row--) {
      const index = radial * field.samples + row - 1;
      if (!fails(field, index, requiredLossDb, landOnly)) continue;
      return row + (row === field.samples ? RIM_FRACTION : crossing(index, index + 1));
    }
    return 0;
  });
}

/** The farthest failing distance on each bearing, and a polygon through them that holds the whole zone. */
export function envelopeOf(coarse: LossField, requiredLossDb: number, landOnly: boolean) {
  const field = withEnoughRadials(coarse, landOnly);
  const reach = reachOf(field, requiredLossDb, landOnly);
  // The zone spreads from a radial nearly as far as the next, so each vertex takes the farthest of three. The rest
  // is room for rounding, and for the first step, which is inside on every bearing.
  const widened = reach.map(
    (steps, i) => Math.max(reach.at(i - 1) ?? 0, steps, reach[(i + 1) % reach.length], 1) + 0.02,
  );
  const empty: MultiPolygon = { type: 'MultiPolygon', coordinates: [] };
  return {
    envelopeKm: reach.map((steps) => Math.ceil(steps * field.sampleStepM) / 1000),
    geometry: reach.some((steps) => steps > 0) ? star(field, widened) : empty,
  };
}
