/** One site's part of the report. */
import { countriesReached } from '../../basemap/countries.ts';
import { formatDms } from '../../geo/coordinates.ts';
import { figure } from '../../link/figure.ts';
import type { ZoneResult } from '../../zones/result.ts';
import { azimuthRows, azimuthStepOf } from '../azimuths.ts';
import type { Cell, Flow } from '../drawing/flow.ts';
import { type Fact, sizeFacts, studyFacts } from '../facts.ts';
import type { Subject } from '../subject.ts';
import { areaText, DEFINITIONS, distanceText, grouped, roundedUp, terrainText } from '../wording.ts';
import { factTable, figures, heading, inputTable, note, prose, subheading, table } from './parts.ts';
import { azimuthPlot, PLOT_HEIGHT } from './plots.ts';

const REACHING = {
  exclusion: 'Countries reached',
  coordination: 'Countries in the contour',
  aggregate: 'Countries in the aggregate zone',
};

async function countryFacts({ basemap }: Subject, { features }: ZoneResult): Promise<Fact[]> {
  const facts: Fact[] = [];
  for (const [kind, label] of Object.entries(REACHING)) {
    const geometry = features.find(({ properties }) => properties.kind === kind)?.geometry;
    if (geometry?.type !== 'MultiPolygon') continue;
    const names = (await countriesReached(basemap.countries, geometry)).join(', ') || 'none';
    if (names !== facts[0]?.[1]) facts.push([label, names]);
  }
  return facts;
}

export async function setResult(flow: Flow, subject: Subject, result: ZoneResult): Promise<void> {
  heading(flow, 'Result');
  factTable(flow, [...sizeFacts(result), ...(await countryFacts(subject, result)), ...studyFacts(result)]);
  flow.gap(8);
  const rows = result.features
    .map(({ properties }) => properties)
    .filter(({ areaKm2 }) => areaKm2 !== undefined)
    .map(({ label, requiredLossDb, maxDistanceKm, areaKm2 = 0 }) => [
      label,
      requiredLossDb === undefined ? '' : `${requiredLossDb.toFixed(2)} dB`,
      maxDistanceKm === undefined ? '' : distanceText(maxDistanceKm),
      areaText(areaKm2),
    ]);
  table(
    flow,
    [{ title: 'Zone', share: 3 }, figures('Required loss'), figures('Greatest distance', 1.1), figures('Area')],
    rows,
  );
  note(
    flow,
    `${Object.values(DEFINITIONS).join(' ')} Distances and areas are on the WGS84 ellipsoid, and rounded up. A country is reached where the zone touches its land on a 1:10 million map; territorial seas are not counted.`,
  );
  if (result.study.notes?.trim()) {
    subheading(flow, "The author's notes", 20);
    prose(flow, result.study.notes);
  }
}

export function setInputs(flow: Flow, { inputs }: ZoneResult): void {
  heading(flow, 'Inputs and assumptions', 100);
  inputTable(flow, inputs);
  note(
    flow,
    'An assumption is a default of the software that the study left in place. It is not a figure of any Recommendation.',
  );
}

export function setBudget(flow: Flow, { budget }: ZoneResult): void {
  // The figures of a pulse train lead the budget's lines, and are given apart below.
  const rows = budget.lines
    .filter(({ unit }) => unit !== '%')
    .map(({ label, value, unit, total }) =>
      [label, value.toFixed(2), unit].map((text): Cell => ({ text, face: total ? 'bold' : 'regular' })),
    );
  heading(flow, 'Link budget', 13 * (rows.length + 3));
  table(flow, [{ title: 'Term', share: 6 }, figures('Value', 2), { title: 'Unit', share: 1 }], rows);
  note(
    flow,
    'At nominal gains. Antenna patterns, clutter and building loss, where the study has them, are added path by path.',
  );
  if (!budget.pulse) return;
  const { dutyPercent, cellsHitPercent, hitsNeeded, pulsesIntegrated, falseTargetPercent } = budget.pulse;
  heading(flow, 'Pulsed interference', 110);
  prose(
    flow,
    'Rec. ITU-R M.1463-3 (recommends 4) leaves pulsed interference to be judged case by case. The zones here compare peak power with the limit below.',
  );
  factTable(flow, [
    ['Limit on peak I/N', `${figure(budget.limitIOverNDb, 4)} dB (an assumption)`],
    ['Rejection of peak power', `${budget.rejectionDb.toFixed(2)} dB`],
    ['Duty cycle', `${figure(dutyPercent, 3)} %`],
    ['Range cells hit', `${figure(cellsHitPercent, 4)} %`],
    [`Chance of ${hitsNeeded} hits in ${pulsesIntegrated}`, `${figure(falseTargetPercent, 3)} % in a cell`],
  ]);
}

export function setAzimuths(flow: Flow, result: ZoneResult): void {
  heading(flow, 'Distance and horizon by azimuth', 2 * PLOT_HEIGHT);
  azimuthPlot(flow, result.envelopeKm, 'Distance, km');
  azimuthPlot(flow, result.horizonElevationDeg, 'Horizon elevation, °');

  const stepDeg = azimuthStepOf(result);
  const rows = azimuthRows(result);
  // The usual 72 rows then stand on one page, on Letter too.
  heading(flow, `Coordination contour at steps of ${stepDeg}°`, Math.min(650, 9 * rows.length));
  flow.table({
    columns: [
      figures('Azimuth, °'),
      figures('Distance, km'),
      figures('Latitude', 1.3),
      figures('Longitude', 1.3),
      figures('Horizon, °'),
      figures(''),
    ],
    rows: rows.map(({ azimuthDeg, distanceKm, lat, lon, horizonElevationDeg, atRangeLimit }) => [
      String(azimuthDeg),
      roundedUp(distanceKm, 2),
      formatDms(lat, 'lat'),
      formatDms(lon, 'lon'),
      horizonElevationDeg.toFixed(2),
      { text: atRangeLimit ? 'cut off' : '', face: 'bold' },
    ]),
    size: 6.6,
    padding: 0.2,
    ruled: true,
  });
  note(
    flow,
    'Each row has the greatest distance and the lowest horizon of the radials that it stands for. Datum WGS84.',
  );
}

export function setTerrain(flow: Flow, { terrain, paths }: ZoneResult): void {
  heading(flow, 'Terrain', 30);
  prose(
    flow,
    `${grouped(paths)} paths were computed over ${terrain.files.length > 0 ? `this terrain: ${terrainText(terrain)}` : 'a smooth earth with real coasts'}.`,
  );
  for (const text of [...terrain.assumptions, ...terrain.credits]) prose(flow, text);
  if (terrain.files.length === 0) return;
  flow.table({
    columns: [{ title: 'File', share: 3.6 }, figures('Bytes', 1.2), figures('SHA-256', 5.6)],
    rows: terrain.files.map(({ name, bytes, sha256 }) => [name, grouped(bytes), sha256]),
    size: 6.6,
    padding: 0.8,
    ruled: true,
  });
}
