/** The EPSG tables of `geotiff-geokeys-to-proj4`. Its own type declarations do not resolve under Node's rules. */
import * as library from 'geotiff-geokeys-to-proj4';
import type { GeoKeys } from './crs.ts';

export const { toProj4 } = library as {
  toProj4(keys: GeoKeys): {
    proj4: string;
    conversionParameters: { x: number; y: number; z: number };
    errors: Record<string, unknown>;
  };
};
