/** The loss field of a radar that may be anywhere in an operating area. */
import { between, type LatLon, RADIANS_PER_DEGREE } from '../../src/geo/geodesy.ts';
import { pathGainsOf } from '../../src/link/path-gains.ts';
import { DEFAULT_AREA_MARGIN_DB } from '../../src/study/grid.ts';
import { followsProfile, hasTerrain } from '../../src/study/plan.ts';
import type { Study } from '../../src/study/schema.ts';
import type { Swept } from '../../src/zones/draw.ts';
import { layOut } from '../../src/zones/grid-choice.ts';
import { type AreaShape, shapeOf } from '../../src/zones/moving/area-shape.ts';
import { samplePointsKm, widenLand } from '../../src/zones/moving/merge.ts';
import { COVER_STEPS, positionStepKm, positionsIn, summitCandidates } from '../../src/zones/moving/positions.ts';
import type { Grid } from '../../src/zones/result.ts';
import type { Terrain } from '../../terrain/open.ts';
import type { Scene } from './scene.ts';
import { type Job, sweep, type Workshop } from './sweeper.ts';

export interface Position extends LatLon {
  groundM: number;
}

export interface Roaming {
  shape: AreaShape;
  /** The loss depends on distance and heights alone, so the nearest point of the area is the worst. */
  byDistance: boolean;
  stepKm: number;
  positions: Position[];
  highestM: number;
}

async function withGround(terrain: Terrain, places: LatLon[]): Promise<Position[]> {
  const positions: Position[] = [];
  for (const place of places) positions.push({ ...place, groundM: (await terrain.surfaceAt(place)).heightM });
  return positions;
}

/** The highest place in each square of the lattice. A radar sees farthest from these. */
function summitsAmong(candidates: Position[], site: LatLon, stepKm: number): Position[] {
  const summits = new Map<string, Position>();
  for (const candidate of candidates) {
    const { distanceKm, azimuthDeg } = between(site, candidate);
    const square = [Math.sin, Math.cos]
      .map((part) => Math.round((part(azimuthDeg * RADIANS_PER_DEGREE) * distanceKm) / stepKm))
      .join();
    if (candidate.groundM > (summits.get(square)?.groundM ?? 0)) summits.set(square, candidate);
  }
  return [...summits.values()];
}

export async function planRoaming({ keeper }: Workshop, { study, index }: Scene): Promise<Roaming> {
  const { radar } = study;
  const shape = shapeOf(radar);
  const stepKm = positionStepKm(shape, radar, study.grid?.areaStepKm);
  const terrain = keeper.open(index);
  const positions = await withGround(terrain, positionsIn(shape, radar, stepKm));
  if (hasTerrain(study) && radar.antennaHeightM !== undefined) {
    positions.push(...summitsAmong(await withGround(terrain, summitCandidates(shape, radar, stepKm)), radar, stepKm));
  }
  const highestM = Math.max(...positions.map((position) => position.groundM));
  return { shape, stepKm, positions, highestM, byDistance: !followsProfile(study) && pathGainsOf(study).uniform };
}

export function studyAt(study: Study, { lat, lon }: LatLon): Study {
  return { ...study, radar: { ...study.radar, lat, lon, operatingArea: undefined } };
}

/** `grid` is that of each position. The field that holds them all lies about the site, and reaches that much farther. */
export async function sweepArea(
  workshop: Workshop,
  scene: Scene,
  roaming: Roaming,
  grid: Grid,
  job: Job,
): Promise<Swept> {
  const { study, index } = scene;
  const { shape, positions, stepKm, byDistance } = roaming;
  const coverKm = byDistance ? 0 : COVER_STEPS * stepKm;
  const rangeKm = 1.01 * (grid.rangeKm + shape.extentKm + coverKm);
  const sampleStepM = Math.max(grid.sampleStepM, Math.ceil((rangeKm * 1000) / (byDistance ? 1500 : 700)));
  const radials = byDistance ? Math.max(2880, grid.radials) : 1440;
  const profileStepM = byDistance && hasTerrain(study) ? grid.profileStepM : sampleStepM;
  const whole = layOut({ rangeKm, radials, sampleStepM, profileStepM }, study.radar);
  if (byDistance) {
    const groundM = study.radar.antennaHeightM === undefined ? scene.groundM : roaming.highestM;
    const field = await sweep(
      workshop,
      index,
      { ...whole, study, groundM, job: { kind: 'area-loss', rangeKm: grid.rangeKm } },
      job,
    );
    widenLand(field);
    return { field, grid, paths: field.lossDb.length, sampling: null };
  }

  const quiet = { stage: job.stage, signal: job.signal };
  const area = await sweep(
    workshop,
    index,
    { ...whole, study, groundM: scene.groundM, job: { kind: 'ground' } },
    quiet,
  );
  widenLand(area);
  const pointsKm = new Float64Array(new SharedArrayBuffer(3 * 8 * area.lossDb.length));
  pointsKm.set(samplePointsKm(whole.grid));
  const allowance = { coverKm, marginDb: study.grid?.areaMarginDb ?? DEFAULT_AREA_MARGIN_DB };
  let paths = 0;
  for (const [i, place] of positions.entries()) {
    job.onProgress?.({ stage: `${job.stage}, ${positions.length} positions`, fraction: i / positions.length });
    const plan = { ...layOut(grid, place), study: studyAt(study, place), groundM: place.groundM };
    const position = await sweep(workshop, index, { ...plan, job: { kind: 'loss' } }, quiet);
    await workshop.pool.run('merge', { area, pointsKm, position, allowance }, job.signal);
    paths += position.lossDb.length;
  }
  return { field: area, grid, paths, sampling: { positions: positions.length, stepKm, marginDb: allowance.marginDb } };
}
