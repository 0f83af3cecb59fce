/** The directory of a zip archive. It is read apart from the members, so that indexing inflates nothing. */
import { InputError } from '../../src/errors.ts';
import type { FileStamp } from '../dem-file.ts';
import { cutShort, withFile } from '../disk.ts';

export interface ZipMember {
  name: string;
  /** 0 for stored and 8 for deflated. */
  method: number;
  encrypted: boolean;
  crc32: number;
  position: number;
  packedBytes: number;
  bytes: number;
}

const END_MARK = Buffer.from('PK\x05\x06', 'latin1');
const END_BYTES = 22;
const ENTRY_MARK = 0x02014b50;
const ENTRY_BYTES = 46;
const LOCAL_MARK = 0x04034b50;
const LOCAL_BYTES = 30;
const MAX_COMMENT_BYTES = 65_535;
const SEE_ZIP64 = 0xffffffff;

export function zipMembers(file: FileStamp): ZipMember[] {
  return withFile(file, (read) => {
    const tailBytes = Math.min(file.bytes, END_BYTES + MAX_COMMENT_BYTES);
    const tail = read(file.bytes - tailBytes, tailBytes);
    const end = tail.lastIndexOf(END_MARK);
    if (end < 0 || end + END_BYTES > tail.length) throw new Error('its zip directory is missing, as if truncated');
    const checked = (value: number) => {
      if (value === SEE_ZIP64) throw new InputError(`${file.path}: a Zip64 archive is not read. Unzip it first.`);
      return value;
    };
    const directory = read(checked(tail.readUInt32LE(end + 16)), checked(tail.readUInt32LE(end + 12)));

    const members: ZipMember[] = [];
    for (let at = 0; at < directory.length; ) {
      if (directory.readUInt32LE(at) !== ENTRY_MARK) throw new Error('its zip directory is garbled');
      const nameEnd = at + ENTRY_BYTES + directory.readUInt16LE(at + 28);
      const localAt = checked(directory.readUInt32LE(at + 42));
      const local = read(localAt, LOCAL_BYTES);
      if (local.readUInt32LE(0) !== LOCAL_MARK) throw new Error('its zip directory points at no member');
      const position = localAt + LOCAL_BYTES + local.readUInt16LE(26) + local.readUInt16LE(28);
      const packedBytes = checked(directory.readUInt32LE(at + 20));
      if (position + packedBytes > file.bytes) throw cutShort(file, position + packedBytes);
      members.push({
        name: directory.toString('utf8', at + ENTRY_BYTES, nameEnd).replaceAll('\\', '/'),
        method: directory.readUInt16LE(at + 10),
        encrypted: (directory.readUInt16LE(at + 8) & 1) === 1,
        crc32: directory.readUInt32LE(at + 16),
        position,
        packedBytes,
        bytes: checked(directory.readUInt32LE(at + 24)),
      });
      at = nameEnd + directory.readUInt16LE(at + 30) + directory.readUInt16LE(at + 32);
    }
    return members;
  });
}
