import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/errors.ts';
import { formatDms, parseCoordinate, parseLatLon } from '../../../src/geo/coordinates.ts';

describe('parseCoordinate', () => {
  test.each([
    ...['48.5125', '+48,5125', '48.5125°', '48.5125 N', 'n48.5125', '48.5125° North', '4.85125E+01', '４８.５１２５'],
    ...[`48°30'45"N`, '48° 30′ 45″ N', '48º30’45”N', `48°30'45''N`, '48˚30´45´´ N', `N 48° 30' 45.00"`, `48°30'45N`],
    ...['48 30 45', '48:30:45', '48-30-45.0 N', '48d30m45s', '48d 30m 45s N', '48 deg 30 min 45 sec N', '48D30M45SN'],
    ...[
      `48°30.75'N`,
      '48 30,75 N',
      'N48 30.75',
      '483045N',
      'N483045',
      '483045.00N',
      '4830.75N',
      '48N3045',
      `48N30'45"`,
    ],
    '\u200e48.5125\u00a0',
  ])('reads the latitude %s', (text) => {
    expect(parseCoordinate(text, 'lat')).toBe(48.5125);
  });

  test.each([
    '-4.2625',
    '−4,2625',
    '4.2625W',
    '004-15-45.0 W',
    '0041545W',
    '00415.75W',
    '004W1545',
    `-4°15'45"`,
    '- 4 15 45',
  ])('reads the longitude %s', (text) => expect(parseCoordinate(text, 'lon')).toBe(-4.2625));

  test.each([
    [`-0°30'`, 'lat', -0.5],
    ['0 30 00 S', 'lat', -0.5],
    ['1d03m45S', 'lat', -1.0625],
    ['1d03m45s', 'lat', 1.0625],
    ['010345S', 'lat', -1.0625],
    ['8E0045', 'lon', 8.0125],
    ['120E', 'lon', 120],
    ['180W', 'lon', -180],
    ['0 S', 'lat', 0],
  ])('gives %s its sign', (text, axis, degrees) => {
    expect(parseCoordinate(text, axis)).toBe(degrees);
  });

  test.each([
    ['148.2', 'lat', 'latitude 148.2 is outside -90 to 90. Are latitude and longitude swapped?'],
    ['4.26 W', 'lat', 'swapped'],
    ['279.3', 'lon', 'subtract 360'],
    ['5373000', 'lat', 'not grid metres'],
    ['-4.26 W', 'lon', 'both a sign and a hemisphere'],
    ['4.26 O', 'lon', 'ambiguous'],
    ['01D03M45S', 'lat', 'seconds or south'],
    ['48 60 00', 'lat', '60 minutes'],
    ['483075N', 'lat', '75 seconds'],
    ...['48.5 30', '48.30.45', '48° 45"', 'N48S', 'NaN', '0x10', "30'"].map((text) => [text, 'lat', 'cannot be read']),
    ['1e+999', 'lat', 'outside'],
    [' ', 'lon', 'longitude is missing'],
  ])('refuses %s', (text, axis, message) => {
    expect(() => parseCoordinate(text, axis)).toThrow(message);
  });
});

describe('parseLatLon', () => {
  test.each([
    ...[
      '48.5125,-4.2625',
      '48.5125 -4.2625',
      '(48.5125, -4.2625)',
      '48,5125; -4,2625',
      '48,5125 -4,2625',
      '48,5125, -4,2625',
    ],
    ...[`48°30'45"N 4°15'45"W`, `4°15'45"W, 48°30'45"N`, 'N48 30.75 W4 15.75', '483045N0041545W', '48 30 45 -4 15 45'],
    ...['48.5125N/4.2625W', '48.5125\t-4.2625', '48.5125 N, -4.2625'],
  ])('reads %s', (text) => {
    expect(parseLatLon(text)).toEqual({ lat: 48.5125, lon: -4.2625 });
  });

  test.each([
    ['48,5,4', 'ambiguous'],
    ['48 30 45', 'ambiguous'],
    ['48N30', 'cannot be read'],
    ['48.5', 'cannot be read'],
    ['48N 4S', 'cannot be read'],
    ['148.2, 10', 'swapped'],
  ])('refuses %s', (text, message) => {
    expect(() => parseLatLon(text)).toThrow(message);
  });
});

test('formatDms carries a rounded second, and never writes a negative zero', () => {
  expect(formatDms(-4.2625, 'lon')).toBe(`4°15'45.0"W`);
  expect(formatDms(47.99999, 'lat')).toBe(`48°00'00.0"N`);
  expect(formatDms(-1e-9, 'lat')).toBe(`0°00'00.0"N`);
});

test('what formatDms writes reads back within half a tenth of a second', () => {
  const degrees = (limit) => fc.double({ min: -limit, max: limit, noNaN: true });
  const property = fc.property(degrees(90), degrees(180), (lat, lon) => {
    const place = parseLatLon(`${formatDms(lat, 'lat')} ${formatDms(lon, 'lon')}`);
    expect(Math.max(Math.abs(place.lat - lat), Math.abs(place.lon - lon)) * 3600).toBeLessThan(0.0501);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('any text gives a place on the globe or an InputError', () => {
  const text = fc.string({ unit: fc.constantFrom(...`0123456789 .,-+°'":NSEWOdmse;`), maxLength: 16 });
  const property = fc.property(text, (written) => {
    for (const read of [() => parseCoordinate(written, 'lat'), () => parseLatLon(written).lat]) {
      let lat;
      try {
        lat = read();
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        continue;
      }
      expect(Math.abs(lat)).toBeLessThanOrEqual(90);
    }
  });
  fc.assert(property, { seed: 2, numRuns: 3000 });
});
