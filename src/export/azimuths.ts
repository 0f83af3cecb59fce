/** The coordination contour as a table of bearings. */
import { formatDms } from '../geo/coordinates.ts';
import { destination, type LatLon } from '../geo/geodesy.ts';
import { DEFAULT_AZIMUTH_STEP_DEG } from '../study/filing.ts';
import { writeCsv } from '../text/csv.ts';
import type { ZoneResult } from '../zones/result.ts';
import { codesText, messagesText, nameOf } from './wording.ts';

export interface AzimuthRow extends LatLon {
  azimuthDeg: number;
  /** The greatest on any radial that the row stands for. */
  distanceKm: number;
  /** The lowest on those radials. */
  horizonElevationDeg: number;
  atRangeLimit: boolean;
}

export const azimuthStepOf = ({ study }: ZoneResult) => study.filing?.azimuthStepDeg ?? DEFAULT_AZIMUTH_STEP_DEG;

/** The values, on evenly spaced bearings, that lie within half a step of an azimuth or are the nearest to that span. */
function within(values: number[], azimuthDeg: number, stepDeg: number): number[] {
  const indexOf = (deg: number) => (deg / 360) * values.length;
  const first = Math.ceil(indexOf(azimuthDeg - stepDeg / 2) - 0.5);
  const last = Math.floor(indexOf(azimuthDeg + stepDeg / 2) + 0.5);
  return Array.from({ length: last - first + 1 }, (_, i) => values[(first + i + values.length) % values.length]);
}

export function isAtRangeLimit({ grid, warnings }: ZoneResult, distanceKm: number): boolean {
  return distanceKm >= grid.rangeKm - grid.sampleStepM / 2000 && warnings.some(({ code }) => code === 'range-limit');
}

export function azimuthRows(result: ZoneResult): AzimuthRow[] {
  const stepDeg = azimuthStepOf(result);
  return Array.from({ length: Math.ceil(360 / stepDeg - 1e-9) }, (_, i) => {
    const azimuthDeg = Number((i * stepDeg).toFixed(6));
    const distanceKm = Math.max(...within(result.envelopeKm, azimuthDeg, stepDeg));
    return {
      azimuthDeg,
      distanceKm,
      ...destination(result.centre, azimuthDeg, distanceKm),
      horizonElevationDeg: Math.min(...within(result.horizonElevationDeg, azimuthDeg, stepDeg)),
      atRangeLimit: isAtRangeLimit(result, distanceKm),
    };
  });
}

const HEADERS =
  'azimuth_deg distance_km lat lon lat_dms lon_dms horizon_elevation_deg at_range_limit study warning_codes warnings credits';

/** Each site's first row carries its warnings and credits in full. Without the byte-order mark Excel garbles °. */
export function azimuthCsv(results: ZoneResult[]): string {
  const rows = results.flatMap((result) =>
    azimuthRows(result).map(({ azimuthDeg, distanceKm, lat, lon, horizonElevationDeg, atRangeLimit }, i) => [
      azimuthDeg,
      distanceKm,
      Number(lat.toFixed(6)),
      Number(lon.toFixed(6)),
      formatDms(lat, 'lat'),
      formatDms(lon, 'lon'),
      Number(horizonElevationDeg.toFixed(2)),
      atRangeLimit ? 'yes' : 'no',
      nameOf(result),
      codesText(result.warnings),
      i === 0 ? messagesText(result.warnings) : '',
      i === 0 ? result.terrain.credits.join(' ') : '',
    ]),
  );
  return `\ufeff${writeCsv([HEADERS.split(' '), ...rows])}`;
}
