import type { Flow } from '../drawing/flow.ts';
import { type Box, GREY, path, rectangle, type Shape, type Stroke } from '../drawing/shapes.ts';
import { DEFINITIONS } from '../wording.ts';
import type { View } from './view.ts';
import { isInFrame, paint, type Zone } from './zones.ts';

export interface LegendEntry {
  label: string;
  symbol(box: Box): Shape[];
}

const middleOf = ({ x, y, width, height }: Box) => [x, y + height / 2, x + width, y + height / 2];

export const lineEntry = (label: string, stroke: Stroke): LegendEntry => ({
  label,
  symbol: (box) => [path([middleOf(box)], { stroke })],
});

export const pointEntry = (label: string, draw: (x: number, y: number) => Shape[]): LegendEntry => ({
  label,
  symbol: ({ x, y, width, height }) => draw(x + width / 2, y + height / 2),
});

/** One for each label. What cannot be seen on the map says why. */
export function zoneEntries(view: View, zones: Zone[]): LegendEntry[] {
  return [...new Set(zones.map(({ properties }) => properties.label))].map((label) => {
    const alike = zones.filter(({ properties }) => properties.label === label);
    const { style, rings, edges } = alike[0];
    const track = rings.length === 0 && edges.length > 0;
    const isArea = !track && (style.fillOpacity ?? style.hatchDeg) !== undefined;
    const empty = alike.every((zone) => zone.edges.length === 0);
    const note = empty ? ': empty' : alike.some((zone) => isInFrame(view, zone)) ? '' : ': off the map';
    const symbol = (box: Box) =>
      isArea ? paint(style, [rectangle(box)], [rectangle(box)], box) : paint(style, [], [middleOf(box)], box);
    return { label: label + note, symbol };
  });
}

export function setLegend(flow: Flow, entries: LegendEntry[]): void {
  for (const { label, symbol } of entries) {
    flow.shapes.push(...symbol({ x: 0.5, y: flow.y + 1, width: 22, height: 6.5 }));
    flow.paragraph(label, { size: 6.8 }, 28);
    flow.gap(2);
  }
  flow.gap(1);
  flow.paragraph(Object.values(DEFINITIONS).join(' '), { size: 6, colour: GREY });
}
