import { type Zippable, zipSync } from 'fflate';

export const utf8 = (text: string) => new TextEncoder().encode(text);

export const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export function joined(parts: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((total, part) => total + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

const PACKED = /\.(png|pdf|tif|kmz|zip)$/;

/** Members keep their order. Those that are compressed already are stored as they are. */
export function zipOf(members: Record<string, Uint8Array>): Uint8Array {
  const entries = Object.entries(members).map(([name, bytes]) => [name, [bytes, { level: PACKED.test(name) ? 0 : 4 }]]);
  return zipSync(Object.fromEntries(entries) as Zippable);
}
