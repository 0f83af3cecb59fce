/** Paths to single places, each over its own profile. */
import { between, type LatLon } from '../../src/geo/geodesy.ts';
import type { Ground } from '../../src/geo/profile.ts';
import type { Study } from '../../src/study/schema.ts';
import { stepsForPath } from '../../src/zones/grid-choice.ts';
import { computePath, type PathLoss, type SinglePath } from '../../src/zones/single-path.ts';
import type { TerrainIndex } from '../../terrain/catalog.ts';
import { claimChunks, type Share } from './job.ts';

/** What it leaves out is taken from the study's interferer. */
export interface StationPlace extends LatLon {
  antennaHeightM?: number;
  altitudeM?: number;
  /** For P.452's scatter term. */
  gainDbi?: number;
}

export interface StationsInput {
  index: TerrainIndex;
  study: Study;
  resolutionM: number | null;
  /** In order of bearing, a chunk each. */
  stations: StationPlace[];
  timePercents: number[];
  share: Share;
}

export async function pathTo(
  ground: Ground,
  study: Study,
  at: LatLon,
  resolutionM: number | null,
): Promise<SinglePath> {
  const { distanceKm, azimuthDeg } = between(study.radar, at);
  const steps = stepsForPath(study.grid ?? {}, distanceKm, resolutionM);
  const origin = { lat: study.radar.lat, lon: study.radar.lon };
  const profile = await ground.profile({
    origin,
    azimuthDeg,
    steps,
    stepM: Math.max(1e-6, (distanceKm * 1000) / steps),
  });
  return { study, at: { lat: at.lat, lon: at.lon }, profile };
}

function studyOfStation(study: Study, { antennaHeightM, altitudeM, gainDbi }: StationPlace): Study {
  const height = (antennaHeightM ?? altitudeM) === undefined ? {} : { antennaHeightM, altitudeM };
  return { ...study, interferer: { ...study.interferer, ...height, ...(gainDbi !== undefined && { gainDbi }) } };
}

export async function computeStations(input: StationsInput, ground: Ground): Promise<[number, PathLoss][]> {
  const results: [number, PathLoss][] = [];
  for (const i of claimChunks(input.share)) {
    const station = input.stations[i];
    const path = await pathTo(ground, studyOfStation(input.study, station), station, input.resolutionM);
    const { intermediates: _all, mechanismLossDb: _each, ...loss } = computePath(path, input.timePercents);
    results.push([i, loss]);
  }
  return results;
}
