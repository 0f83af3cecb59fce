/** An outline that crosses itself has no one inside, and the ground that it loops twice would be left out unseen. */
import { featureCollection, lineIntersect, lineString } from '@turf/turf';
import type { LineString, Position } from 'geojson';
import { InputError } from '../../errors.ts';
import { wrapSignedDeg } from '../../geo/geodesy.ts';
import type { Area } from '../../study/area.ts';
import { areaParts } from '../../study/area-parts.ts';
import { unwrapped } from './area-shape.ts';

function crossingOf(ring: Position[]): Position | undefined {
  const line = unwrapped(ring);
  if (line.length < 4) return undefined;
  const crossings = lineIntersect(lineString(line), featureCollection<LineString>([]), {
    ignoreSelfIntersections: false,
  });
  return crossings.features[0]?.geometry.coordinates;
}

/** `key` is where the study holds the area. A track may cross itself. */
export function refuseCrossedOutline(area: Area, key: string): void {
  for (const ring of areaParts(area).polygons.flat()) {
    const crossing = crossingOf(ring);
    if (!crossing) continue;
    const place = `latitude ${crossing[1].toFixed(4)}, longitude ${wrapSignedDeg(crossing[0]).toFixed(4)}`;
    throw new InputError(`${key}: the outline crosses itself at ${place}. Put its points in order round the area.`);
  }
}
