import { expect, test } from 'vitest';
import { decodeText, decodeWithEncoding } from '../../../src/text/decode.ts';

const TEXT = 'name,lat\nCôte Nord,48°30’45”\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');
const utf32 = (text) => Buffer.from(Uint32Array.from([...text], (character) => character.codePointAt(0)).buffer);

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with two marks', Buffer.from(`\ufeff\ufeff${TEXT}`)],
  ['UTF-16LE', utf16(`\ufeff${TEXT}`)],
  ['UTF-16BE', utf16(`\ufeff${TEXT}`).swap16()],
  ['UTF-16LE without a mark', utf16(TEXT)],
  ['UTF-16BE without a mark', utf16(TEXT).swap16()],
  ['UTF-32LE', utf32(`\ufeff${TEXT}`)],
  ['UTF-32BE', utf32(`\ufeff${TEXT}`).swap32()],
  ['Windows-1252, ended by Ctrl-Z', Buffer.from('name,lat\nC\xf4te Nord,48\xb030\x9245\x94\n\x1a', 'latin1')],
])('reads %s', (_, bytes) => {
  expect(decodeText(bytes, 'a.csv')).toBe(TEXT);
});

test('says when the code page is assumed, and takes a stated or declared one', () => {
  const lodz = Buffer.from([0xa3, 0xf3, 0x64, 0x9f]);
  expect(decodeWithEncoding(lodz, 'a').encoding).toEqual({ name: 'windows-1252', assumed: true });
  expect(decodeWithEncoding(lodz, 'a', 'windows-1250').text).toBe('Łódź');
  const declared = Buffer.concat([Buffer.from('<?xml version="1.0" encoding="windows-1250"?>'), lodz]);
  expect(decodeText(declared, 'a')).toMatch(/Łódź$/);
});

test('refuses what it could only garble', () => {
  const mixed = Buffer.concat([Buffer.from('Côte\nHöhe\n'), Buffer.from([0xf1])]);
  expect(() => decodeText(mixed, 'a.csv')).toThrow('a.csv, line 3: a character is not UTF-8');
  expect(() => decodeText(utf16('\ufeffabc').subarray(0, 7), 'a.csv')).toThrow('cannot be read as utf-16le');
  expect(() => decodeText(Buffer.from([1, 0, 0, 2, 3, 0, 0, 4]), 'a.png')).toThrow('a.png: is not a text file');
  expect(() => decodeWithEncoding(mixed, 'a.csv', 'klingon')).toThrow('cannot be read as klingon');
});
