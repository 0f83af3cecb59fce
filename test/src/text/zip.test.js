import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { openZip } from '../../../src/text/zip.ts';

const archive = (level) => Buffer.from(zipSync({ 'Doc.kml': strToU8('48.5125 '.repeat(1000)) }, { level }));

function statingSize(size) {
  const bytes = archive(6);
  bytes.writeUInt32LE(size, bytes.indexOf('PK\x01\x02', 0, 'latin1') + 24);
  return bytes;
}

test.each([0, 6])('reads a member packed at level %i, whatever the case of its name', (level) => {
  expect(Buffer.from(openZip(archive(level), 'a.kmz').read('doc.KML')).toString()).toBe('48.5125 '.repeat(1000));
});

test('a changed digit, a false size or a cut is damage', () => {
  const changed = archive(0);
  changed[changed.indexOf('48.5')]++;
  for (const bytes of [changed, statingSize(100), archive(6).subarray(0, 60)]) {
    expect(() => openZip(bytes, 'a.kmz').read('doc.kml')).toThrow('a.kmz: the archive is damaged');
  }
});

test('the unpacked size is limited', () => {
  expect(() => openZip(statingSize(2 ** 30), 'a.kmz').read('doc.kml')).toThrow('more than the limit of 128 MiB');
});
