/** How zones are drawn. The colours are Okabe and Ito's, and no two kinds differ by colour alone. */
import type { ZoneKind } from '../zones/result.ts';

/** The unions appear only where several sites share a file. */
export type FeatureKind = ZoneKind | 'exclusion-union' | 'coordination-union';

/** Lengths are in points. */
export interface ZoneStyle {
  colour: string;
  width: number;
  dash?: number[];
  fillOpacity?: number;
  /** The angle of hatching, anticlockwise from level. */
  hatchDeg?: number;
}

export const ZONE_STYLES: Record<FeatureKind, ZoneStyle> = {
  exclusion: { colour: '#d55e00', width: 0.3, fillOpacity: 0.32 },
  'exclusion-union': { colour: '#d55e00', width: 0.3, fillOpacity: 0.32 },
  coordination: { colour: '#6b1d00', width: 0.9 },
  'coordination-union': { colour: '#1a1a1a', width: 1.6 },
  auxiliary: { colour: '#6b1d00', width: 0.7, dash: [4, 2] },
  'time-percent': { colour: '#0072b2', width: 1, dash: [7, 2, 1, 2] },
  overload: { colour: '#4a1040', width: 0.3, fillOpacity: 0.7 },
  aggregate: { colour: '#a23b78', width: 1.8, dash: [8, 3] },
  horizon: { colour: '#1a1a1a', width: 1, dash: [1, 2.2] },
  'line-of-sight': { colour: '#007a59', width: 0.3, hatchDeg: 90 },
  'operating-area': { colour: '#003f6b', width: 1.3, hatchDeg: 135 },
  'terrain-gap': { colour: '#555555', width: 0.4, hatchDeg: 45 },
  site: { colour: '#000000', width: 0.8 },
};

/** Several contours of one kind differ by the length of their first dash. */
export function styleOf(kind: FeatureKind, ordinal = 0): ZoneStyle {
  const style = ZONE_STYLES[kind];
  if (!style.dash) return style;
  const [first, ...rest] = style.dash;
  return { ...style, dash: [first * (1 + 1.5 * ordinal), ...rest] };
}

export type Rgb = [red: number, green: number, blue: number];

export function rgbOf(colour: string): Rgb {
  const value = Number.parseInt(colour.slice(1), 16);
  return [value >> 16, (value >> 8) & 255, value & 255];
}

/** Classes of I/N over the limit, worst first: warm where it fails and blue where it nearly does (ColorBrewer). */
export const EXCESS_CLASSES = [
  { fromDb: 40, colour: '#67000d', name: 'Darkest red' },
  { fromDb: 30, colour: '#b30000', name: 'Dark red' },
  { fromDb: 20, colour: '#e34a33', name: 'Red' },
  { fromDb: 10, colour: '#fc8d59', name: 'Orange' },
  { fromDb: 0, colour: '#fdcc8a', name: 'Pale orange' },
  { fromDb: -10, colour: '#abd9e9', name: 'Blue' },
];
