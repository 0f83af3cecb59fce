/** The sum of many stations at each pointing of the radar's beam (M.1463-3, recommends 3). */

import { limitIOverNDbOf } from '../link/budget.ts';
import { rangeLossPercent } from '../link/link-budget.ts';
import { greatest } from '../numbers.ts';
import type { Study } from '../study/schema.ts';
import type { PathLoss } from '../zones/single-path.ts';
import { describeSum, sumWarnings } from './describe.ts';
import { type DrawSettings, drawerOf, drawSettingsOf, lossByDeviate, percentLadder } from './draws.ts';
import { ceilingFor, chooseMoves } from './move-list.ts';
import {
  type AggregateResult,
  type Contributor,
  type MonteCarloResult,
  type Pointing,
  type SectorLoss,
  SILENT_DB,
  type Station,
} from './result.ts';
import { type Pointings, pointingsOf, ratioOf, type Scan, scanOf, separationDeg, stepAzimuthDeg } from './scan.ts';
import { type Screened, screen } from './screen.ts';
import { type Pace, type Source, Tally } from './tally.ts';

export interface StationPath {
  station: Station;
  /** From `studyOfStation`. */
  alone: Study;
  /** With the loss at the study's percentage and then, in Monte Carlo mode, at those of `percentLadder`. */
  path: PathLoss;
}

/** Of a step: how closely the beam is put on each station. This leaves 0.0003 dB, and 0.05 dB with draws. */
const PARTS = { fixed: 50, drawn: 4 };
const CHIEF_CONTRIBUTORS = 20;
const SECTOR_DEG = 30;
const DISTRIBUTION_PERCENTS = [...Array.from({ length: 99 }, (_, i) => i + 1), 99.5, 99.9];

const rankOf = (percent: number, draws: number) => Math.floor((percent * (draws - 1)) / 100);

/** From a load to I/N. */
type ToDb = (load: number) => number;

function sourceOf(
  { station, alone, path }: StationPath,
  screened: Screened,
  scan: Scan,
  settings: DrawSettings | null,
): Source {
  const loads = [ratioOf(screened.station.iOverNDb - limitIOverNDbOf(alone))];
  if (screened.overloadMarginDb !== null) loads.push(ratioOf(-screened.overloadMarginDb));
  const source = {
    name: station.name,
    azimuthDeg: path.azimuthDeg,
    hearing: scan.hearing(path.azimuthDeg, path.radarElevationDeg),
    loads,
  };
  if (!settings) return { ...source, strength: Math.max(...loads), draw: (factors) => factors.fill(1) };
  const lossDb = lossByDeviate(percentLadder(alone), path.lossDb.slice(1));
  const gainDb = (deviate: number) => path.lossDb[0] - lossDb(deviate);
  return {
    ...source,
    strength: Math.max(...loads) * ratioOf(gainDb(0)),
    draw: drawerOf(settings, station, alone.interferer.activityPercent ?? 100, gainDb),
  };
}

async function judgedLoads(tally: Tally, limit: number, pace: Pace): Promise<number[]> {
  const loads = [];
  for (const pointing of tally.shape.azimuthDeg.keys()) {
    loads.push(tally.judgedAt(limit, pointing));
    await pace(1);
  }
  return loads;
}

/** A whole step wins a tie. */
function worstOf(loads: number[], { whole }: Pointings): number {
  const most = greatest(loads);
  const onStep = loads.findIndex((load, i) => load === most && whole[i]);
  return onStep >= 0 ? onStep : loads.indexOf(most);
}

/** Each one's part of the sum, over the draws that reach the judged level. */
async function contributorsTo(
  sums: Float64Array,
  judgedLoad: number,
  azimuthDeg: number,
  sources: Source[],
  toDb: ToDb,
  pace: Pace,
) {
  const high = [...sums.keys()].filter((draw) => sums[draw] >= judgedLoad);
  const whole = high.reduce((sum, draw) => sum + sums[draw], 0);
  const factors = new Float64Array(sums.length);
  const parts: { source: Source; share: number }[] = [];
  for (const [i, source] of sources.entries()) {
    source.draw(factors);
    const heard = source.loads[0] * source.hearing.weight(separationDeg(azimuthDeg, source.azimuthDeg));
    const part = heard * high.reduce((sum, draw) => sum + factors[draw], 0);
    if (part > 0) parts.push({ source, share: part / whole });
    await pace(i / sources.length);
  }
  const chief = parts.sort((a, b) => b.share - a.share).slice(0, CHIEF_CONTRIBUTORS);
  const contributors: Contributor[] = chief.map(({ source, share }) => ({
    name: source.name,
    iOverNDb: toDb(share * judgedLoad),
    sharePercent: 100 * share,
  }));
  return { contributors, chiefAzimuthDeg: chief[0]?.source.azimuthDeg ?? azimuthDeg };
}

/** The interval is that of an order statistic: the rank of a percentile among the draws is binomial. */
function monteCarloOf({ draws, seed, percentile }: DrawSettings, sums: Float64Array, toDb: ToDb): MonteCarloResult {
  const sorted = sums.toSorted();
  const at = (rank: number) => toDb(sorted[Math.max(0, Math.min(draws - 1, rank))]);
  const spread = Math.ceil((1.96 * Math.sqrt(draws * percentile * (100 - percentile))) / 100);
  return {
    draws,
    seed,
    percentile,
    intervalDb: [at(rankOf(percentile, draws) - spread), at(rankOf(percentile, draws) + spread)],
    distribution: DISTRIBUTION_PERCENTS.map((percent) => ({ percent, iOverNDb: at(rankOf(percent, draws)) })),
    exceedPercent: (100 * sorted.filter((load) => load > 1).length) / draws,
  };
}

