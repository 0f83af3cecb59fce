/** An operating area as it is shown: wound and cut as RFC 7946 says, however it was drawn. */
import type { Position } from 'geojson';
import { cutAtAntimeridian, cutLineAtAntimeridian } from '../../geo/antimeridian.ts';
import { wrapSignedDeg } from '../../geo/geodesy.ts';
import { areaParts } from '../../study/area-parts.ts';
import type { Study } from '../../study/schema.ts';
import type { ZoneFeature } from '../result.ts';
import { densified } from './area-shape.ts';

const LIMIT_DEG = 180 - 1e-9;

/** Within ±180°, and just off that line on the side that it was given. */
function wrapped([lon, lat]: Position): Position {
  return [Math.max(-LIMIT_DEG, Math.min(LIMIT_DEG, Math.abs(lon) > 180 + 1e-9 ? wrapSignedDeg(lon) : lon)), lat];
}

function wound(ring: Position[], anticlockwise: boolean): Position[] {
  const dense = densified(ring);
  const twiceArea = dense.slice(1).reduce((sum, [x, y], i) => sum + (dense[i][0] - x) * (dense[i][1] + y), 0);
  const open = dense.slice(0, -1).map(wrapped);
  const closed = [...open, open[0]];
  return twiceArea > 0 === anticlockwise ? closed : closed.reverse();
}

export function operatingAreaFeatures({ operatingArea }: Study['radar']): ZoneFeature[] {
  if (!operatingArea) return [];
  const { polygons, tracks } = areaParts(operatingArea);
  // Polygons may overlap, which one MultiPolygon may not, so each is a feature.
  const features = polygons.map(
    (rings): ZoneFeature => ({
      type: 'Feature',
      properties: { kind: 'operating-area', label: 'Operating area' },
      geometry: { type: 'MultiPolygon', coordinates: cutAtAntimeridian(rings.map((ring, i) => wound(ring, i === 0))) },
    }),
  );
  if (tracks.length > 0) {
    const coordinates = tracks.flatMap((track) => cutLineAtAntimeridian(densified(track).map(wrapped)));
    features.push({
      type: 'Feature',
      properties: { kind: 'operating-area', label: 'Track' },
      geometry: { type: 'MultiLineString', coordinates },
    });
  }
  return features;
}
