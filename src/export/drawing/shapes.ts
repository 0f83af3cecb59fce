/** A drawing that both the PDF and the SVG are made from. Lengths are in points, and y runs down the page. */

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** x, y, x, y, … */
export type Line = number[];

export interface Stroke {
  colour: string;
  width: number;
  dash?: number[];
}

export interface Paint {
  /** By the even-odd rule. */
  fill?: string;
  fillOpacity?: number;
  stroke?: Stroke;
}

export interface Path extends Paint {
  kind: 'path';
  lines: Line[];
}

export type Face = 'regular' | 'bold' | 'italic';

export interface TextStyle {
  size: number;
  face?: Face;
  colour?: string;
  anchor?: 'start' | 'middle' | 'end';
  /** Reads up the page. */
  upward?: boolean;
  /** A pale edge, to stand out from a map. */
  halo?: boolean;
}

/** `y` is the baseline. */
export interface Text extends TextStyle {
  kind: 'text';
  text: string;
  x: number;
  y: number;
}

export interface Picture extends Box {
  kind: 'picture';
  png: Uint8Array;
}

/** Its shapes are clipped, then scaled, then moved. */
export interface Group {
  kind: 'group';
  shapes: Shape[];
  clip?: Line[];
  x?: number;
  y?: number;
  scale?: number;
}

export type Shape = Path | Text | Picture | Group;

export interface Page {
  width: number;
  height: number;
  shapes: Shape[];
}

export const INK = '#1a1a1a';
export const GREY = '#5c5c5c';
export const RULE: Stroke = { colour: '#b5b5b5', width: 0.4 };
export const HALO = { width: 1.8, opacity: 0.8 };

export const path = (lines: Line[], paint: Paint): Path => ({ kind: 'path', lines, ...paint });

export const group = (shapes: Shape[], placing: Omit<Group, 'kind' | 'shapes'>): Group => ({
  kind: 'group',
  shapes,
  ...placing,
});

export function rectangle({ x, y, width, height }: Box): Line {
  return [x, y, x + width, y, x + width, y + height, x, y + height, x, y];
}

export function circle(x: number, y: number, radius: number): Line {
  const sides = Math.min(360, 12 + 4 * Math.ceil(radius));
  return Array.from({ length: sides + 1 }, (_, i) => {
    const angle = (2 * Math.PI * (i % sides)) / sides;
    return [x + radius * Math.sin(angle), y - radius * Math.cos(angle)];
  }).flat();
}

export function inset({ x, y, width, height }: Box, by: number): Box {
  return { x: x + by, y: y + by, width: width - 2 * by, height: height - 2 * by };
}

export const holds = ({ x, y, width, height }: Box, px: number, py: number) =>
  px >= x && px <= x + width && py >= y && py <= y + height;

/** To a hundredth of a point, which is 0.004 mm. */
export function coordinate(value: number): number {
  if (!Number.isFinite(value)) throw new Error(`${value} cannot be drawn.`);
  return Math.round(value * 100) / 100;
}

export const isClosed = (line: Line) => line.length > 4 && line[0] === line.at(-2) && line[1] === line.at(-1);
