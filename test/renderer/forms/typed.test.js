import { expect, test } from 'vitest';
import { numberText, typedNumber, typedNumbers } from '../../../renderer/forms/typed.ts';

const MHZ = { name: 'MHz', size: 1 };
const FEET = { name: 'ft', size: 0.3048 };

test.each([
  ['1300.5', 1300.5],
  [' 1300,5 ', 1300.5],
  ['1.300', 1.3],
  ['−6', -6],
  ['1e-3', 0.001],
  ['1300 mhz', 1300],
  ['', undefined],
])('%j is read as %s', (text, value) => expect(typedNumber(text, MHZ)).toBe(value));

test.each(['1,300', '1.3 GHz', 'abc', '1e999', '0x10', '--5'])('%j is not guessed at, and stays text', (text) =>
  expect(typedNumber(text, MHZ)).toBe(text),
);

test('feet are held as metres and shown as typed', () => {
  expect(typedNumber('100', FEET)).toBe(30.48);
  expect(numberText(30.48, FEET)).toBe('100');
});

test('a list is split at spaces and semicolons, but never at a comma that may be a decimal mark', () => {
  expect(typedNumbers('1, 10; 20 0.5', MHZ)).toEqual([1, 10, 20, 0.5]);
  expect(typedNumbers('1,10', MHZ)).toEqual(['1,10']);
  expect(typedNumbers(' ', MHZ)).toBeUndefined();
});
