import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { runAggregate } from '../../../main/aggregate/run.ts';
import { exportRuns } from '../../../main/filing/export.ts';
import { destination } from '../../../src/geo/geodesy.ts';
import { describeWith } from '../../support/environment.js';
import { AWKWARD, circleStudy, exportBench, hillStudy, SITE, tool, writeHills } from './fixtures.js';

const { folder, engine, run, write } = exportBench();
const hills = writeHills(join(folder, 'hills'));

const textOf = (path, ...flags) => tool('pdftotext', ['-layout', ...flags, path, '-']).replace(/\s+/g, ' ');

function wordsOf(path) {
  const pattern = /<word xMin="(.+?)" yMin="(.+?)" xMax="(.+?)" yMax="(.+?)">(.*?)<\/word>/g;
  return [...tool('pdftotext', ['-bbox', '-l', '1', path, '-']).matchAll(pattern)].map(([, ...parts]) => {
    const [left, top, right, bottom] = parts.map(Number);
    return { left, top, right, bottom, text: parts[4] };
  });
}

const PIXELS_PER_POINT = 4;

/** The first page as Poppler paints it. */
function rendered(path) {
  const args = ['-l', '1', '-r', String(72 * PIXELS_PER_POINT), '-aa', 'no', '-aaVector', 'no', path];
  const ppm = execFileSync('pdftoppm', args, { maxBuffer: 2 ** 28 });
  const [header, width, height] = ppm.toString('latin1', 0, 30).match(/^P6\n(\d+) (\d+)\n255\n/);
  const colourAt = (x, y) => ppm.readUIntBE(header.length + 3 * (y * width + x), 3);
  return { width: Number(width), height: Number(height), colourAt };
}

