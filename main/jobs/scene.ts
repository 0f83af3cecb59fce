/** All that a study takes from files, read and checked before any path is computed. */
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../../src/errors.ts';
import { between, type LatLon } from '../../src/geo/geodesy.ts';
import { LOWEST_ANTENNA_M } from '../../src/link/terminals.ts';
import { parseRefractivityMap, refractivityAt } from '../../src/propagation/p452/refractivity-map.ts';
import { radarById } from '../../src/radars/catalogue.ts';
import { MAX_RANGE_KM } from '../../src/study/grid.ts';
import { parseStudy } from '../../src/study/parse.ts';
import { hasTerrain } from '../../src/study/plan.ts';
import type { Study } from '../../src/study/schema.ts';
import { decodeText } from '../../src/text/decode.ts';
import { type DemFile, type IndexCache, indexTerrain, type TerrainIndex } from '../../terrain/catalog.ts';
import type { Terrain } from '../../terrain/open.ts';
import { filesInRange } from '../../terrain/record.ts';
import { readUserFile } from '../files.ts';
import type { TerrainKeeper } from './terrain-keeper.ts';

export interface Scene {
  /** With ΔN and N0 settled. */
  study: Study;
  index: TerrainIndex;
  /** Under the radar's site. */
  groundM: number;
}

async function readRefractivity(folder: string, name: string, site: LatLon): Promise<number> {
  const names = await readdir(folder).catch((): string[] => []);
  const path = join(folder, names.find((found) => found.toUpperCase() === name) ?? name);
  return refractivityAt(parseRefractivityMap(decodeText(await readUserFile(path, 16 * 2 ** 20), path), path), site);
}

async function withRefractivity(study: Study): Promise<Study> {
  const { refractivityMaps: folder, ...propagation } = study.propagation ?? {};
  if (!folder) return study;
  const deltaN = await readRefractivity(folder, 'DN50.TXT', study.radar);
  const n0 = await readRefractivity(folder, 'N050.TXT', study.radar);
  return parseStudy({ ...study, propagation: { ...propagation, deltaN, n0 } }, `The maps in ${folder}`);
}

/** A ship or an aircraft may be over open sea, where DEMs have no tiles. */
async function groundAtSite(study: Study, index: TerrainIndex, terrain: Terrain): Promise<number> {
  const { radar } = study;
  const surface = await terrain.surfaceAt(radar);
  const site = `the radar's site at ${radar.lat}, ${radar.lon}`;
  if (hasTerrain(study) && (surface.gap || !surface.covered)) {
    const mayBeAtSea = surface.sea && !['fixed', 'transportable'].includes(radarById(radar.system).platform);
    if (!mayBeAtSea || filesInRange(index, radar, study.grid?.rangeKm ?? MAX_RANGE_KM).length === 0) {
      const cause = surface.covered ? 'has no data at' : 'does not cover';
      throw new InputError(
        `The terrain ${cause} ${site}. Check the coordinates, add terrain for that place, or leave terrain out.`,
      );
    }
  }
  if (radar.altitudeM !== undefined && radar.altitudeM < surface.heightM + LOWEST_ANTENNA_M) {
    throw new InputError(
      `radar.altitudeM: ${radar.altitudeM} m is not ${LOWEST_ANTENNA_M} m above the ground, which is ${surface.heightM.toFixed(1)} m at ${site}. For a height above ground use antennaHeightM.`,
    );
  }
  return surface.heightM;
}

/** Spares reading the headers of unchanged files again. */
export function headerCache(): IndexCache {
  const known = new Map<string, { stamp: string; files: DemFile[] }>();
  return {
    get: (path, stamp) => (known.get(path)?.stamp === stamp ? known.get(path)?.files : undefined),
    set: (path, stamp, files) => known.set(path, { stamp, files }),
  };
}

/** Turf is slow to load, and most studies have no area. */
async function checkOutlines({ radar, aggregate }: Study): Promise<void> {
  const areas = {
    'radar.operatingArea': radar.operatingArea,
    'aggregate.deployment.area': aggregate?.deployment?.area,
  };
  for (const [key, area] of Object.entries(areas)) {
    if (area) (await import('../../src/zones/moving/outline-check.ts')).refuseCrossedOutline(area, key);
  }
}

export async function openScene(study: Study, keeper: TerrainKeeper, cache: IndexCache): Promise<Scene> {
  const settled = await withRefractivity(parseStudy(study));
  await checkOutlines(settled);
  const index = await indexTerrain(study.terrain ?? [], { cache });
  return { study: settled, index, groundM: await groundAtSite(study, index, keeper.open(index)) };
}

/** The finest terrain within range; null if there is none. */
export function resolutionMOf({ index, study }: Scene, rangeKm: number): number | null {
  const files = filesInRange(index, study.radar, rangeKm);
  return files.length > 0
    ? files.reduce((finest, file) => Math.min(finest, file.resolutionM), Number.POSITIVE_INFINITY)
    : null;
}

/** Whether some file lies wholly beyond the range, or one reaches well past it. */
export function terrainGoesBeyond({ index, study }: Scene, rangeKm: number): boolean {
  const isFar = (lat: number, lon: number) =>
    between(study.radar, { lat: Math.max(-90, Math.min(90, lat)), lon }).distanceKm > 1.5 * rangeKm;
  return (
    filesInRange(index, study.radar, rangeKm).length < index.files.length ||
    index.files.some(({ footprint: { west, south, east, north } }) =>
      [south, north].some((lat) => isFar(lat, west) || isFar(lat, east)),
    )
  );
}
