/** GEOS, compiled to WebAssembly. Its geometries live outside JavaScript's heap and must be freed. */
import type { Geometry, MultiPolygon, Position } from 'geojson';
import initGeos from 'geos-wasm';
import { geojsonToGeosGeom, geosGeomToGeojson } from 'geos-wasm/helpers';

type Geos = Awaited<ReturnType<typeof initGeos>>;
export type Pointer = ReturnType<typeof geojsonToGeosGeom>;

export interface Workbench {
  geos: Geos;
  /** Checks what GEOS returned, and frees it when the work ends. */
  own(pointer: Pointer): Pointer;
  read(geometry: Geometry): Pointer;
  /** The polygons of a geometry, wound as RFC 7946 says. */
  write(pointer: Pointer): MultiPolygon;
}

let loading: Promise<Geos> | undefined;
let lastError = '';

function polygonsOf(geometry: Geometry): Position[][][] {
  if (geometry.type === 'GeometryCollection') return geometry.geometries.flatMap(polygonsOf);
  if (geometry.type === 'Polygon') return geometry.coordinates.length > 0 ? [geometry.coordinates] : [];
  return geometry.type === 'MultiPolygon' ? geometry.coordinates : [];
}

export async function withGeos<T>(work: (bench: Workbench) => T): Promise<T> {
  loading ??= initGeos({
    noticeHandler: () => {},
    errorHandler: (message) => {
      lastError = message;
    },
  });
  const geos = await loading;
  const owned: Pointer[] = [];
  const own = (pointer: Pointer) => {
    if (!pointer) throw new Error(`A polygon operation failed: ${lastError}`);
    owned.push(pointer);
    return pointer;
  };
  const write = (pointer: Pointer): MultiPolygon => {
    geos.GEOSOrientPolygons(pointer, 0);
    return { type: 'MultiPolygon', coordinates: polygonsOf(geosGeomToGeojson(pointer, geos) as Geometry) };
  };
  try {
    return work({ geos, own, write, read: (geometry) => own(geojsonToGeosGeom(geometry, geos)) });
  } finally {
    for (const pointer of owned) geos.GEOSGeom_destroy(pointer);
  }
}
