/** Where on a polar grid the stations of a deployment may stand. */
import { between } from '../geo/geodesy.ts';
import { blend, normalOf, placeOf } from '../geo/sphere.ts';
import type { Study } from '../study/schema.ts';
import { type PolarGrid, rangeKmOf, sampleAt } from '../zones/field.ts';
import { shapeOf } from '../zones/moving/area-shape.ts';
import { PolarMap } from '../zones/polar-map.ts';
import type { Pace } from './tally.ts';

export interface DeploymentMask {
  /** 1 for each sample that is in the area, or nearest to its edge. Null where no area is given. */
  inside: Uint8Array | null;
  goesBeyond: boolean;
}

export async function deploymentMask(study: Study, grid: PolarGrid, pace: Pace): Promise<DeploymentMask> {
  const area = study.aggregate?.deployment?.area;
  if (!area) return { inside: null, goesBeyond: true };
  const shape = shapeOf({ ...study.radar, ...grid.centre, operatingArea: area });
  const map = new PolarMap(grid);
  const inside = new Uint8Array(grid.radials * grid.samples);
  const samples = Math.min(grid.samples, Math.ceil((shape.extentKm * 1000) / grid.sampleStepM));
  for (let radial = 0; radial < grid.radials; radial++) {
    for (let sample = 0; sample < samples; sample++) {
      if (shape.contains(placeOf(map.normalAt(radial, sample + 1)))) inside[radial * grid.samples + sample] = 1;
    }
    await pace(radial / grid.radials);
  }

  // Marking the edges too keeps an area that is smaller than a cell from falling between the samples.
  for (const line of shape.lines) {
    for (let i = 1; i < line.length; i++) {
      const lengthKm = between(line[i - 1], line[i]).distanceKm;
      if (between(grid.centre, line[i]).distanceKm > rangeKmOf(grid) + lengthKm) continue;
      const parts = Math.max(1, Math.ceil((2000 * lengthKm) / grid.sampleStepM));
      for (let part = 0; part < parts; part++) {
        const index = sampleAt(grid, placeOf(blend(normalOf(line[i - 1]), normalOf(line[i]), part / parts)));
        if (index >= 0) inside[index] = 1;
      }
      await pace(1);
    }
  }
  return { inside, goesBeyond: shape.extentKm > rangeKmOf(grid) };
}
