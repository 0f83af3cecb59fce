/** The map sheet: warnings above the frame, scale and credits below it, and the panel beside it or at the foot. */
import { BASEMAP_CREDIT } from '../../basemap/basemap.ts';
import { Flow } from '../drawing/flow.ts';
import { type Box, GREY, group, inset, type Page } from '../drawing/shapes.ts';
import { allWarnings, paperOf, type Subject } from '../subject.ts';
import { counted } from '../wording.ts';
import { SCALE_BAR_WIDTH, scaleBar, warningBand } from './furniture.ts';
import { GRATICULE_MARGIN } from './graticule.ts';
import { drawMap } from './map.ts';
import { drawPanel } from './panel.ts';

const MARGIN = 22;
const PANEL_WIDTH = 196;
const PANEL_HEIGHT = 180;
const GAP = 8;

function split(sheet: Box): { map: Box; panel: Box } {
  if (sheet.width > sheet.height) {
    const width = sheet.width - PANEL_WIDTH - GAP;
    return { map: { ...sheet, width }, panel: { ...sheet, x: sheet.x + width + GAP, width: PANEL_WIDTH } };
  }
  const height = sheet.height - PANEL_HEIGHT - GAP;
  const panel = {
    x: sheet.x + GRATICULE_MARGIN,
    y: sheet.y + height + GAP,
    width: sheet.width - 2 * GRATICULE_MARGIN,
    height: PANEL_HEIGHT,
  };
  return { map: { ...sheet, height }, panel };
}

/** Terrain that carries no credit is at least named. */
function terrainNotices({ credits, results }: Subject): string[] {
  const [first, ...rest] = new Set(results.flatMap(({ terrain }) => terrain.files.map(({ name }) => name)));
  if (credits.length > 0 || first === undefined) return credits;
  return [`Terrain: ${first}${rest.length > 0 ? ` and ${counted(rest.length, 'other file')}` : ''}.`];
}

export async function drawSheet(subject: Subject): Promise<Page> {
  const { results, type } = subject;
  const paper = paperOf(subject, results[0].study.filing?.orientation ?? 'landscape');
  const { map, panel } = split(inset({ x: 0, y: 0, width: paper.width, height: paper.height }, MARGIN));
  const { x, width } = inset(map, GRATICULE_MARGIN);

  const band = warningBand(allWarnings(subject), type, width);
  const credits = new Flow(type, width - SCALE_BAR_WIDTH);
  const { name, version } = results[0].software;
  const notices = [
    ...terrainNotices(subject),
    BASEMAP_CREDIT,
    'Borders imply no position on any claim.',
    `Drawn by ${name} ${version}.`,
  ];
  credits.paragraph(notices.join(' '), { size: 5.3, colour: GREY });
  // However much there is to say, the map keeps most of the sheet.
  const bandScale = Math.min(1, map.height / 4 / band.height);
  const creditScale = Math.min(1, map.height / 8 / credits.y);
  const bandHeight = band.height * bandScale;
  const footY = map.y + map.height - Math.max(12, credits.y * creditScale);
  const frame = inset({ ...map, y: map.y + bandHeight, height: footY - 3 - map.y - bandHeight }, GRATICULE_MARGIN);

  const { view, shapes, legend } = await drawMap(subject, frame, paper.zoom);
  return paper.page([
    ...drawPanel(subject, panel, view, legend, paper.name),
    group(band.shapes, { x, y: map.y, scale: bandScale }),
    ...shapes,
    group(scaleBar(view, type), { x, y: footY }),
    group(credits.shapes, { x: x + SCALE_BAR_WIDTH, y: footY, scale: creditScale }),
  ]);
}
