/** Decompression. Common codecs are native or small; the others are loaded, before any read, only if a file has them. */
import { createRequire } from 'node:module';
import { gunzipSync, inflateSync } from 'node:zlib';
import type { Codec, Layout, Samples } from './layout.ts';
import { decodeLzw } from './lzw.ts';

const PACKBITS = 32773;

/** By TIFF's Compression tag. */
export const TIFF_CODECS: Record<number, Codec> = {
  1: 'none',
  5: 'lzw',
  8: 'deflate',
  [PACKBITS]: 'packbits',
  32946: 'deflate',
  34887: 'lerc',
  50000: 'zstd',
};

let inGeotiff: NodeJS.Require | undefined;

/** A module as `geotiff` itself would find it. */
export function requireInGeotiff<Module>(name: string): Module {
  inGeotiff ??= createRequire(createRequire(import.meta.url).resolve('geotiff'));
  return inGeotiff(name);
}

interface Zstd {
  init(): Promise<void>;
  /** Gives no bytes on an error. */
  decode(bytes: Uint8Array, maxBytes: number): Uint8Array;
}

const loaded = new Map<Codec, (bytes: Uint8Array, maxBytes: number) => Uint8Array>();

export async function loadCodecs(layouts: Layout[]): Promise<void> {
  const isNeeded = (codec: Codec) =>
    !loaded.has(codec) && layouts.some((each) => each.kind !== 'dted' && [each.codec, each.outerCodec].includes(codec));
  if (isNeeded('packbits')) {
    const { getDecoder } = await import('geotiff');
    const bytesOnly = { tileWidth: 1, tileHeight: 1, predictor: 1, bitsPerSample: 8, planarConfiguration: 1 };
    const decoder = await getDecoder(PACKBITS, bytesOnly);
    loaded.set('packbits', (bytes) => new Uint8Array(decoder.decodeBlock(new Uint8Array(bytes).buffer) as ArrayBuffer));
  }
  if (isNeeded('zstd')) {
    // `geotiff` uses the streaming form of this decoder, which never returns from a damaged block.
    const decoder = new (requireInGeotiff<{ ZSTDDecoder: new () => Zstd }>('zstddec').ZSTDDecoder)();
    await decoder.init();
    loaded.set('zstd', (bytes, maxBytes) => decoder.decode(bytes, maxBytes));
  }
}

/** A zip member as a gzip stream, so that zlib checks its CRC. */
function asGzip(deflated: Uint8Array, crc32: number, bytes: number): Uint8Array {
  const trailer = Buffer.alloc(8);
  trailer.writeUInt32LE(crc32, 0);
  trailer.writeUInt32LE(bytes, 4);
  return Buffer.concat([Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 255), deflated, trailer]);
}

export function decompress(codec: Codec, bytes: Uint8Array, maxBytes: number, crc32 = 0): Uint8Array {
  // One chunk with a byte to spare: zlib then neither joins pieces nor starts a second chunk.
  const sized = { chunkSize: Math.max(maxBytes + 1, 64), maxOutputLength: maxBytes };
  if (codec === 'none') return bytes;
  if (codec === 'deflate') return inflateSync(bytes, sized);
  if (codec === 'gzip') return gunzipSync(bytes, sized);
  if (codec === 'zip') return gunzipSync(asGzip(bytes, crc32, maxBytes), sized);
  if (codec === 'lzw') return decodeLzw(bytes, maxBytes);
  const decode = loaded.get(codec);
  if (!decode) throw new Error(`the ${codec} decoder is not loaded`);
  return decode(bytes, maxBytes);
}

interface Lerc {
  decode(
    buffer: ArrayBuffer,
    options: { returnPixelInterleavedDims: boolean },
  ): { pixels: Samples[]; mask: Uint8Array | null };
}

/** Calls the decoder that `geotiff` depends on, because its own wrapper drops the mask and so turns voids into 0 m. */
export function decodeLerc(bytes: Uint8Array): Samples {
  if (Buffer.from(bytes.subarray(0, 5)).toString('latin1') !== 'Lerc2')
    throw new Error('it does not start as LERC does');
  const lerc = requireInGeotiff<Lerc>('lerc');
  const { pixels, mask } = lerc.decode(new Uint8Array(bytes).buffer, { returnPixelInterleavedDims: true });
  const [values] = pixels;
  if (!mask) return values;
  const bands = values.length / mask.length;
  return Float64Array.from(values, (value, i) => (mask[Math.floor(i / bands)] ? value : Number.NaN));
}
