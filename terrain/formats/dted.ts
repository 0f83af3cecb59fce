/** DTED levels 0 to 2 (MIL-PRF-89020): text headers, then one record of posts for each meridian. */
import { InputError } from '../../src/errors.ts';
import type { DtedLayout, Window } from '../blocks/layout.ts';
import type { DemGrid, FileStamp } from '../dem-file.ts';
import { cutShort, type ReadAt, withFile } from '../disk.ts';

const LABEL_BYTES = 80;
const DSI_BYTES = 648;
const ACC_BYTES = 2700;
const RECORD_MARK = 0xaa;
const RECORD_HEAD_BYTES = 8;
const CHECKSUM_BYTES = 4;
const VOID = -32767;
/** No ground is this low, so such a post was written in two's complement, as some producers do. */
const TWOS_COMPLEMENT_BELOW = -16000;
const TENTHS_PER_DEGREE = 36_000;

const recordBytesOf = (layout: DtedLayout) => RECORD_HEAD_BYTES + 2 * layout.height + CHECKSUM_BYTES;

function angleDeg(text: string, positive: string, negative: string, limitDeg: number): number {
  const [, degrees, minutes, seconds, side] = /^(\d{3})([0-5]\d)([0-5]\d)([A-Z])$/.exec(text) ?? [];
  const value = Number(degrees) + Number(minutes) / 60 + Number(seconds) / 3600;
  if (!(value <= limitDeg) || (side !== positive && side !== negative)) {
    throw new Error(`its header gives ${JSON.stringify(text)} as a corner`);
  }
  return side === negative ? -value : value;
}

function positiveInteger(text: string, what: string): number {
  if (!/^[\d ]{3}\d$/.test(text) || !(Number(text) > 0)) {
    throw new Error(`its header gives ${JSON.stringify(text)} as the ${what}`);
  }
  return Number(text);
}

export function describeDted(file: FileStamp): DemGrid {
  return withFile(file, (read) => {
    const text = (position: number, length: number) => read(position, length).toString('latin1');
    // Files from tape start with volume and header labels.
    let start = 0;
    while (start < 2 * LABEL_BYTES && ['VOL', 'HDR'].includes(text(start, 3))) start += LABEL_BYTES;
    const header = text(start, LABEL_BYTES);
    const identification = text(start + LABEL_BYTES, DSI_BYTES);
    if (!header.startsWith('UHL') || !identification.startsWith('DSI')) throw new Error('it has no DTED header');

    const west = angleDeg(header.slice(4, 12), 'E', 'W', 180);
    const south = angleDeg(header.slice(12, 20), 'N', 'S', 90);
    const lonStepDeg = positiveInteger(header.slice(20, 24), 'longitude interval') / TENTHS_PER_DEGREE;
    const latStepDeg = positiveInteger(header.slice(24, 28), 'latitude interval') / TENTHS_PER_DEGREE;
    const width = positiveInteger(header.slice(47, 51), 'number of meridians');
    const height = positiveInteger(header.slice(51, 55), 'number of posts');
    const north = south + (height - 1) * latStepDeg;
    if (Math.max((width - 1) * lonStepDeg, north - south) > 1.000001 || north > 90.000001) {
      throw new Error('its header describes more than a cell of one degree');
    }
    const layout = { kind: 'dted', width, height, firstRecord: start + LABEL_BYTES + DSI_BYTES + ACC_BYTES } as const;
    const neededBytes = layout.firstRecord + width * recordBytesOf(layout);
    if (file.bytes < neededBytes) throw cutShort(file, neededBytes);

    const datum = identification.slice(144, 149).replaceAll('\0', '').trim();
    if (!['WGS84', 'WGS72', ''].includes(datum)) {
      throw new InputError(`${file.path}: the datum is ${JSON.stringify(datum)}, and DTED is read only on WGS84.`);
    }
    return {
      format: 'DTED',
      layout,
      overviews: [],
      affine: [west, lonStepDeg, 0, north, 0, -latStepDeg],
      proj: null,
      crs: 'WGS84',
      scale: 1,
      offsetM: 0,
      noData: VOID,
      assumptions: datum === 'WGS72' ? ['positions on WGS72 are taken as WGS84, which is within 20 m'] : [],
      credits: [],
      synthetic: false,
    };
  });
}

/** The window runs the full height of the cell. */
export function readDtedWindow(read: ReadAt, layout: DtedLayout, { left, width, height }: Window): Int16Array {
  const recordBytes = recordBytesOf(layout);
  const records = read(layout.firstRecord + left * recordBytes, width * recordBytes);
  const samples = new Int16Array(width * height);
  for (let column = 0; column < width; column++) {
    const record = records.subarray(column * recordBytes, (column + 1) * recordBytes);
    let sum = 0;
    for (let i = 0; i < recordBytes - CHECKSUM_BYTES; i++) sum += record[i];
    if (record[0] !== RECORD_MARK || sum !== record.readUInt32BE(recordBytes - CHECKSUM_BYTES)) {
      throw new Error(`the checksum of record ${left + column + 1} is wrong`);
    }
    if (record.readUInt16BE(4) !== left + column) throw new Error(`record ${left + column + 1} is out of order`);
    for (let post = 0; post < height; post++) {
      const word = record.readUInt16BE(RECORD_HEAD_BYTES + 2 * post);
      const value = word & 0x8000 ? -(word & 0x7fff) : word;
      // 0x8000 would be minus zero. Writers in two's complement mean a void by it.
      const complement = (value < TWOS_COMPLEMENT_BELOW && value !== VOID) || word === 0x8000;
      samples[(height - 1 - post) * width + column] = complement ? word - 0x10000 : value;
    }
  }
  return samples;
}
