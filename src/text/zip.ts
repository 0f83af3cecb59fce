/** Reads ZIP archives. fflate's own reader trusts the stated sizes and skips the checksums, so only its inflater is used. */
import { gzipSync, Inflate, strFromU8 } from 'fflate';
import { InputError } from '../errors.ts';
import { startsWithBytes } from './decode.ts';

const MAX_UNPACKED_BYTES = 128 * 2 ** 20;
/** Deflate expands at most 1032 times, so one step cannot take much memory. */
const STEP_BYTES = 2 ** 14;
const END_OF_DIRECTORY = 0x06054b50;
const END_OF_DIRECTORY_64 = 0x06064b50;
const DIRECTORY_ENTRY = 0x02014b50;
const IN_ZIP64_FIELD = 0xffffffff;

interface Entry {
  encrypted: boolean;
  deflated: boolean;
  crc: number;
  size: number;
  packed: Uint8Array;
}

export interface Archive {
  names: string[];
  /** Undefined where there is no such member. Case does not matter. */
  read(name: string): Uint8Array | undefined;
}

export function isZip(bytes: Uint8Array): boolean {
  return startsWithBytes(bytes, [0x50, 0x4b, 3, 4]);
}

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** The central directory, by APPNOTE 4.3.12. A damaged one makes a DataView throw. */
function entriesOf(bytes: Uint8Array): Map<string, Entry> {
  const view = viewOf(bytes);
  const u16 = (at: number) => view.getUint16(at, true);
  const u32 = (at: number) => view.getUint32(at, true);
  let end = bytes.length - 22;
  while (u32(end) !== END_OF_DIRECTORY) end--;
  const zip64 = end >= 76 && u32(end - 76) === END_OF_DIRECTORY_64;

  const entries = new Map<string, Entry>();
  for (let at = u32(zip64 ? end - 28 : end + 16); u32(at) === DIRECTORY_ENTRY; ) {
    const extra = at + 46 + u16(at + 28);
    let wide = extra;
    const [size, packedSize, local] = [u32(at + 24), u32(at + 20), u32(at + 42)].map((value) => {
      if (value !== IN_ZIP64_FIELD) return value;
      if (wide === extra) while (u16(wide) !== 1) wide += 4 + u16(wide + 2);
      wide += 8;
      return Number(view.getBigUint64(wide - 4, true));
    });
    const start = local + 30 + u16(local + 26) + u16(local + 28);
    entries.set(strFromU8(bytes.subarray(at + 46, extra)).replaceAll('\\', '/'), {
      encrypted: (u16(at + 8) & 1) === 1,
      deflated: u16(at + 10) !== 0,
      crc: u32(at + 16),
      size,
      packed: bytes.subarray(start, start + packedSize),
    });
    at = extra + u16(at + 30) + u16(at + 32);
  }
  return entries;
}

/** A gzip stream ends with the same CRC-32 that ZIP uses. */
function crcOf(bytes: Uint8Array): number {
  const stream = gzipSync(bytes, { level: 0 });
  return viewOf(stream).getUint32(stream.length - 8, true);
}

function inflate({ packed, size }: Entry): Uint8Array {
  const bytes = new Uint8Array(size);
  let filled = 0;
  const inflater = new Inflate((chunk) => {
    // Throws once a member outgrows its stated size.
    bytes.set(chunk, filled);
    filled += chunk.length;
  });
  for (let at = 0; at < packed.length; at += STEP_BYTES) {
    inflater.push(packed.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= packed.length);
  }
  return bytes;
}

export function openZip(bytes: Uint8Array, fileName: string): Archive {
  const damaged = () => new InputError(`${fileName}: the archive is damaged or cut short.`);
  const orDamaged = <T>(work: () => T): T => {
    try {
      return work();
    } catch {
      throw damaged();
    }
  };
  const entries = orDamaged(() => entriesOf(bytes));
  const byLowerName = new Map([...entries].map(([name, entry]) => [name.toLowerCase(), entry]));
  let unpackedBytes = 0;
  return {
    names: [...entries.keys()],
    read(name) {
      const entry = byLowerName.get(name.toLowerCase());
      if (!entry) return undefined;
      if (entry.encrypted) throw new InputError(`${fileName}: has a password. Save it without one.`);
      unpackedBytes += entry.size;
      if (unpackedBytes > MAX_UNPACKED_BYTES) {
        throw new InputError(`${fileName}: unpacks to more than the limit of ${MAX_UNPACKED_BYTES / 2 ** 20} MiB.`);
      }
      const member = entry.deflated ? orDamaged(() => inflate(entry)) : entry.packed;
      if (crcOf(member) !== entry.crc) throw damaged();
      return member;
    },
  };
}
