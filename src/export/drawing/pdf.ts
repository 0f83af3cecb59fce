import PDFDocument from 'pdfkit';
import { joined } from '../bytes.ts';
import { coordinate, HALO, INK, isClosed, type Line, type Page, type Path, type Shape, type Text } from './shapes.ts';
import { fontFeatures, type Typesetter } from './type.ts';

const ANCHOR_SHARES = { start: 0, middle: 0.5, end: 1 };

/** In one write: pdfkit's own `lineTo` makes a buffer for each vertex. */
function trace(pdf: PDFKit.PDFDocument, lines: Line[]): void {
  const operators: string[] = [];
  for (const line of lines) {
    for (let i = 0; i < line.length; i += 2) {
      operators.push(`${coordinate(line[i])} ${coordinate(line[i + 1])} ${i ? 'l' : 'm'}`);
    }
    if (isClosed(line)) operators.push('h');
  }
  pdf.addContent(operators.join('\n'));
}

function drawPath(pdf: PDFKit.PDFDocument, { lines, fill, fillOpacity, stroke }: Path): void {
  if (lines.length === 0) return;
  if (fill) pdf.fillColor(fill, fillOpacity);
  if (stroke) pdf.strokeColor(stroke.colour).lineWidth(stroke.width);
  if (stroke?.dash) pdf.lineCap('butt').addContent(`[${stroke.dash.join(' ')}] 0 d`);
  trace(pdf, lines);
  pdf.addContent(fill ? (stroke ? 'B*' : 'f*') : 'S');
}

/** As outlines, since text drawn twice would be found twice by a search. */
function drawHalo(pdf: PDFKit.PDFDocument, type: Typesetter, { text, face, size }: Text): void {
  const { run, unitsPerEm } = type.layOut(text, face);
  const scale = size / unitsPerEm;
  let advance = 0;
  const outlines = run.glyphs.map((glyph, i) => {
    const outline = glyph.path.translate(advance, 0).scale(scale, -scale).toSVG();
    advance += run.positions[i].xAdvance;
    return outline;
  });
  pdf.save().strokeColor('#fff', HALO.opacity).lineWidth(HALO.width).path(outlines.join('')).stroke().restore();
}

function drawText(pdf: PDFKit.PDFDocument, type: Typesetter, shape: Text): void {
  const { text, x, y, size, face = 'regular', colour = INK, anchor = 'start' } = shape;
  if (text.trim() === '') return;
  pdf.translate(x, y);
  if (shape.upward) pdf.rotate(-90);
  if (anchor !== 'start') pdf.translate(-ANCHOR_SHARES[anchor] * type.width(text, shape), 0);
  if (shape.halo) drawHalo(pdf, type, shape);
  // Pdfkit hands this to fontkit, which also takes features to turn off.
  const features = fontFeatures() as unknown as PDFKit.Mixins.OpenTypeFeatures[];
  pdf
    .font(face)
    .fontSize(size)
    .fillColor(colour)
    .text(text, 0, 0, { lineBreak: false, baseline: 'alphabetic', features });
}

function draw(pdf: PDFKit.PDFDocument, type: Typesetter, shape: Shape): void {
  pdf.save();
  if (shape.kind === 'path') drawPath(pdf, shape);
  else if (shape.kind === 'text') drawText(pdf, type, shape);
  else if (shape.kind === 'picture') {
    pdf.image(Buffer.from(shape.png), shape.x, shape.y, { width: shape.width, height: shape.height });
  } else {
    pdf.translate(shape.x ?? 0, shape.y ?? 0).scale(shape.scale ?? 1);
    if (shape.clip) {
      trace(pdf, shape.clip);
      pdf.clip('even-odd');
    }
    for (const member of shape.shapes) draw(pdf, type, member);
  }
  pdf.restore();
}

export function writePdf(pages: Page[], type: Typesetter, info: PDFKit.DocumentInfo): Promise<Uint8Array> {
  const pdf = new PDFDocument({ autoFirstPage: false, pdfVersion: '1.6', lang: 'en', displayTitle: true, info });
  for (const [face, bytes] of Object.entries(type.files)) pdf.registerFont(face, Buffer.from(bytes));
  return new Promise((resolve, reject) => {
    const chunks: Uint8Array[] = [];
    pdf.on('data', (chunk) => chunks.push(chunk));
    pdf.on('end', () => resolve(joined(chunks)));
    pdf.on('error', reject);
    for (const { width, height, shapes } of pages) {
      pdf.addPage({ size: [width, height], margin: 0 });
      pdf.lineJoin('round').lineCap('round');
      for (const shape of shapes) draw(pdf, type, shape);
    }
    pdf.end();
  });
}
