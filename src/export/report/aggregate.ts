/** The sum from a list of stations. */
import { type AggregateResult, type Pointing, type ScreenedStation, SILENT_DB } from '../../aggregate/result.ts';
import { wrapAzimuthDeg } from '../../geo/geodesy.ts';
import type { Flow } from '../drawing/flow.ts';
import type { Fact } from '../facts.ts';
import { counted, grouped } from '../wording.ts';
import { factTable, figures, heading, inputTable, note, subheading, table } from './parts.ts';
import { CURVE, distributionPlot, LIMIT, PLOT_HEIGHT, POLAR_HEIGHT, type PolarCurve, polarPlot } from './plots.ts';

const CONTRIBUTORS_LISTED = 10;
const STATIONS_LISTED = 500;

const level = (db: number) => (db <= SILENT_DB ? 'none' : db.toFixed(2));

function verdictFacts(result: AggregateResult): Fact[] {
  const { monteCarlo, overloadMarginDb, moveList, stations } = result;
  const facts: Fact[] = [
    ['Verdict', `${result.passes ? 'Passes' : 'Fails'}, with a margin of ${result.marginDb.toFixed(2)} dB`],
    ['Aggregate I/N', `${level(result.iOverNDb)} dB, against a limit of ${result.limitIOverNDb.toFixed(2)} dB`],
    [
      'Worst azimuth',
      `${result.worstAzimuthDeg.toFixed(1)}°, where ${result.rangeLossPercent.toFixed(1)} % of the detection range is lost`,
    ],
    [
      'Stations',
      `${grouped(stations.length)}; failing alone: ${grouped(stations.filter(({ passes }) => !passes).length)}`,
    ],
  ];
  if (moveList.length > 0) {
    const rest = moveList.length < stations.length ? `; without them I/N is ${level(result.keptIOverNDb)} dB` : '';
    facts.push(['Move list', `${counted(moveList.length, 'station')} must leave or turn down${rest}`]);
  }
  if (overloadMarginDb !== null) facts.push(['Margin against overload', `${overloadMarginDb.toFixed(2)} dB`]);
  if (monteCarlo) {
    const { percentile, draws, seed, intervalDb, exceedPercent } = monteCarlo;
    facts.push([
      'Monte Carlo',
      `The ${percentile} % level of ${grouped(draws)} draws, seed ${seed}, with a 95 % confidence interval of ${intervalDb.map(level).join(' to ')} dB. The limit is exceeded in ${exceedPercent.toFixed(1)} % of the draws.`,
    ]);
  }
  return facts;
}

function setPolarPlot(flow: Flow, { pointings, limitIOverNDb, iOverNDb, moveList }: AggregateResult): void {
  const turnDeg = (a: Pointing, b: Pointing) => wrapAzimuthDeg(b.azimuthDeg - a.azimuthDeg);
  const [first, second = first] = pointings;
  const fullTurn = turnDeg(pointings[pointings.length - 1], first) <= 1.5 * turnDeg(first, second);
  const runOf = (key: 'iOverNDb' | 'keptIOverNDb'): PolarCurve['runs'] => {
    // A radar that does not scan has one pointing, which stands for every bearing.
    if (pointings.length === 1) return ringOf(first[key]);
    return [[...pointings, ...(fullTurn ? [first] : [])].map((pointing) => [pointing.azimuthDeg, pointing[key]])];
  };
  const curves: PolarCurve[] = [
    { label: 'All stations', stroke: CURVE, runs: runOf('iOverNDb') },
    { label: 'Limit', stroke: LIMIT, runs: ringOf(limitIOverNDb) },
  ];
  if (moveList.length > 0) {
    curves.push({
      label: 'Without the move list',
      stroke: { colour: '#56b4e9', width: 1.1 },
      runs: runOf('keptIOverNDb'),
    });
  }
  subheading(flow, 'Aggregate I/N by pointing of the beam', POLAR_HEIGHT);
  const topDb = pointings.reduce(
    (most, pointing) => Math.max(most, pointing.iOverNDb),
    Math.max(iOverNDb, limitIOverNDb + 3),
  );
  polarPlot(flow, curves, limitIOverNDb - 30, topDb);
}

const ringOf = (db: number): PolarCurve['runs'] => [Array.from({ length: 181 }, (_, i) => [2 * i, db])];

function setStations(flow: Flow, title: string, stations: ScreenedStation[]): void {
  if (stations.length === 0) return;
  subheading(flow, title);
  const strongest = stations.toSorted((a, b) => b.iOverNDb - a.iOverNDb).slice(0, STATIONS_LISTED);
  table(
    flow,
    [
      { title: 'Station', share: 2.6 },
      ...[
        'Distance, km',
        'Azimuth, °',
        'E.i.r.p., dBm',
        'I/N alone, dB',
        'Margin, dB',
        'Greatest e.i.r.p., dBm',
        'Turn down, dB',
      ].map((name) => figures(name)),
    ],
    strongest.map((station) => [
      station.terrainGap ? `${station.name} (gap in the terrain)` : station.name,
      ...[station.distanceKm, station.azimuthDeg, station.eirpDbm].map((value) => value.toFixed(1)),
      ...[station.iOverNDb, station.marginDb, station.maxEirpDbm].map(level),
      station.moves ? station.turnDownDb.toFixed(2) : '',
    ]),
  );
  if (stations.length > STATIONS_LISTED) {
    note(
      flow,
      `These are the strongest ${STATIONS_LISTED} of ${grouped(stations.length)}. The CSV of stations has them all.`,
    );
  }
}

export function setAggregate(flow: Flow, result: AggregateResult): void {
  heading(flow, 'Aggregate interference from a list of stations', 120);
  factTable(flow, verdictFacts(result));
  flow.gap(8);
  inputTable(flow, result.inputs);
  setPolarPlot(flow, result);
  subheading(flow, 'Chief contributors at the worst azimuth');
  table(
    flow,
    [{ title: 'Station', share: 4 }, figures('I/N, dB'), figures('Share, %')],
    result.contributors
      .slice(0, CONTRIBUTORS_LISTED)
      .map(({ name, iOverNDb, sharePercent }) => [name, level(iOverNDb), sharePercent.toFixed(1)]),
  );
  subheading(flow, 'Detection range lost by sector', 13 * (result.sectors.length + 1));
  table(
    flow,
    [{ title: 'Sector', share: 4 }, figures('Worst I/N, dB'), figures('Range lost, %')],
    result.sectors.map((sector) => [
      `${sector.fromDeg}° to ${sector.toDeg}°`,
      level(sector.iOverNDb),
      sector.rangeLossPercent.toFixed(1),
    ]),
  );
  if (result.monteCarlo) {
    subheading(flow, 'Distribution of the sum at the worst azimuth', PLOT_HEIGHT);
    const points = result.monteCarlo.distribution.map(({ percent, iOverNDb }) => [percent, iOverNDb]);
    distributionPlot(flow, points, result.limitIOverNDb);
  }
  setStations(
    flow,
    'Move list',
    result.stations.filter(({ moves }) => moves),
  );
  setStations(
    flow,
    'Stations that may stay',
    result.stations.filter(({ moves }) => !moves),
  );
}
