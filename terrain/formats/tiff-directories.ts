/** The images in a TIFF, parsed by `geotiff`, and where their blocks lie. */
import type { ImageFileDirectory } from 'geotiff';
import { InputError } from '../../src/errors.ts';
import { requireInGeotiff, TIFF_CODECS } from '../blocks/codecs.ts';
import { type BlockLayout, type BlockTable, isPlain, rowBytesOf, tableEntries } from '../blocks/layout.ts';
import { isReadable } from '../blocks/samples.ts';
import type { FileStamp } from '../dem-file.ts';
import { cutShort, NotHeightsError, withFile } from '../disk.ts';

export interface Tiff {
  file: FileStamp;
  littleEndian: boolean;
  directories: ImageFileDirectory[];
}

const MAX_IMAGES = 64;
const MAX_BLOCK_MIB = 256;
const PREDICTOR_TAG = 317;
const SAMPLE_TYPES = [undefined, 'uint', 'int', 'float', 'uint'] as const;
const LERC_OUTER_CODECS = ['none', 'deflate', 'zstd'] as const;
const PICTURE_CODECS = [6, 7, 50001];
/** StripOffsets and StripByteCounts; TileOffsets and TileByteCounts. */
const TABLE_TAGS = { strips: [273, 279], tiles: [324, 325] };

interface Source {
  fetch(slices: { offset: number; length: number }[]): Promise<ArrayBufferLike[]>;
}

interface DirectoryParser {
  new (
    source: Source,
    littleEndian: boolean,
    bigTiff: boolean,
  ): { parseFileDirectoryAt(offset: number): Promise<ImageFileDirectory> };
}

export async function openTiff(file: FileStamp): Promise<Tiff> {
  // The package's entry point also loads its HTTP clients and worker pool, which takes ten times as long.
  const { ImageFileDirectoryParser } = requireInGeotiff<{ ImageFileDirectoryParser: DirectoryParser }>(
    './imagefiledirectory.js',
  );
  const readSlice = ({ offset, length }: { offset: number; length: number }) => {
    if (offset >= file.bytes) throw cutShort(file, offset + 1);
    return withFile(file, (read) => read(offset, Math.min(length, file.bytes - offset))).buffer;
  };
  try {
    const header = new DataView(readSlice({ offset: 0, length: 16 }));
    const littleEndian = header.getUint8(0) === 0x49;
    const bigTiff = header.getUint16(2, littleEndian) === 43;
    const parser = new ImageFileDirectoryParser(
      { fetch: async (slices) => slices.map(readSlice) },
      littleEndian,
      bigTiff,
    );
    const directories: ImageFileDirectory[] = [];
    let offset = bigTiff ? Number(header.getBigUint64(8, littleEndian)) : header.getUint32(4, littleEndian);
    if (offset === 0) throw new Error('it holds no image');
    for (
      ;
      offset > 0 && directories.length < MAX_IMAGES;
      offset = directories[directories.length - 1].nextIFDByteOffset
    ) {
      directories.push(await parser.parseFileDirectoryAt(offset));
    }
    return { file, littleEndian, directories };
  } catch (error) {
    throw error instanceof RangeError ? new Error('its TIFF directory is truncated or garbled') : error;
  }
}

/** A long table stays in the file. `geotiff` would read it as little-endian whatever the file's byte order. */
function tableOf(directory: ImageFileDirectory, tag: number, blocks: number): BlockTable {
  const deferred = directory.deferredArrays.get(tag);
  const entries = deferred ?? (directory.actualizedFields.get(tag) as ArrayLike<number> | undefined);
  if (entries?.length !== blocks) throw new Error(`it lists ${entries?.length ?? 0} blocks where ${blocks} are needed`);
  if (deferred) return { position: deferred.arrayOffset, itemBytes: deferred.itemSize };
  return Array.from(entries as ArrayLike<number>);
}

