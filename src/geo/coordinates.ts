/** Coordinates as people write them: decimal degrees, degrees and minutes, or degrees, minutes and seconds. */
import { InputError } from '../errors.ts';
import type { LatLon } from './geodesy.ts';

export type Axis = 'lat' | 'lon';

const AXES = {
  lat: { name: 'latitude', limit: 90, letters: 'NS', example: `48.5125 or 48°30'45"N` },
  lon: { name: 'longitude', limit: 180, letters: 'EW', example: `-4.2625 or 4°15'45"W` },
};
const MAX_LENGTH = 120;
const SWAPPED = 'Are latitude and longitude swapped?';

const NUMBER = String.raw`(\d+(?:[.,]\d*)?|[.,]\d+)`;
const PARTS = new RegExp(`^${NUMBER}(?:(?: ?[°:_-] ?| )${NUMBER}(?:(?: ?[':_-] ?| )${NUMBER} ?"?| ?')?| ?°)?$`);
/** 8E00 is east, in the ITU's spelling, so an exponent needs a sign of its own or a fraction before it. */
const SCIENTIFIC = /^[+-]?(?:\d+[.,]\d+e[+-]?|\d+e[+-])\d+$/i;

interface Reading {
  degrees: number;
  /** 1 for degrees alone, up to 3 with seconds. */
  parts: number;
  hasHemisphere: boolean;
}

/** One spelling for each mark that keyboards, word processors and web pages produce. */
function normalise(text: string): string {
  return text
    .replace(/[º˚]/g, '°')
    .replace(/[′’‘´`ʹʼ]/g, "'")
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/''|[”“ʺ]|′′/g, '"')
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/(?<![a-z])(north|south|east|west)(?![a-z])/gi, (word) => word[0].toUpperCase())
    .replace(/deg(?:rees?)?/gi, '°')
    .replace(/min(?:utes?)?/gi, "'")
    .replace(/sec(?:onds?)?/gi, '"')
    .replace(/\s+/g, ' ')
    .trim();
}

/** 48d30m45s to marks. Undefined for 01D03M45S, where the S may be seconds or south. */
function lettersToMarks(text: string, axis: Axis): string | undefined {
  const letters = /^(.*\d ?)[d°]([\d ]+)(m)([\d., ]+)(s)(.*)$/i.exec(text);
  if (!letters) return text.replace(/(?<=\d ?)d/i, '°').replace(/(?<=\d ?)m/i, "'");
  const [, degrees, minutes, m, seconds, s, rest] = letters;
  const mayBeSouth = axis === 'lat' && s === 'S' && rest === '' && /^\d/.test(degrees);
  if (mayBeSouth && m === 'M') return undefined;
  return `${degrees}°${minutes}'${seconds}"${mayBeSouth ? 'S' : rest}`;
}

/** DDMM, DDMMSS and their three-digit forms for longitude, as in aeronautical publications. */
function unpack(body: string): string {
  const packed = /^(\d{2,3})(\d\d)([.,]\d+)?$/.exec(body) ?? /^(\d{2,3})(\d\d)(\d\d)([.,]\d+)?$/.exec(body);
  return packed ? packed.slice(1, -1).join(' ') + (packed.at(-1) ?? '') : body;
}

function splitHemisphere(text: string): { letter: string; body: string } {
  const outer = /^(?<letter>[NSEWO]) ?(?<body>.+)$/i.exec(text) ?? /^(?<body>.+?) ?(?<letter>[NSEWO])$/i.exec(text);
  if (outer?.groups) return { letter: outer.groups.letter.toUpperCase(), body: unpack(outer.groups.body) };
  // The ITU puts the letter after the degrees: 48N3045 or 004W15'45".
  const inner = /^(\d+) ?°? ?([NSEWO]) ?(\d.*)$/i.exec(text);
  if (!inner) return { letter: '', body: text };
  return { letter: inner[2].toUpperCase(), body: `${inner[1]} ${inner[3].replace(/^(\d\d)(?=\d\d)/, '$1 ')}` };
}

/** A reading, or what is wrong with the text as the end of a sentence. The range is not yet checked. */
function read(written: string, axis: Axis): Reading | string {
  const unreadable = `cannot be read. Write it like ${AXES[axis].example}.`;
  if (SCIENTIFIC.test(written)) return { degrees: Number(written.replace(',', '.')), parts: 1, hasHemisphere: false };
  const text = lettersToMarks(written, axis);
  if (text === undefined) return 'is ambiguous: the S may mean seconds or south. Add N or S after it.';

  const { letter, body } = splitHemisphere(text);
  const sign = /^[+-] ?/.exec(body)?.[0] ?? '';
  const match = PARTS.exec(body.slice(sign.length));
  if (!match) return unreadable;
  if (letter === 'O') return 'is ambiguous: O is east in German and west in French and Spanish. Write E or W.';
  if (letter && !AXES[axis].letters.includes(letter)) return `has the hemisphere ${letter}. ${SWAPPED}`;
  if (letter && sign) return 'has both a sign and a hemisphere. Keep one of them.';

  const parts = match.slice(1).filter(Boolean);
  if (parts.slice(0, -1).some((part) => /[.,]/.test(part))) return unreadable;
  const [degrees, minutes = 0, seconds = 0] = parts.map((part) => Number(part.replace(',', '.')));
  if (minutes >= 60) return `has ${minutes} minutes; they must be below 60.`;
  if (seconds >= 60) return `has ${seconds} seconds; they must be below 60.`;
  // One division, so that 48°30'45" is the same number as 48.5125.
  const size = parts.length === 1 ? degrees : (degrees * 3600 + minutes * 60 + seconds) / 3600;
  const negative = sign.startsWith('-') || letter === 'S' || letter === 'W';
  return { degrees: negative && size > 0 ? -size : size, parts: parts.length, hasHemisphere: letter !== '' };
}

/** Refuses a latitude or longitude that is not on the globe, with the likely cause. */
export function checkCoordinate(degrees: number, axis: Axis): number {
  const { name, limit } = AXES[axis];
  if (Math.abs(degrees) <= limit) return degrees;
  let hint = '';
  if (axis === 'lat' && Math.abs(degrees) <= 180) hint = ` ${SWAPPED}`;
  else if (axis === 'lon' && degrees > 180 && degrees <= 360) hint = ' If it runs from 0 to 360, subtract 360.';
  else if (Math.abs(degrees) > 1000) hint = ' Give WGS84 degrees, not grid metres; packed DMS needs its hemisphere.';
  throw new InputError(`${name} ${degrees} is outside -${limit} to ${limit}.${hint}`);
}

function quoted(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 60)}…` : text.trim()}"`;
}

