import type { Position } from 'geojson';
import type { GisFeature } from './features.ts';

type Coordinates = Position | Coordinates[];

const encoder = new TextEncoder();
const [OPEN, CLOSE, COMMA, MINUS, POINT, ZERO] = encoder.encode('[],-.0');
/** More than any number takes in JSON. */
const NUMBER_BYTES = 32;

/** Writes what `JSON.stringify` would, several times faster: a zone has hundreds of thousands of vertices. */
class JsonBytes {
  /** Pages that are never written cost nothing. */
  private bytes = new Uint8Array(2 ** 23);
  private length = 0;

  text(text: string): void {
    this.reserve(3 * text.length);
    this.length += encoder.encodeInto(text, this.bytes.subarray(this.length)).written;
  }

  coordinates(items: Coordinates): void {
    this.byte(OPEN);
    for (let i = 0; i < items.length; i++) {
      if (i > 0) this.byte(COMMA);
      const item = items[i];
      if (typeof item === 'number') this.degrees(item);
      else this.coordinates(item);
    }
    this.byte(CLOSE);
  }

  finish(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  /** Contours are rounded, most to nine decimals or fewer. */
  private degrees(value: number): void {
    const size = Math.abs(value);
    const billionths = Math.round(size * 1e9);
    if (billionths / 1e9 !== size || size < 1e-6 || size > 999) {
      this.text(JSON.stringify(value));
      return;
    }
    this.reserve(NUMBER_BYTES);
    const { bytes } = this;
    let at = this.length;
    if (value < 0) bytes[at++] = MINUS;
    const whole = size | 0;
    if (whole >= 100) bytes[at++] = ZERO + ((whole / 100) | 0);
    if (whole >= 10) bytes[at++] = ZERO + (((whole / 10) | 0) % 10);
    bytes[at++] = ZERO + (whole % 10);
    let fraction = (billionths - whole * 1e9) | 0;
    if (fraction > 0) {
      bytes[at] = POINT;
      for (let place = 9; place > 0; place--, fraction = (fraction / 10) | 0)
        bytes[at + place] = ZERO + (fraction % 10);
      for (at += 10; bytes[at - 1] === ZERO; ) at--;
    }
    this.length = at;
  }

  private byte(code: number): void {
    this.reserve(1);
    this.bytes[this.length++] = code;
  }

  private reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const larger = new Uint8Array(2 * (this.length + count));
    larger.set(this.bytes.subarray(0, this.length));
    this.bytes = larger;
  }
}

/** RFC 7946, a feature a line. `record` goes in a foreign member, which other readers pass over (section 6.1). */
export function writeGeoJson(features: GisFeature[], record: unknown): Uint8Array {
  const json = new JsonBytes();
  json.text(`{"type":"FeatureCollection",\n"standoff":${JSON.stringify(record)},\n"features":[\n`);
  for (const [i, { properties, geometry }] of features.entries()) {
    json.text(`${i > 0 ? ',\n' : ''}{"type":"Feature","properties":${JSON.stringify(properties)},`);
    json.text(`"geometry":{"type":"${geometry.type}","coordinates":`);
    json.coordinates(geometry.coordinates);
    json.text('}}');
  }
  json.text('\n]}\n');
  return json.finish();
}
