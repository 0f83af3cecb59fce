/** Shifts from older datums to WGS84. The EPSG tables that give projections leave most of them out. */
import { type LatLon, wrapAzimuthDeg } from '../../src/geo/geodesy.ts';
import tables from './epsg-tables.json' with { type: 'json' };
import { type Definition, plainName } from './methods.ts';

export interface DatumShift {
  datum: string;
  /** Three or seven parameters, as PROJ's +towgs84 takes them. */
  towgs84: string;
  /** Undefined outside the area that the shift was made for. */
  accuracyM: number | undefined;
}

/** Esri puts D_ before a datum's name. */
const plain = (name: string) => plainName(name.replace(/^D_/, ''));

const DATUMS = tables.datums.map((line) => {
  const [names, codes, ...shifts] = line.split(';');
  const [crsCode, datumCode, ...projected] = codes.split(' ').map(Number);
  return { names: names.split('|'), datumCode, crsCodes: [crsCode, ...projected], shifts };
});

/** The most accurate shift that was made for the place, or else the one made for the nearest area. */
export function datumShiftAt(
  { crsCode = 0, datumCode, name }: Definition['datum'],
  { lat, lon }: LatLon,
): DatumShift | undefined {
  const datum =
    DATUMS.find((each) => each.crsCodes.includes(crsCode) || each.datumCode === datumCode) ??
    DATUMS.find((each) => name && each.names.map(plain).includes(plain(name)));
  if (!datum) return undefined;
  const shifts = datum.shifts.map((shift) => {
    const words = shift.split(' ');
    const [west, south, east, north, accuracyM] = words.map(Number);
    const inLon = wrapAzimuthDeg(lon - west) <= (east < west ? east + 360 : east) - west;
    const lonDeg = inLon ? 0 : Math.min(wrapAzimuthDeg(west - lon), wrapAzimuthDeg(lon - east));
    return { towgs84: words[5], accuracyM, outsideDeg: Math.hypot(lonDeg, Math.max(0, south - lat, lat - north)) };
  });
  const [best] = shifts.sort((a, b) => a.outsideDeg - b.outsideDeg);
  return { datum: datum.names[0], towgs84: best.towgs84, accuracyM: best.outsideDeg ? undefined : best.accuracyM };
}
