/** Set operations on zones, in the plane of longitude and latitude, where RFC 7946 draws its edges. */
import type { MultiPolygon } from 'geojson';
import { areaKm2 } from '../geo/geodesy.ts';
import { withGeos } from './overlay-geos.ts';

export { limitVertices } from './overlay-limit.ts';

export function unite(zones: MultiPolygon[]): Promise<MultiPolygon> {
  return withGeos(({ geos, own, read, write }) => {
    const geometries = zones.filter((zone) => zone.coordinates.length > 0);
    return write(own(geos.GEOSUnaryUnion(read({ type: 'GeometryCollection', geometries }))));
  });
}

export function subtract(zone: MultiPolygon, removed: MultiPolygon): Promise<MultiPolygon> {
  return withGeos(({ geos, own, read, write }) => write(own(geos.GEOSDifference(read(zone), read(removed)))));
}

/** For a zone with long edges, which `areaKm2` would take for geodesics. */
export function straightEdgedAreaKm2(zone: MultiPolygon): Promise<number> {
  return withGeos(({ geos, own, read, write }) => areaKm2(write(own(geos.GEOSDensify(read(zone), 0.04)))));
}

/** For each of `others`, whether it shares a point with the zone. */
export function meets(zone: MultiPolygon, others: MultiPolygon[]): Promise<boolean[]> {
  return withGeos(({ geos, read }) => {
    const prepared = geos.GEOSPrepare(read(zone));
    try {
      // GEOS answers 2 when it cannot tell, and that counts as meeting.
      return others.map((other) => geos.GEOSPreparedIntersects(prepared, read(other)) !== 0);
    } finally {
      geos.GEOSPreparedGeom_destroy(prepared);
    }
  });
}
