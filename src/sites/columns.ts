/** The columns of a site list. A list of stations shares the first four. */
import { InputError } from '../errors.ts';
import { SITE_RANGES } from './site.ts';
import { systemNamed } from './system.ts';
import type { Column } from './table/types.ts';

const names = (list: string) => list.split(', ');

function atMost(maxLength: number, label: string): (text: string) => string {
  return (text) => {
    if (text.length > maxLength) throw new InputError(`${label} is over ${maxLength} characters long.`);
    return text.normalize('NFC');
  };
}

export const NAME_COLUMN = {
  key: 'name',
  label: 'name',
  kind: 'text',
  names: names(
    'name, site name, station name, radar name, location name, site, station, nom, nom du site, nombre, nome, naam, ' +
      'standort, bezeichnung, title, label, location, facility, place, radar, call sign, site id, station id, ident, id',
  ),
  parse: atMost(200, 'name'),
} as const satisfies Column;

export const LAT_COLUMN = {
  key: 'lat',
  label: 'latitude',
  kind: 'lat',
  required: true,
  names: names('latitude, lat, latitud, latitudine, breite, breitengrad, y, y coord, point y'),
} as const satisfies Column;

export const LON_COLUMN = {
  key: 'lon',
  label: 'longitude',
  kind: 'lon',
  required: true,
  names: names('longitude, lon, long, lng, longitud, longitudine, länge, laenge, längengrad, x, x coord, point x'),
} as const satisfies Column;

export const ANTENNA_HEIGHT_COLUMN = {
  key: 'antennaHeightM',
  kind: 'number',
  ...SITE_RANGES.antennaHeightM,
  names: names(
    'antenna height, antenna height agl, antenna height above ground, antenna height above ground level, antenna agl, ' +
      'ant height, ant height agl, ant ht, ant hgt, antenna ht, height agl, height above ground, ' +
      'height above ground level, agl, agl height, altitude agl, antennenhöhe, antennenhoehe, hauteur antenne, ' +
      'altura antena, mast height, tower height, height, hgt, ht, hauteur, altura',
  ),
} as const satisfies Column;

export const SITE_COLUMNS = [
  NAME_COLUMN,
  LAT_COLUMN,
  LON_COLUMN,
  {
    key: 'system',
    label: 'system',
    kind: 'text',
    names: names(
      'system, radar system, system id, system type, radar type, itu system, M.1463 system, système, sistema',
    ),
    vague: {
      names: names('type, typ, radar, model'),
      test: (text) => /\D/.test(text) && systemNamed(text) !== undefined,
    },
  },
  ANTENNA_HEIGHT_COLUMN,
  {
    key: 'altitudeM',
    kind: 'number',
    ...SITE_RANGES.altitudeM,
    // "Elevation" is left out: it is the ground's, and an antenna put there would give too small a zone.
    names: names(
      'antenna altitude, antenna height amsl, antenna height asl, antenna height msl, antenna height above sea level, ' +
        'altitude amsl, altitude asl, altitude msl, height amsl, height asl, height msl, height above sea level, ' +
        'altitude, alt, altitud',
    ),
  },
  {
    key: 'frequencyMHz',
    kind: 'number',
    ...SITE_RANGES.frequencyMHz,
    names: names(
      'frequency, freq, centre frequency, center frequency, centre freq, center freq, operating frequency, ' +
        'carrier frequency, radar frequency, rx frequency, rx freq, tx frequency, tx freq, fréquence, frequenz, frecuencia, f',
    ),
  },
  {
    key: 'notes',
    label: 'notes',
    kind: 'text',
    names: names('notes, note, remarks, remark, comments, comment, description'),
  },
] as const satisfies readonly Column[];
