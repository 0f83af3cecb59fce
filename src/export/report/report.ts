/** The pages that follow the map. They are upright whichever way the map is. */
import type { Warning } from '../../warning.ts';
import { type Cell, Flow } from '../drawing/flow.ts';
import { GREY, group, INK, type Page, path, RULE } from '../drawing/shapes.ts';
import { boundOf, positionText, sizeFacts, titleBlockFacts } from '../facts.ts';
import { CUT_OFF } from '../map/marks.ts';
import { allWarnings, paperOf, type Subject } from '../subject.ts';
import { areaText, nameOf, titleOf } from '../wording.ts';
import { setAggregate } from './aggregate.ts';
import { factTable, figures, heading, prose, table } from './parts.ts';
import { setAzimuths, setBudget, setInputs, setResult, setTerrain } from './site.ts';

const MARGIN = 50;

function setWarnings(flow: Flow, warnings: Warning[]): void {
  heading(flow, 'Warnings', 20);
  if (warnings.length === 0) {
    prose(flow, 'None.');
    return;
  }
  flow.rule();
  const rows = warnings.map(({ code, message }): Cell[] => [
    { text: code, face: 'bold', colour: CUT_OFF.colour },
    message,
  ]);
  table(flow, [{ share: 1 }, { share: 3 }], rows);
}

function setSites(flow: Flow, { results, unions }: Subject): void {
  heading(flow, 'Sites');
  table(
    flow,
    [
      { share: 0.3 },
      { title: 'Study', share: 2.6 },
      { title: 'Position', share: 2 },
      figures('Greatest distance', 1.3),
      figures('Area', 1.5),
    ],
    [
      ...results.map((result, i) => [
        `${i + 1}`,
        nameOf(result),
        positionText(result.centre),
        ...sizeFacts(result).map(([, text]) => text),
      ]),
      ...unions.map(({ properties }) => [
        '',
        properties.label,
        '',
        '',
        boundOf(results) + areaText(Number(properties.areaKm2)),
      ]),
    ],
  );
}

function setSignature(flow: Flow, software: string): void {
  heading(flow, 'Reproduction and signature', 110);
  prose(
    flow,
    `Computed with ${software}. The GeoJSON and ZIP exports of this filing carry its study: “standoff verify FILE” computes it again and says whether the zone, the inputs and the terrain still match. The kinds of zone and this layout follow common practice, and claim compliance with no rule of any regulator.`,
  );
  flow.figure(62, (top) =>
    ['Name and title', 'Signature', 'Date'].flatMap((label, i) => {
      const x = (i * flow.width) / 2.9;
      return [
        path([[x, top + 48, x + flow.width / 3.25, top + 48]], { stroke: { colour: INK, width: 0.5 } }),
        flow.type.text(label, x, top + 58, { size: 7, colour: GREY }),
      ];
    }),
  );
}

export async function drawReport(subject: Subject): Promise<Page[]> {
  const { results, aggregate, type } = subject;
  const paper = paperOf(subject, 'portrait');
  const flow = new Flow(type, paper.width - 2 * MARGIN, paper.height - 2 * MARGIN);
  const software = `${results[0].software.name} ${results[0].software.version}`;
  const several = results.length > 1;

  flow.paragraph(titleOf(results), { size: 15, face: 'bold' });
  flow.gap(8);
  factTable(
    flow,
    titleBlockFacts(results[0], subject.today).filter(([, text]) => text),
  );
  setWarnings(flow, allWarnings(subject));
  if (several) setSites(flow, subject);
  for (const [i, result] of results.entries()) {
    if (several) {
      flow.need(Number.POSITIVE_INFINITY);
      flow.paragraph(`Site ${i + 1}: ${nameOf(result)}`, { size: 13, face: 'bold' });
      if (result.warnings.length > 0) setWarnings(flow, result.warnings);
    }
    await setResult(flow, subject, result);
    setBudget(flow, result);
    setInputs(flow, result);
    setAzimuths(flow, result);
    if (aggregate && i === 0) setAggregate(flow, aggregate);
    setTerrain(flow, result);
  }
  setSignature(flow, software);

  const small = { size: 6.5, colour: GREY };
  const title = type.shortened(
    [titleOf(results), results[0].study.filing?.docket].filter(Boolean).join(' · '),
    flow.width - 130,
    small,
  );
  const [right, footY] = [paper.width - MARGIN, paper.height - MARGIN + 12];
  return flow.pages.map((shapes, i) =>
    paper.page([
      group(shapes, { x: MARGIN, y: MARGIN }),
      path([[MARGIN, footY, right, footY]], { stroke: RULE }),
      type.text(title, MARGIN, footY + 10, small),
      type.text(`${software} · Page ${i + 2} of ${flow.pages.length + 1}`, right, footY + 10, {
        ...small,
        anchor: 'end',
      }),
    ]),
  );
}
