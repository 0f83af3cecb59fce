/** GEOS as an independent judge of geometry. */
import initGeos from 'geos-wasm';
import { geojsonToGeosGeom } from 'geos-wasm/helpers';

const geos = await initGeos({ noticeHandler: () => {} });

function withGeometries(geometries, action) {
  const pointers = geometries.map((geometry) => geojsonToGeosGeom(geometry, geos));
  try {
    return action(...pointers);
  } finally {
    for (const pointer of pointers) geos.GEOSGeom_destroy(pointer);
  }
}

/** "Valid Geometry", or what is wrong and where. */
export const validity = (geometry) =>
  withGeometries([geometry], (pointer) => geos.Module.UTF8ToString(geos.GEOSisValidReason(pointer)));

export const covers = (outer, inner) =>
  inner.coordinates.length === 0 || withGeometries([outer, inner], (a, b) => geos.GEOSCovers(a, b) === 1);

/** For each place, whether the geometry holds it. */
export function holds(geometry, places) {
  if (geometry.coordinates.length === 0) return places.map(() => false);
  return withGeometries([geometry], (pointer) => {
    const prepared = geos.GEOSPrepare(pointer);
    const answers = places.map(({ lat, lon }) => geos.GEOSPreparedIntersectsXY(prepared, lon, lat) === 1);
    geos.GEOSPreparedGeom_destroy(prepared);
    return answers;
  });
}
