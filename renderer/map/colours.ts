/** The colours of the map. Zones differ by line as well as by hue, and the hues are those of Okabe and Ito. */
import { computed } from '@preact/signals';
import type { ZoneKind } from '../../src/zones/result.ts';
import { theme } from '../state/settings.ts';

const LIGHT = {
  sea: '#d7e5ee',
  land: '#f1efe7',
  coast: '#69849a',
  border: '#8d8598',
  province: '#c5bfcc',
  text: '#39434d',
  faintText: '#7b7487',
  halo: '#ffffffd9',
  ink: '#16212b',
  paper: '#ffffff',
  vermilion: '#c94a00',
  blue: '#0067a5',
  sky: '#2c93cf',
  green: '#008a63',
  purple: '#a3457f',
  amber: '#b97a00',
  /** Of lowland and of high ground, before shading. */
  relief: [
    [233, 236, 220],
    [226, 214, 196],
  ],
};

const DARK: typeof LIGHT = {
  sea: '#111c26',
  land: '#272e34',
  coast: '#64829a',
  border: '#8b86a0',
  province: '#484a58',
  text: '#c6d0d9',
  faintText: '#9a96ab',
  halo: '#11171dd9',
  ink: '#f0f4f8',
  paper: '#11171d',
  vermilion: '#ff8a47',
  blue: '#6dbcf5',
  sky: '#9ad6f7',
  green: '#35cfa0',
  purple: '#e69ac8',
  amber: '#f0c044',
  relief: [
    [47, 56, 58],
    [84, 82, 80],
  ],
};

export const colours = computed(() => (theme.value === 'dark' ? DARK : LIGHT));

export interface Look {
  stroke?: string;
  fill?: string;
  width?: number;
  dash?: number[];
  hatched?: boolean;
}

/** In the order in which they are drawn. */
export const looks = computed(() => {
  const { vermilion, blue, sky, green, purple, amber, ink, text } = colours.value;
  return {
    'terrain-gap': { stroke: text, width: 0.75, hatched: true },
    'line-of-sight': { fill: `${green}40`, stroke: green, width: 0.5 },
    aggregate: { fill: `${purple}22`, stroke: purple, width: 2, dash: [10, 3, 2, 3] },
    exclusion: { fill: `${vermilion}48`, stroke: vermilion, width: 0.5 },
    overload: { fill: `${purple}80`, stroke: purple, width: 1 },
    auxiliary: { stroke: sky, width: 1, dash: [5, 3] },
    'time-percent': { stroke: amber, width: 1.5, dash: [8, 4] },
    coordination: { stroke: blue, width: 0.8 },
    horizon: { stroke: text, width: 1.25, dash: [2, 4] },
    'operating-area': { fill: `${ink}14`, stroke: ink, width: 2 },
    deployment: { stroke: purple, width: 1.5, dash: [3, 3] },
    gained: { fill: `${vermilion}99` },
    lost: { fill: `${blue}99` },
    kept: { fill: `${text}38` },
    overlay: { fill: `${green}1f`, stroke: green, width: 2 },
    footprint: { stroke: green, width: 1 },
    lacking: { fill: `${amber}38`, stroke: amber, width: 1 },
  } satisfies Record<Exclude<ZoneKind, 'site'>, Look> & Record<string, Look>;
});

export type LookId = keyof typeof looks.value;