/** Degrees, north and east positive. */
export function parseCoordinate(text: string, axis: Axis): number {
  const { name } = AXES[axis];
  if (text.trim() === '') throw new InputError(`${name} is missing.`);
  const reading = text.length > MAX_LENGTH ? 'is too long.' : read(normalise(text), axis);
  if (typeof reading === 'string') throw new InputError(`${name} ${quoted(text)} ${reading}`);
  return checkCoordinate(reading.degrees, axis);
}

/** Every way to cut the text in two: at a separator, or beside a hemisphere letter. */
function halvesOf(text: string): [string, string][] {
  return [...text.matchAll(/ ?[,;/] ?| |(?<=[NSEW])(?=\d)|(?<=[\d°'"])(?=[NSEW])/gi)].map((cut) => [
    text.slice(0, cut.index),
    text.slice(cut.index + cut[0].length),
  ]);
}

function readPair(latText: string, lonText: string): { lat: Reading; lon: Reading }[] {
  const [lat, lon] = [read(latText, 'lat'), read(lonText, 'lon')];
  if (typeof lat === 'string' || typeof lon === 'string') return [];
  return [{ lat, lon }];
}

/** Latitude first, unless both carry their hemisphere. */
export function parseLatLon(text: string): LatLon {
  const plain = text.length > MAX_LENGTH ? '' : normalise(text).replace(/^[([] ?(.*?) ?[)\]]$/, '$1');
  const readings = halvesOf(plain).flatMap(([first, second]) => [
    ...readPair(first, second).filter(
      // 48N30 is one latitude, not a pair.
      ({ lat, lon }) =>
        lat.hasHemisphere === lon.hasHemisphere || /[,;/]/.test(plain.slice(first.length, -second.length)),
    ),
    ...readPair(second, first).filter(({ lat, lon }) => lat.hasHemisphere && lon.hasHemisphere),
  ]);
  const alike = readings.filter(({ lat, lon }) => lat.parts === lon.parts);
  const [best, ...others] = alike.length > 0 ? alike : readings;
  if (!best) {
    const advice = `Give latitude, then longitude, like 48.5125, -4.2625 or 48°30'45"N 4°15'45"W.`;
    throw new InputError(`${quoted(text)} cannot be read as a position. ${advice}`);
  }
  if (others.some(({ lat, lon }) => lat.degrees !== best.lat.degrees || lon.degrees !== best.lon.degrees)) {
    throw new InputError(`${quoted(text)} is ambiguous. Put a semicolon between latitude and longitude.`);
  }
  return { lat: checkCoordinate(best.lat.degrees, 'lat'), lon: checkCoordinate(best.lon.degrees, 'lon') };
}

/** To a tenth of a second, as in 48°30'45.0"N. */
export function formatDms(degrees: number, axis: Axis): string {
  // Rounding first carries 59.96" into the minutes.
  const tenths = Math.round(Math.abs(degrees) * 36_000);
  const minutes = String(Math.floor(tenths / 600) % 60).padStart(2, '0');
  const seconds = ((tenths % 600) / 10).toFixed(1).padStart(4, '0');
  const letter = AXES[axis].letters[degrees < 0 && tenths > 0 ? 1 : 0];
  return `${Math.floor(tenths / 36_000)}°${minutes}'${seconds}"${letter}`;
}
