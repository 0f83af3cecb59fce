/** Hillshade, pale enough for zones to stand out from it in grey. */
import { encode } from 'fast-png';
import { placeOf } from '../../geo/sphere.ts';
import type { Box, Line, Picture } from '../drawing/shapes.ts';
import { type Rgb, rgbOf } from '../palette.ts';
import { meshOf } from '../plane/equidistant.ts';
import { thinned } from '../plane/thin.ts';
import type { View } from './view.ts';

export interface HeightSource {
  /** The spacing of the terrain's own samples. */
  resolutionM: number;
  /** NaN where there is none. */
  heightsAt(lats: Float64Array, lons: Float64Array, options: { resolutionM: number }): Promise<Float32Array>;
}

/** The picture covers what the terrain calls land, and is clear elsewhere. */
export interface Relief {
  picture: Picture;
  shore: Line[];
}

interface Heights {
  width: number;
  height: number;
  heightsM: Float32Array;
}

export const LAND = '#f4f2e9';
const SHADOW = rgbOf('#7d7f80');
const PIXELS_PER_POINT = 2;
/** Colour 0 is clear, colour FLAT is level land, and the last is white. */
const [SHADES, FLAT] = [64, 48];
/** Slopes are exaggerated until they have this root mean square, but plains are not made into hills. */
const [TYPICAL_SLOPE, MAX_EXAGGERATION] = [0.42, 8];

function palette(): number[][] {
  const land = rgbOf(LAND);
  const toward = (end: Rgb, share: number) => [
    ...land.map((value, i) => Math.round(value + (end[i] - value) * share)),
    255,
  ];
  return Array.from({ length: SHADES }, (_, shade) => {
    if (shade === 0) return [...land, 0];
    return shade < FLAT
      ? toward(SHADOW, (FLAT - shade) / FLAT)
      : toward([255, 255, 255], (shade - FLAT) / (SHADES - 1 - FLAT));
  });
}

/** In metres a pixel. The sea is level, and so is the edge of the data. */
function slopeOf(heightsM: Float32Array, at: number, offset: number, pixels: number): number {
  return (Math.max(0, heightsM[at + offset]) - Math.max(0, heightsM[at - offset])) / (2 * pixels) || 0;
}

/** Lit from the north-west. Slopes are taken over `span` pixels each way, which hides the facets of a coarse DEM. */
function shadesOf({ width, height, heightsM }: Heights, pixelM: number, span: number): Uint8Array {
  const rise = new Float32Array(width * height);
  let squares = 0;
  let count = 0;
  for (let row = 0, i = 0; row < height; row++) {
    for (let column = 0; column < width; column++, i++) {
      if (!(heightsM[i] > 0)) continue;
      const across = Math.min(span, column, width - 1 - column);
      const down = Math.min(span, row, height - 1 - row);
      rise[i] = (slopeOf(heightsM, i, across, across) + slopeOf(heightsM, i, down * width, down)) / pixelM;
      squares += rise[i] ** 2;
      count++;
    }
  }
  const exaggeration = Math.min(MAX_EXAGGERATION, TYPICAL_SLOPE / Math.sqrt(squares / count));
  const shades = new Uint8Array(rise.length);
  for (let i = 0; i < shades.length; i++) {
    if (!(heightsM[i] > 0)) continue;
    const light = Math.tanh(exaggeration * rise[i] * (rise[i] > 0 ? 2 : 0.7));
    shades[i] = Math.round(FLAT + light * (light > 0 ? SHADES - 1 - FLAT : FLAT - 1));
  }
  return shades;
}

/** The edge of the land's pixels, with land on its right, as lines through the middles of their sides. */
function shoreOf({ width, height }: Heights, shades: Uint8Array, frame: Box): Line[] {
  const isLand = (x: number, y: number) => x >= 0 && y >= 0 && x < width && y < height && shades[y * width + x] > 0;
  const followed = new Uint8Array(width * height);
  const lines: Line[] = [];
  for (let start = 0; start < shades.length; start++) {
    if (!shades[start] || followed[start] || (start >= width && shades[start - width])) continue;
    const line: Line = [];
    // A land pixel, and the way along that side of it which faces the sea.
    let [x, y, dx, dy] = [start % width, Math.floor(start / width), 1, 0];
    do {
      if (dx === 1) followed[y * width + x] = 1;
      line.push(
        frame.x + ((x + 0.5 + dy / 2) * frame.width) / width,
        frame.y + ((y + 0.5 - dx / 2) * frame.height) / height,
      );
      if (!isLand(x + dx, y + dy)) [dx, dy] = [-dy, dx];
      else if (isLand(x + dx + dy, y + dy - dx)) [x, y, dx, dy] = [x + dx + dy, y + dy - dx, dy, -dx];
      else [x, y] = [x + dx, y + dy];
    } while (y * width + x !== start || dx !== 1);
    lines.push(thinned([...line, line[0], line[1]], 0.5 / PIXELS_PER_POINT));
  }
  return lines;
}

export async function reliefOf(view: View, source: HeightSource): Promise<Relief> {
  const { frame } = view;
  const [width, height] = [frame.width, frame.height].map((points) => Math.round(points * PIXELS_PER_POINT));
  const normalAt = meshOf(width, height, (column, row) =>
    view.placeAt(frame.x + ((column + 0.5) * frame.width) / width, frame.y + ((row + 0.5) * frame.height) / height),
  );
  const lats = new Float64Array(width * height);
  const lons = new Float64Array(width * height);
  for (let i = 0; i < lats.length; i++) {
    const { lat, lon } = placeOf(normalAt(i % width, Math.floor(i / width)));
    lats[i] = lat;
    lons[i] = lon;
  }
  const pixelM = 1000 / (view.pointsPerKm * PIXELS_PER_POINT);
  const heights = { width, height, heightsM: await source.heightsAt(lats, lons, { resolutionM: pixelM }) };
  const data = shadesOf(heights, pixelM, Math.max(1, Math.round(source.resolutionM / pixelM / 2)));
  const png = encode({ width, height, data, depth: 8, channels: 1, palette: palette() });
  return { picture: { kind: 'picture', png, ...frame }, shore: shoreOf(heights, data, frame) };
}
