import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { unguardFormula, writeCsv } from '../../../src/text/csv.ts';

test('quotes as RFC 4180 says, and leaves numbers bare', () => {
  expect(writeCsv([['a,b', 'say "x"', 'two\nlines', -4.5, '-4.50', null, true]])).toBe(
    '"a,b","say ""x""","two\nlines",-4.5,-4.50,,true\r\n',
  );
});

test.each(['=1+1', '+A1', '-2+3', '@SUM(A1)', ' =1', '\tx'])('keeps %j from running as a formula', (text) => {
  expect(Papa.parse(writeCsv([[text, 'x']]), { delimiter: ',' }).data[0][0]).toBe(`'${text}`);
});

test('any text comes back as it was', () => {
  const text = fc.string({ unit: fc.constantFrom(...`a1'"=-, ;\n`) });
  const roundTrip = (cell) => {
    const [row] = Papa.parse(writeCsv([[cell, 'x']]), { delimiter: ',', newline: '\r\n' }).data;
    expect(unguardFormula(row[0])).toBe(cell);
  };
  fc.assert(fc.property(text, roundTrip), { seed: 1, numRuns: 500 });
});

test('NaN is an error', () => {
  expect(() => writeCsv([[Number.NaN]])).toThrow('NaN');
});
