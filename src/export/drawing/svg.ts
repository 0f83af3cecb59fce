import { escapeXml } from '../../text/xml.ts';
import { coordinate, HALO, INK, isClosed, type Line, type Page, type Path, type Shape, type Text } from './shapes.ts';

/** Arial is about as wide, for a reader who lacks DejaVu. */
const FONT = `font-family="'DejaVu Sans Condensed', 'DejaVu Sans', Arial, sans-serif" font-stretch="semi-condensed"`;

function attributes(values: Record<string, string | number | false | undefined>): string {
  return Object.entries(values)
    .flatMap(([name, value]) => (value === undefined || value === false ? [] : `${name}="${value}"`))
    .join(' ');
}

const pathData = (lines: Line[]) =>
  lines.map((line) => `M${line.map(coordinate).join(' ')}${isClosed(line) ? 'Z' : ''}`).join('\n');

function pathOf({ lines, fill = 'none', fillOpacity, stroke }: Path): string {
  if (lines.length === 0) return '';
  return `<path ${attributes({
    fill,
    'fill-opacity': fillOpacity,
    stroke: stroke?.colour,
    'stroke-width': stroke?.width,
    'stroke-dasharray': stroke?.dash?.join(' '),
    'stroke-linecap': stroke?.dash && 'butt',
    d: pathData(lines),
  })}/>`;
}

function textOf({ text, x, y, size, face, colour = INK, anchor, upward, halo }: Text): string {
  const settings = attributes({
    x: coordinate(x),
    y: coordinate(y),
    'font-size': coordinate(size),
    'font-weight': face === 'bold' && 'bold',
    'font-style': face === 'italic' && 'oblique',
    'text-anchor': anchor,
    transform: upward && `rotate(-90 ${coordinate(x)} ${coordinate(y)})`,
    fill: colour,
    ...(halo && {
      stroke: '#fff',
      'stroke-width': HALO.width,
      'stroke-opacity': HALO.opacity,
      'paint-order': 'stroke',
    }),
  });
  return `<text ${settings}>${escapeXml(text)}</text>`;
}

export function writeSvg({ width, height, shapes }: Page, title: string): string {
  let clips = 0;
  function draw(shape: Shape): string {
    if (shape.kind === 'path') return pathOf(shape);
    if (shape.kind === 'text') return textOf(shape);
    if (shape.kind === 'picture') {
      const { kind: _, png, ...box } = shape;
      const href = `data:image/png;base64,${Buffer.from(png).toString('base64')}`;
      return `<image ${attributes({ ...box, preserveAspectRatio: 'none', 'xlink:href': href })}/>`;
    }
    const { x = 0, y = 0, scale = 1, clip } = shape;
    const id = clip && `clip-${++clips}`;
    const definition = clip ? `<clipPath id="${id}"><path clip-rule="evenodd" d="${pathData(clip)}"/></clipPath>` : '';
    const transform = `translate(${coordinate(x)} ${coordinate(y)}) scale(${scale})`;
    return `${definition}<g ${attributes({ transform, 'clip-path': id && `url(#${id})` })}>\n${shape.shapes.map(draw).join('\n')}\n</g>`;
  }
  return `<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="${width}pt" height="${height}pt" viewBox="0 0 ${width} ${height}" ${FONT} fill-rule="evenodd" stroke-linejoin="round" stroke-linecap="round">
<title>${escapeXml(title)}</title>
<rect width="${width}" height="${height}" fill="#fff"/>
${shapes.map(draw).join('\n')}
</svg>
`;
}