function checkBlocks(file: FileStamp, layout: BlockLayout, blocks: number): void {
  const [offsets, byteCounts] = withFile(file, (read) =>
    [layout.offsets, layout.byteCounts].map((table) => tableEntries(read, table, layout.littleEndian, 0, blocks)),
  );
  const end = offsets.reduce((last, offset, i) => Math.max(last, offset + byteCounts[i]), 0);
  if (!(end <= file.bytes)) throw cutShort(file, end);
  if (offsets.some((offset, i) => offset < 8 && byteCounts[i] > 0)) throw new Error('a block lies in its header');
  if (!isPlain(layout) && rowBytesOf(layout) * layout.blockHeight > MAX_BLOCK_MIB * 2 ** 20) {
    throw new InputError(`${file.path}: one block is over the limit of ${MAX_BLOCK_MIB} MiB. Save the file in tiles.`);
  }
}

/** Checks that every block lies within the file, so that a truncated one is refused before any work is done. */
export function layoutOf({ file, littleEndian }: Tiff, directory: ImageFileDirectory, band = 0): BlockLayout {
  const width = directory.getValue('ImageWidth') ?? 0;
  const height = directory.getValue('ImageLength') ?? 0;
  const kind = directory.hasTag('TileWidth') ? 'tiles' : 'strips';
  const blockWidth = kind === 'tiles' ? (directory.getValue('TileWidth') ?? 0) : width;
  const stripHeight = Math.min(directory.getValue('RowsPerStrip') || height, height);
  const blockHeight = kind === 'tiles' ? (directory.getValue('TileLength') ?? 0) : stripHeight;
  const bands = directory.getValue('SamplesPerPixel') ?? 1;
  if (![width, height, blockWidth, blockHeight, bands].every((size) => Number.isInteger(size) && size > 0)) {
    throw new Error('its TIFF directory gives no size');
  }

  const compression = directory.getValue('Compression') ?? 1;
  if (PICTURE_CODECS.includes(compression)) {
    throw new NotHeightsError(`${file.path}: this is a picture (JPEG or WebP), not a DEM.`);
  }
  const codec = TIFF_CODECS[compression];
  if (!codec) {
    throw new InputError(
      `${file.path}: TIFF compression ${compression} is not read. Save the file with DEFLATE or LZW.`,
    );
  }
  const apart = directory.getValue('PlanarConfiguration') === 2;
  const bandBlocks = Math.ceil(width / blockWidth) * Math.ceil(height / blockHeight);
  const blocks = apart ? bandBlocks * bands : bandBlocks;
  const [offsets, byteCounts] = TABLE_TAGS[kind].map((tag) => tableOf(directory, tag, blocks));
  const sampleType = SAMPLE_TYPES[directory.getValue('SampleFormat')?.[0] ?? 1];
  const lerc = directory.getValue('LercParameters') as ArrayLike<number> | undefined;
  const layout: BlockLayout = {
    kind,
    width,
    height,
    blockWidth,
    blockHeight,
    offsets,
    byteCounts,
    firstBlock: apart ? band * bandBlocks : 0,
    codec,
    outerCodec: lerc && LERC_OUTER_CODECS[lerc[1]],
    // The other codecs have no predictor, whatever the tag says.
    predictor: ['lzw', 'deflate', 'zstd'].includes(codec)
      ? Number(directory.actualizedFields.get(PREDICTOR_TAG) ?? 1) || 1
      : 1,
    littleEndian,
    sampleType: sampleType ?? 'uint',
    bits: directory.getValue('BitsPerSample')?.[0] ?? 1,
    bands: apart ? 1 : bands,
    band: apart ? 0 : band,
  };
  if (!sampleType || !isReadable(layout)) {
    const samples = `${layout.bits}-bit ${sampleType ?? 'complex'} samples with predictor ${layout.predictor}`;
    throw new InputError(`${file.path}: ${samples} are not read.`);
  }
  checkBlocks(file, layout, blocks);
  return layout;
}
