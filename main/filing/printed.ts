/** The PDF, the SVG and the PNG: what they are drawn from is gathered from files here. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { InputError } from '../../src/errors.ts';
import { writeSvg } from '../../src/export/drawing/svg.ts';
import { Typesetter } from '../../src/export/drawing/type.ts';
import { unionsOf } from '../../src/export/features.ts';
import type { HeightSource } from '../../src/export/map/relief.ts';
import { drawSheet } from '../../src/export/map/sheet.ts';
import type { Subject } from '../../src/export/subject.ts';
import { creditsOf, titleOf } from '../../src/export/wording.ts';
import { DEFAULT_DPI } from '../../src/study/filing.ts';
import { indexTerrain } from '../../terrain/catalog.ts';
import { openTerrain } from '../../terrain/open.ts';
import { loadBasemap } from './basemap.ts';
import type { Filing } from './filing.ts';

const fontPath = (style: string) =>
  // Resvg reads fonts with native code, which cannot see into Electron's archive.
  createRequire(import.meta.url)
    .resolve(`dejavu-fonts-ttf/ttf/DejaVuSansCondensed${style}.ttf`)
    .replace(/app\.asar(?=[\\/])/, 'app.asar.unpacked');

const FONT_PATHS = { regular: fontPath(''), bold: fontPath('-Bold'), italic: fontPath('-Oblique') };

async function heightsOf({ results }: Filing): Promise<{ heights: HeightSource | null; credits: string[] }> {
  const resolutionM = Math.min(...results.map(({ terrain }) => terrain.resolutionM ?? Number.POSITIVE_INFINITY));
  if (!Number.isFinite(resolutionM)) return { heights: null, credits: [] };
  const sources = new Map(
    results.flatMap(({ study }) => study.terrain ?? []).map((each) => [JSON.stringify(each), each]),
  );
  const index = await indexTerrain([...sources.values()]);
  const heights: HeightSource = { resolutionM, heightsAt: (...places) => openTerrain(index).heightsAt(...places) };
  return { heights, credits: index.files.flatMap((file) => file.credits) };
}

async function drawn(filing: Filing) {
  const { results, aggregate, today } = filing;
  const { regular, bold, italic } = FONT_PATHS;
  const plain: Subject = {
    results,
    aggregate,
    today,
    unions: await unionsOf(results.map((result) => ({ ...result, study: { ...result.study, filing: undefined } }))),
    basemap: loadBasemap(),
    heights: null,
    credits: creditsOf(results),
    type: new Typesetter({ regular: readFileSync(regular), bold: readFileSync(bold), italic: readFileSync(italic) }),
  };
  try {
    const { heights, credits } = await heightsOf(filing);
    const subject = { ...plain, heights, credits: [...new Set([...plain.credits, ...credits])] };
    return { subject, sheet: await drawSheet(subject) };
  } catch (error) {
    // A saved run outlives its terrain files.
    if (!(error instanceof InputError)) throw error;
    filing.warn({
      code: 'no-hillshade',
      message: `The map has no hillshade; the zone is not affected. ${error.message}`,
    });
    return { subject: plain, sheet: await drawSheet(plain) };
  }
}

/** The formats of one filing share their map. */
const sheets = new WeakMap<Filing, ReturnType<typeof drawn>>();

function sheetOf(filing: Filing): ReturnType<typeof drawn> {
  const sheet = sheets.get(filing) ?? drawn(filing);
  sheets.set(filing, sheet);
  return sheet;
}

export async function printPdf(filing: Filing): Promise<Uint8Array> {
  const { subject, sheet } = await sheetOf(filing);
  const { drawReport } = await import('../../src/export/report/report.ts');
  const { writePdf } = await import('../../src/export/drawing/pdf.ts');
  const pages = [sheet, ...(await drawReport(subject))];
  filing.warn(...subject.type.warnings());
  const { software, study } = filing.results[0];
  return writePdf(pages, subject.type, {
    Title: titleOf(filing.results),
    Creator: `${software.name} ${software.version}`,
    CreationDate: filing.today,
    ...(study.filing?.author && { Author: study.filing.author }),
  });
}

export async function printSvg(filing: Filing): Promise<string> {
  const { subject, sheet } = await sheetOf(filing);
  filing.warn(...subject.type.warnings());
  return writeSvg(sheet, titleOf(filing.results));
}

export async function printPng(filing: Filing): Promise<Uint8Array> {
  const { Resvg } = await import('@resvg/resvg-js');
  const { withResolution } = await import('../../src/export/drawing/png.ts');
  const dpi = filing.results[0].study.filing?.dpi ?? DEFAULT_DPI;
  const { sheet } = await sheetOf(filing);
  const picture = new Resvg(await printSvg(filing), {
    font: { loadSystemFonts: false, fontFiles: Object.values(FONT_PATHS) },
    fitTo: { mode: 'width', value: Math.round((sheet.width * dpi) / 72) },
    background: '#fff',
    dpi,
  });
  return withResolution(picture.render().asPng(), dpi);
}