function polarOf(scan: Scan, { step }: Pointings, loads: number[], keptLoads: number[], toDb: ToDb): Pointing[] {
  const [all, kept] = [loads, keptLoads].map((values) => {
    const most = new Float64Array(scan.count);
    for (const [i, load] of values.entries()) most[step[i]] = Math.max(most[step[i]], load);
    return most;
  });
  return Array.from(all, (load, i) => ({
    azimuthDeg: stepAzimuthDeg(scan, i),
    iOverNDb: toDb(load),
    keptIOverNDb: toDb(kept[i]),
  }));
}

function sectorsOf(system: string, { azimuthDeg }: Pointings, loads: number[], toDb: ToDb): SectorLoss[] {
  return Array.from({ length: 360 / SECTOR_DEG }, (_, i) => i * SECTOR_DEG).flatMap((fromDeg) => {
    const within = loads.filter((_, i) => azimuthDeg[i] >= fromDeg && azimuthDeg[i] < fromDeg + SECTOR_DEG);
    if (within.length === 0) return [];
    const iOverNDb = toDb(greatest(within));
    return [{ fromDeg, toDeg: fromDeg + SECTOR_DEG, iOverNDb, rangeLossPercent: rangeLossPercent(system, iOverNDb) }];
  });
}

/** `stage` names each part of the work as it starts, and gives its pace. */
export async function sumStations(
  study: Study,
  paths: StationPath[],
  stage: (name: string) => Pace,
): Promise<AggregateResult> {
  const scan = scanOf(study);
  const settings = drawSettingsOf(study);
  const draws = settings?.draws ?? 1;
  const limitIOverNDb = limitIOverNDbOf(study);
  const toDb = (load: number) => Math.max(SILENT_DB, limitIOverNDb + 10 * Math.log10(load));
  const pointings = pointingsOf(
    scan,
    paths.map(({ path }) => path.azimuthDeg),
    settings ? PARTS.drawn : PARTS.fixed,
  );
  const shape = {
    azimuthDeg: pointings.azimuthDeg,
    limits: study.radar.overload ? 2 : 1,
    draws,
    judged: rankOf(settings?.percentile ?? 0, draws),
  };

  const tally = new Tally(shape);
  const screened: Screened[] = [];
  const sources: Source[] = [];
  const screening = stage('Screening');
  for (const [i, each] of paths.entries()) {
    screened.push(screen(each.alone, each.station, each.path));
    sources.push(sourceOf(each, screened[i], scan, settings));
    await screening(i / paths.length);
  }
  const pace = stage('Summing');
  await tally.addAll(sources, pace);
  const loads = await judgedLoads(tally, 0, pace);
  const overload = study.radar.overload ? greatest(await judgedLoads(tally, 1, pace)) : null;
  const worst = worstOf(loads, pointings);
  const worstSums = tally.sumsAt(0, worst).slice();
  const passes = Math.max(loads[worst], overload ?? 0) <= 1;
  const { contributors, chiefAzimuthDeg } = await contributorsTo(
    worstSums,
    loads[worst],
    pointings.azimuthDeg[worst],
    sources,
    toDb,
    stage('Finding the contributors'),
  );

  let moved: Source[] = [];
  let ceiling = Infinity;
  let keptLoads = loads;
  if (!passes) {
    const spare = new Tally(shape);
    moved = await chooseMoves(sources, tally, spare, stage('Choosing the move list'));
    const turning = stage('Finding the turn-down');
    ceiling = await ceilingFor(moved, tally, spare, turning);
    keptLoads = await judgedLoads(tally, 0, turning);
  }
  const isMoved = new Set(moved);
  const turnDownDb = ({ strength }: Source) =>
    Math.max(0, Math.min(-SILENT_DB, Math.ceil(1000 * Math.log10(strength / ceiling)) / 100));

  const iOverNDb = toDb(loads[worst]);
  const overloadMarginDb = overload === null ? null : limitIOverNDb - toDb(overload);
  return {
    iOverNDb,
    // Every azimuth is alike to a profiler, so the chief contributor's says more.
    worstAzimuthDeg: scan.antenna.pointsUp ? chiefAzimuthDeg : pointings.azimuthDeg[worst],
    passes,
    moveList: moved.map(({ name }) => name),
    limitIOverNDb,
    marginDb: Math.min(limitIOverNDb - iOverNDb, overloadMarginDb ?? Infinity),
    overloadMarginDb,
    rangeLossPercent: rangeLossPercent(study.radar.system, iOverNDb),
    keptIOverNDb: toDb(greatest(keptLoads)),
    pointings: polarOf(scan, pointings, loads, keptLoads, toDb),
    contributors,
    sectors: sectorsOf(study.radar.system, pointings, loads, toDb),
    stations: screened.map(({ station }, i) =>
      isMoved.has(sources[i]) ? { ...station, moves: true, turnDownDb: turnDownDb(sources[i]) } : station,
    ),
    monteCarlo: settings && monteCarloOf(settings, worstSums, toDb),
    inputs: describeSum(study, scan, paths.length),
    warnings: sumWarnings(study, screened),
  };
}
