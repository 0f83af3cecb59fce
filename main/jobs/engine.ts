import { availableParallelism } from 'node:os';
import { checkRange } from '../../src/errors.ts';
import { between, type LatLon } from '../../src/geo/geodesy.ts';
import { budgetOf } from '../../src/link/budget.ts';
import type { LinkReport } from '../../src/link/report.ts';
import { atTimePercent } from '../../src/study/plan.ts';
import type { Study } from '../../src/study/schema.ts';
import { type DrawInput, drawZone } from '../../src/zones/draw.ts';
import { explainPath } from '../../src/zones/explain.ts';
import { rangeKmOf } from '../../src/zones/field.ts';
import { nearestPlaceIn } from '../../src/zones/moving/area-distance.ts';
import { outerBoundKm } from '../../src/zones/range.ts';
import type { ZoneRun } from '../../src/zones/result.ts';
import type { PathLoss } from '../../src/zones/single-path.ts';
import { terrainRecord } from '../../terrain/record.ts';
import type { exportRuns } from '../filing/export.ts';
import { planRoaming, studyAt } from './area-sweep.ts';
import { type FieldOptions, Fields } from './fields.ts';
import { type JobOptions, runShares, stopIfCancelled } from './job.ts';
import { WorkerPool } from './pool.ts';
import { headerCache, openScene, resolutionMOf, type Scene, terrainGoesBeyond } from './scene.ts';
import { pathTo, type StationPlace } from './stations.ts';
import type { Timings, Workshop } from './sweeper.ts';
import { TerrainKeeper } from './terrain-keeper.ts';

export type { JobOptions, Progress } from './job.ts';
export type { FieldOptions as ZoneOptions, PathLoss, StationPlace };

export interface EngineOptions {
  /** By default one for each processor, up to eight. Results do not depend on it. */
  workers?: number;
  /** For loss fields kept between runs. */
  keptBytes?: number;
  /** Draws contours and exports on the calling thread. That saves copying them, but blocks it meanwhile. */
  foreground?: boolean;
  /**
   * For one study at a time. The calling thread counts as a worker and sweeps too, in short turns. Unless `workers` is
   * given, a small sweep then starts no other.
   */
  sweepsHere?: boolean;
}

/** Runs studies. One engine serves a whole process: it holds the worker pool, the open terrain and kept loss fields. */
export class Engine {
  readonly timings: Timings = { indexS: 0, profilesS: 0, lossS: 0, sweepS: 0, contoursS: 0, exportS: 0 };
  private readonly workshop: Workshop;
  private readonly fields: Fields;
  private readonly foreground: boolean;
  private readonly headers = headerCache();

  constructor({ workers, keptBytes = 256 * 2 ** 20, foreground = false, sweepsHere = false }: EngineOptions = {}) {
    const size = workers ?? Math.min(8, availableParallelism());
    checkRange('workers', size, 1, 64, '');
    const sharing = sweepsHere ? (workers === undefined ? 'as-worth' : 'with-all') : null;
    const pool = new WorkerPool(Math.floor(size));
    this.workshop = { pool, keeper: new TerrainKeeper(), timings: this.timings, sharing };
    this.fields = new Fields(this.workshop, keptBytes);
    this.foreground = foreground;
  }

  async zone(study: Study, options: FieldOptions = {}): Promise<ZoneRun> {
    const { pool, sharing } = this.workshop;
    if (sharing !== 'as-worth') pool.warmUp(sharing ? pool.size - 1 : pool.size);
    options.onProgress?.({ stage: 'Reading terrain', fraction: 0 });
    const scene = await this.open(study);
    const main = await this.fields.loss(scene, options);
    const otherTimes: DrawInput['otherTimes'] = [];
    for (const timePercent of study.propagation?.otherTimePercents ?? []) {
      const other = { ...scene, study: atTimePercent(scene.study, timePercent) };
      otherTimes.push({ timePercent, swept: await this.fields.loss(other, { ...options, grid: undefined }) });
    }
    const sight = study.contours?.lineOfSight ? await this.fields.sight(scene, options) : null;

    options.onProgress?.({ stage: 'Drawing contours', fraction: 0 });
    const fields = [main.field, ...otherTimes.map(({ swept }) => swept.field), sight ?? main.field];
    const input: DrawInput = {
      study,
      resolved: scene.study,
      groundM: scene.groundM,
      terrain: await this.timed('indexS', () =>
        terrainRecord(scene.index, study.radar, Math.max(...fields.map(rangeKmOf))),
      ),
      draft: options.draft ?? false,
      main,
      otherTimes,
      sight,
      uncheckedToKm: uncheckedToKm(scene),
      warnings: scene.index.warnings,
    };
    stopIfCancelled(options);
    const result = await this.timed('contoursS', async () =>
      this.foreground ? drawZone(input) : pool.run('draw', input, options.signal),
    );
    return { result, field: main.field };
  }