describeWith(['poppler'], 'Poppler reads the PDF', () => {
  test('with all that a filing needs as real text, in embedded fonts', async () => {
    const base = hillStudy([hills[0]], {
      name: AWKWARD,
      filing: { applicant: 'Applicant Ltd', docket: 'RM-1', date: '2031-02-03' },
    });
    const { path, warnings, runs } = await write({ ...base, radar: { ...base.radar, noiseFigureDb: 3 } }, 'whole.pdf');
    expect(warnings).toEqual([]);
    const map = textOf(path, '-l', '1');
    const onMap = [
      'Applicant Ltd',
      'RM-1',
      '2031-02-03',
      `15°00'00.0"N 19°00'00.0"E`,
      'range limit of 30 km',
      'Cut off at 30 km',
    ];
    for (const text of [
      ...onMap,
      'The terrain does not cover',
      'Land with no terrain data',
      'CHAD',
      '15°00′N',
      'GeoNames',
      'west.tif',
    ]) {
      expect(map).toContain(text);
    }
    const report = textOf(path, '-f', '2');
    const { terrain } = runs[0].result;
    for (const text of [
      AWKWARD,
      '3 dB, in place of 2 dB in M.1463-3',
      'Countries reached Chad',
      terrain.files[0].sha256,
      'Signature',
    ]) {
      expect(report).toContain(text);
    }
    // By hand: -10 + 33.5 - 8.07 + 118.05.
    expect(report).toContain('Required loss 133.49 dB');
    expect(report.match(/\d+ \d+\.\d\d \d+°\d\d'\d\d\.\d"N \d+°\d\d'\d\d\.\d"E/g)).toHaveLength(72);
    expect(report).not.toContain(folder);
    const fonts = tool('pdffonts', [path]).trim().split('\n').slice(2);
    expect(fonts.map((line) => /DejaVu.* yes +yes +yes/.test(line))).toEqual([true, true, true]);
  });

  test.each([
    ['A4', 'landscape', [842, 596], { lat: 70, lon: 20 }, 700],
    ['A3', 'portrait', [842, 1191], { lat: -17, lon: 179.99 }, 5],
    ['Letter', 'portrait', [612, 792], { lat: 89, lon: 0 }, 300],
  ])(
    'with a scale bar and a stated scale true to half a percent on %s %s',
    async (paper, orientation, size, centre, radiusKm) => {
      const { path } = await write(circleStudy(centre, radiusKm, { filing: { paper, orientation } }), 'scale.pdf');
      const { width, height, colourAt } = rendered(path);
      expect([width, height].map((pixels) => Math.ceil(pixels / PIXELS_PER_POINT))).toEqual(size);

      const words = wordsOf(path);
      const zero = words.find(({ text, left }) => text === '0' && left < 50);
      const last = words.findLast(
        ({ text, top, left }) => top === zero.top && /^[\d.]+$/.test(text) && left < zero.left + 300,
      );
      const rowOf = (y) =>
        Array.from({ length: Math.ceil((last.right + 1) * PIXELS_PER_POINT) }, (_, x) => colourAt(x, y) < 0x808080);
      // The bar's top edge is the first long dark line under its figures. Its outline adds 0.4 pt.
      let y = Math.floor(zero.bottom * PIXELS_PER_POINT);
      while (rowOf(y).filter(Boolean).length < 80 * PIXELS_PER_POINT) y++;
      const barPoints = rowOf(y + 1).filter(Boolean).length / PIXELS_PER_POINT - 0.4;
      const barPointsPerKm = barPoints / Number(last.text);

      // The contour's colour, above the legend of an upright sheet and left of that of a level one.
      const [xs, ys] = [[], []];
      for (let row = 0; row < (orientation === 'portrait' ? y : height); row++) {
        for (let x = 0; x < (orientation === 'portrait' ? width : 0.73 * width); x++) {
          if (colourAt(x, row) === 0x6b1d00) [xs, ys].map((list, axis) => list.push(axis ? row : x));
        }
      }
      for (const list of [xs, ys]) {
        const diameterPoints =
          (list.reduce((a, b) => Math.max(a, b)) - list.reduce((a, b) => Math.min(a, b))) / PIXELS_PER_POINT - 0.9;
        expect(Math.abs(diameterPoints / barPointsPerKm / (2 * radiusKm) - 1)).toBeLessThan(0.005);
      }
      const stated = Number(
        textOf(path, '-l', '1')
          .match(/Scale 1:(\d+(?: \d{3})*)/)[1]
          .replaceAll(' ', ''),
      );
      expect(Math.abs((barPointsPerKm * stated * 25.4) / 72e6 - 1)).toBeLessThan(0.005);
    },
  );

  test('with no word over another or off the sheet, in a crowded place with the longest names', async () => {
    const filing = { applicant: 'Applicant '.repeat(20), docket: 'W'.repeat(200), author: 'Автор '.repeat(33) };
    const { path } = await write(
      circleStudy({ lat: 51, lon: 5 }, 200, { name: 'Name '.repeat(40), filing }),
      'crowded.pdf',
    );
    const words = wordsOf(path);
    expect(words.map(({ text }) => text)).toEqual(expect.arrayContaining(['Brussels', 'Amsterdam', 'GERMANY']));
    const touching = (a, b) =>
      a.left < b.right - 0.5 && b.left < a.right - 0.5 && a.top < b.bottom - 1 && b.top < a.bottom - 1;
    expect(words.filter((a, i) => words.slice(0, i).some((b) => touching(a, b)))).toEqual([]);
    expect(words.filter(({ left, top, right, bottom }) => Math.min(left, top, 842 - right, 595 - bottom) < 18)).toEqual(
      [],
    );
  });

  test('with each of several sites and their union', async () => {
    const studies = [SITE, destination(SITE, 90, 200)].map((centre, i) =>
      circleStudy(centre, 50, { name: `Place ${'AB'[i]}` }),
    );
    const text = textOf((await write(studies, 'sites.pdf')).path);
    for (const part of ['Site 1: Place A', 'Site 2: Place B', 'Union of the coordination contours'])
      expect(text).toContain(part);
    // Twice π 50² is 15 708.
    expect(text).toMatch(/Union of the exclusion zones 15 7\d\d km²/);
  });

  test('with the sum of a list of stations', async () => {
    const study = circleStudy(SITE, 50);
    const stations = Array.from({ length: 10 }, (_, i) => ({ name: `Mast ${i}`, ...destination(SITE, 90, 50) }));
    const aggregate = await runAggregate(engine, study, stations);
    const text = textOf((await write(study, 'sum.pdf', { aggregate })).path);
    // Ten stations on the contour are 10 dB over the limit.
    expect(text).toMatch(/Aggregate I\/N (3\.99|4\.0[01]) dB, against a limit of -6.00 dB/);
    for (const part of ['Station on the move list', 'Move list', 'Mast 7', 'Detection range lost by sector'])
      expect(text).toContain(part);
  });

  test('with the figures of a pulsed interferer', async () => {
    const study = circleStudy(SITE, 50);
    const interferer = { ...study.interferer, pulse: { widthUs: 10, repetitionPps: 1000 } };
    expect(textOf((await write({ ...study, interferer }, 'pulsed.pdf')).path)).toMatch(
      /Pulsed interference .* Duty cycle 1 ?%/,
    );
  });
});

test('a character that the font lacks raises a warning', async () => {
  const { warnings } = await write(circleStudy(SITE, 10, { name: 'Radar 漢' }), 'glyph.pdf');
  expect(warnings).toEqual([{ code: 'missing-glyph', message: expect.stringContaining('U+6F22') }]);
});

test('the SVG is well-formed, and keeps names and warnings as text', async () => {
  const { text } = await write(circleStudy(SITE, 10, { name: 'Map', filing: { applicant: AWKWARD } }), 'map.svg');
  const texts = [];
  const parser = new SaxesParser();
  parser.on('text', (part) => texts.push(part));
  parser.write(text).close();
  expect(texts).toEqual(expect.arrayContaining([AWKWARD, expect.stringContaining('No terrain was used')]));
});

test('the PNG has the chosen resolution, and says so', async () => {
  const { bytes } = await write(circleStudy(SITE, 10, { filing: { paper: 'Letter', dpi: 50 } }), 'map.png');
  expect(decode(bytes, { checkCrc: true })).toMatchObject({
    width: 550,
    height: 425,
    resolution: { x: 1969, y: 1969, unit: 1 },
  });
});

test('a run whose terrain has gone is still drawn, without hillshade', async () => {
  const terrain = join(folder, 'passing');
  writeHills(terrain);
  const runs = [await run(hillStudy([terrain]))];
  const hasPicture = ({ bytes }) => Buffer.from(bytes).includes('<image');
  expect(hasPicture(await exportRuns(runs, 'svg'))).toBe(true);
  rmSync(terrain, { recursive: true });
  const bare = await exportRuns(runs, 'svg');
  expect([hasPicture(bare), bare.warnings[0].code]).toEqual([false, 'no-hillshade']);
});
