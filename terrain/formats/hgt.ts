/** SRTM's .hgt: bare big-endian heights of one degree. The name gives the place and the size gives the spacing. */
import { basename } from 'node:path';
import { InputError } from '../../src/errors.ts';
import type { Codec } from '../blocks/layout.ts';
import { type DemGrid, type FileStamp, labelOf } from '../dem-file.ts';
import { NotHeightsError, withFile } from '../disk.ts';
import { zipMembers } from './zip.ts';

/** Columns and rows at 3", at 1", and at 2" by 1" as beyond 50° of latitude. */
const SHAPES = [
  [1201, 1201],
  [3601, 3601],
  [1801, 3601],
];

interface Content {
  member?: string;
  codec: Codec;
  crc32?: number;
  position: number;
  packedBytes: number;
  bytes: number;
}

function cornerOf(name: string): { south: number; west: number } | undefined {
  const [, northing, lat, easting, lon] = /([NS])(\d\d)_?([EW])(\d{3})(?!\d)/.exec(basename(name).toUpperCase()) ?? [];
  const south = northing === 'S' ? -Number(lat) : Number(lat);
  const west = easting === 'W' ? -Number(lon) : Number(lon);
  return south >= -90 && south < 90 && west >= -180 && west < 180 ? { south, west } : undefined;
}

function describeContent(path: string, { member, codec, crc32, position, packedBytes, bytes }: Content): DemGrid {
  const label = labelOf({ path, member });
  const corner = cornerOf(member ?? path);
  if (!corner) {
    throw new InputError(`${label}: cannot be placed. An hgt file is named for its south-west corner, as N44W072.hgt.`);
  }
  const [width, height] = SHAPES.find(([columns, rows]) => 2 * columns * rows === bytes) ?? [];
  if (!width) {
    throw new Error(`${bytes} bytes is not the size of an hgt tile (2884802 at 3", 25934402 at 1"). Is it truncated?`);
  }
  return {
    format: 'hgt',
    member,
    layout: {
      kind: 'strips',
      width,
      height,
      blockWidth: width,
      blockHeight: height,
      offsets: [position],
      byteCounts: [packedBytes],
      firstBlock: 0,
      codec,
      crc32,
      predictor: 1,
      littleEndian: false,
      sampleType: 'int',
      bits: 16,
      bands: 1,
      band: 0,
    },
    overviews: [],
    affine: [corner.west, 1 / (width - 1), 0, corner.south + 1, 0, -1 / (height - 1)],
    proj: null,
    crs: 'WGS84',
    scale: 1,
    offsetM: 0,
    noData: -32768,
    assumptions: [],
    credits: [],
    synthetic: false,
  };
}

export function describeHgt({ path, bytes }: FileStamp): DemGrid {
  return describeContent(path, { codec: 'none', position: 0, packedBytes: bytes, bytes });
}

export function describeGzippedHgt(file: FileStamp): DemGrid {
  const bytes = withFile(file, (read) => read(Math.max(0, file.bytes - 4), 4).readUInt32LE(0));
  return describeContent(file.path, { codec: 'gzip', position: 0, packedBytes: file.bytes, bytes });
}

/** An archive may hold one tile or a whole sheet of them. */
export function describeZippedHgt(file: FileStamp): DemGrid[] {
  const tiles = zipMembers(file).filter(({ name }) => /\.hgt$/i.test(name) && !basename(name).startsWith('.'));
  if (tiles.length === 0) {
    throw new NotHeightsError(`${file.path}: the archive holds no hgt file. Unzip any other kind of DEM first.`);
  }
  return tiles.map(({ name, method, encrypted, ...place }) => {
    if (encrypted || (method !== 0 && method !== 8)) {
      throw new InputError(`${file.path}: ${name} is encrypted or packed in an unusual way. Unzip it first.`);
    }
    if (place.packedBytes === 0) throw new Error(`${name} is empty`);
    return describeContent(file.path, { ...place, member: name, codec: method === 0 ? 'none' : 'zip' });
  });
}