  /** The budget from one place. A radar that moves is taken where it fares worst. */
  async link(study: Study, at: LatLon): Promise<LinkReport> {
    checkRange('The latitude', at.lat, -90, 90, 'degrees');
    checkRange('The longitude', at.lon, -180, 360, 'degrees');
    const scene = await this.open(study);
    const roaming = study.radar.operatingArea ? await planRoaming(this.workshop, scene) : null;
    const places = roaming
      ? [nearestPlaceIn(roaming.shape, at), ...(roaming.byDistance ? [] : roaming.positions)]
      : [study.radar];
    const resolutionM = resolutionMOf(scene, study.grid?.rangeKm ?? between(study.radar, at).distanceKm);
    checkRange('The distance from the radar,', Math.round(between(places[0], at).distanceKm), 0, MAX_PATH_KM, 'km');
    const terrain = this.workshop.keeper.open(scene.index);
    const reports: LinkReport[] = [];
    for (const place of places)
      reports.push(explainPath(await pathTo(terrain, studyAt(scene.study, place), at, resolutionM)));
    return reports.reduce((worst, report) => (report.marginDb < worst.marginDb ? report : worst));
  }

  /** The loss from each station to the radar's site, at each time percentage. */
  async pathLosses(
    study: Study,
    stations: StationPlace[],
    timePercents: number[],
    options: JobOptions = {},
  ): Promise<PathLoss[]> {
    const { pool } = this.workshop;
    const scene = await this.open(study);
    if (stations.length === 0) return [];
    const bearings = stations.map((station) => between(study.radar, station));
    const order = [...stations.keys()].sort((a, b) => bearings[a].azimuthDeg - bearings[b].azimuthDeg);
    const farthestKm = bearings.reduce((most, { distanceKm }) => Math.max(most, distanceKm), 0);
    checkRange("A station's distance from the radar,", Math.round(farthestKm), 0, MAX_PATH_KM, 'km');
    const input = {
      index: scene.index,
      study: studyAt(scene.study, study.radar),
      resolutionM: resolutionMOf(scene, study.grid?.rangeKm ?? farthestKm),
      stations: order.map((i) => stations[i]),
      timePercents,
    };
    const work = { chunks: stations.length, workers: pool.size, stage: 'Computing paths' };
    const shares = await runShares(work, options, (share) => pool.run('stations', { ...input, share }, options.signal));
    const losses = new Array<PathLoss>(stations.length);
    for (const [i, loss] of shares.flat()) losses[order[i]] = loss;
    return losses;
  }

  /** Changes whenever anything that the study takes from files does. */
  async sourcesKey(study: Study): Promise<string> {
    const scene = await this.open(study);
    return JSON.stringify([scene.index.key, scene.study.propagation]);
  }

  export(...input: Parameters<typeof exportRuns>): ReturnType<typeof exportRuns> {
    return this.timed('exportS', async () =>
      this.foreground
        ? (await import('../filing/export.ts')).exportRuns(...input)
        : this.workshop.pool.run('export', input),
    );
  }

  async close(): Promise<void> {
    await this.workshop.pool.close();
  }

  private open(study: Study): Promise<Scene> {
    return this.timed('indexS', () => openScene(study, this.workshop.keeper, this.headers));
  }

  private async timed<T>(phase: keyof Timings, work: () => Promise<T>): Promise<T> {
    const start = performance.now();
    const result = await work();
    this.timings[phase] += (performance.now() - start) / 1000;
    return result;
  }
}

const MAX_PATH_KM = 10_000;

/** Terrain can hide the radar at the rim of a given range and show it again to a summit farther out. */
function uncheckedToKm(scene: Scene): number | null {
  const rangeKm = scene.study.grid?.rangeKm;
  if (rangeKm === undefined || !terrainGoesBeyond(scene, rangeKm)) return null;
  const boundKm = outerBoundKm(scene.study, scene.groundM, budgetOf(scene.study).requiredLossDb);
  return boundKm > rangeKm ? boundKm : null;
}
