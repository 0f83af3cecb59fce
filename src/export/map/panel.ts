/** What stands beside the map: its title, the study in brief, the legend, the locator and the title block. */
import { type Cell, Flow } from '../drawing/flow.ts';
import { type Box, GREY, group, INK, path, rectangle, type Shape } from '../drawing/shapes.ts';
import {
  boundOf,
  type Fact,
  interfererText,
  modelText,
  positionText,
  sizeFacts,
  studyFacts,
  titleBlockFacts,
} from '../facts.ts';
import type { Subject } from '../subject.ts';
import { areaText, counted, nameOf, titleOf } from '../wording.ts';
import { locator, scaleText } from './furniture.ts';
import { isTooCloseForBasemap } from './ground.ts';
import { type LegendEntry, setLegend } from './legend.ts';
import type { View } from './view.ts';

type Block = (flow: Flow) => void;

const SIZE = 6.8;
const SITES_LISTED = 8;
const GLOBE_RADIUS = 32;

function heading(flow: Flow, text: string): void {
  flow.gap(7);
  flow.paragraph(text, { size: 7.5, face: 'bold' });
  flow.gap(1);
  flow.rule();
  flow.gap(3);
}

function setFacts(flow: Flow, facts: Fact[], labelWidth: number, face: 'regular' | 'bold' = 'regular'): void {
  const rows = facts.map(([label, text]): Cell[] => [
    { text: label, colour: GREY },
    { text, face },
  ]);
  flow.table({ columns: [{ share: labelWidth }, { share: flow.width - labelWidth }], rows, size: SIZE, padding: 0.8 });
}

function setTitle(flow: Flow, { results, unions, aggregate }: Subject): void {
  const title = titleOf(results);
  flow.paragraph(title, { size: title.length > 70 ? 9.5 : 12.5, face: 'bold' });
  flow.gap(2);
  const frequencies = [...new Set(results.map(({ study }) => study.radar.frequencyMHz))].sort((a, b) => a - b);
  const band = frequencies.length > 1 ? `${frequencies[0]} to ${frequencies.at(-1)}` : frequencies[0];
  flow.paragraph(`Exclusion and coordination zones, ${band} MHz`, { size: 7.5, colour: GREY });
  flow.gap(4);
  const facts: Fact[] =
    unions.length > 0
      ? [['Exclusion area', `${boundOf(results)}${areaText(Number(unions[0].properties.areaKm2))} in all`]]
      : sizeFacts(results[0]);
  if (aggregate) {
    const verdict = `${aggregate.passes ? 'passes' : 'fails'}: I/N = ${aggregate.iOverNDb.toFixed(2)} dB`;
    facts.push([`Sum of ${counted(aggregate.stations.length, 'station')}`, verdict]);
  }
  setFacts(flow, facts, 68, 'bold');
}

function setStudies(flow: Flow, { results }: Subject): void {
  heading(flow, results.length > 1 ? 'Sites' : 'Study');
  if (results.length === 1) {
    setFacts(flow, studyFacts(results[0]), 38);
    return;
  }
  const sites = results.slice(0, SITES_LISTED).map((result, i): Fact => {
    const sizes = sizeFacts(result).map(([, text]) => text);
    return [`${i + 1}`, `${nameOf(result)}\n${positionText(result.centre)}; ${sizes.join('; ')}`];
  });
  if (results.length > SITES_LISTED)
    sites.push(['', `and ${results.length - SITES_LISTED} more, listed in the report`]);
  setFacts(flow, sites, 12);
  const shared = (texts: string[]) => (new Set(texts).size === 1 ? texts[0] : 'differs by site: see the report');
  setFacts(
    flow,
    [
      ['Interferer', shared(results.map(interfererText))],
      ['Limit', shared(results.map(({ budget }) => `I/N = ${budget.limitIOverNDb.toFixed(1)} dB`))],
      ['Model', shared(results.map(modelText))],
    ],
    38,
  );
}

function setLocator(flow: Flow, { basemap, results }: Subject, view: View, paper: string): void {
  flow.gap(8);
  const top = flow.y;
  const indent = 2 * GLOBE_RADIUS + 8;
  flow.shapes.push(group(locator(view, basemap, GLOBE_RADIUS), { y: top }));
  flow.y += 3;
  flow.paragraph(`Scale ${scaleText(view)}`, { size: SIZE, face: 'bold' }, indent);
  const centre = results.length > 1 ? positionText(view.projection.centre) : 'the radar';
  const projection = `On ${paper} paper. Azimuthal equidistant projection about ${centre}, where distances, bearings and north are true. Datum WGS84.`;
  const caveat = isTooCloseForBasemap(view) ? ' At this scale, coasts and borders may be a kilometre or more out.' : '';
  flow.paragraph(projection + caveat, { size: 6.3, colour: GREY }, indent);
  flow.y = Math.max(flow.y, top + 2 * GLOBE_RADIUS);
}

function setTitleBlock(flow: Flow, { results, today }: Subject): void {
  flow.gap(8);
  const top = flow.y;
  const rows = titleBlockFacts(results[0], today).map(([label, text]): Cell[] => [{ text: label, colour: GREY }, text]);
  flow.table({ columns: [{ share: 40 }, { share: flow.width - 40 }], rows, size: SIZE, ruled: true });
  const outline = rectangle({ x: 0, y: top, width: flow.width, height: flow.y - top });
  flow.shapes.push(path([outline], { stroke: { colour: INK, width: 0.6 } }));
}

/** `foot` stands at the bottom of the box. What is too long for the box is set smaller, never cut. */
function column({ type }: Subject, box: Box, head: Block[], foot: Block[] = []): Shape[] {
  for (let scale = 1; ; scale *= 0.96) {
    const [top, bottom] = [head, foot].map((blocks) => {
      const flow = new Flow(type, box.width / scale);
      for (const block of blocks) block(flow);
      return flow;
    });
    if ((top.y + bottom.y + (foot.length > 0 ? 8 : 0)) * scale > box.height && scale > 0.1) continue;
    return [
      group(top.shapes, { x: box.x, y: box.y, scale }),
      group(bottom.shapes, { x: box.x, y: box.y + box.height - bottom.y * scale, scale }),
    ];
  }
}

/** One column in a tall box, and three in a wide one. */
export function drawPanel(subject: Subject, box: Box, view: View, legend: LegendEntry[], paper: string): Shape[] {
  const study: Block[] = [(flow) => setTitle(flow, subject), (flow) => setStudies(flow, subject)];
  const key: Block[] = [(flow) => heading(flow, 'Legend'), (flow) => setLegend(flow, legend)];
  const where: Block = (flow) => setLocator(flow, subject, view, paper);
  const who: Block = (flow) => setTitleBlock(flow, subject);
  if (box.height > box.width) return column(subject, box, [...study, ...key], [where, who]);
  const part = (from: number, to: number) => ({ ...box, x: box.x + from * box.width, width: (to - from) * box.width });
  return [
    ...column(subject, part(0, 0.39), study),
    ...column(subject, part(0.415, 0.685), key),
    ...column(subject, part(0.71, 1), [where], [who]),
  ];
}
