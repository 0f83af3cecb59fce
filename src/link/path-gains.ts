/** What antenna patterns, clutter and walls add to the nominal budget on each path. */
import { interfererAntennaOf } from '../antennas/interferer-antenna.ts';
import { beamLevel, nominalGainDbi, offScanDeg, radarAntennaOf } from '../antennas/radar-antenna.ts';
import {
  CLUTTER_HEIGHT_M,
  heightGainLossDb,
  SHORTEST_CLUTTER_PATH_KM,
  statisticalClutter,
} from '../propagation/p2108.ts';
import { buildingEntry } from '../propagation/p2109.ts';
import { radarById } from '../radars/catalogue.ts';
import type { LinkStudy } from './budget.ts';
import { LINK_DEFAULTS } from './defaults.ts';

/** Each end's elevation is toward the other end or, on a blocked path, toward its own horizon. */
export interface PathAngles {
  distanceKm: number;
  azimuthDeg: number;
  backAzimuthDeg: number;
  radarElevationDeg: number;
  interfererElevationDeg: number;
}

/** A loss in dB, or null where there is none on any path. */
type PathTerm = ((path: PathAngles) => number) | null;

export interface PathGains {
  /** Of exactly what the rest depends on: not power, bandwidth or criterion. */
  key: string;
  /** `extraLossDb` is 0, and `scatterGainDbi` the same, on every path. */
  uniform: boolean;
  /** The interferer's height above ground for the propagation model: the clutter's, under the height-gain model. */
  modelHeightM: number | undefined;
  terms: Record<'interfererPattern' | 'clutter' | 'building' | 'radarPattern' | 'fence', PathTerm>;
  /** `scatterGainDbi` is the sum of both gains along the path, for P.452. Allocates nothing. */
  at(path: PathAngles, out: { extraLossDb: number; scatterGainDbi: number }): void;
}

function clutterOf({ radar, interferer }: LinkStudy): { term: PathTerm; modelHeightM: number | undefined } {
  const { clutter, antennaHeightM } = interferer;
  const none = { term: null, modelHeightM: antennaHeightM };
  if (!clutter || antennaHeightM === undefined || radarById(radar.system).platform === 'airborne') return none;
  const frequencyGHz = radar.frequencyMHz / 1000;
  if (clutter.model === 'statistical') {
    const lossDb = statisticalClutter(frequencyGHz, clutter.locationPercent ?? LINK_DEFAULTS.locationPercent);
    return { ...none, term: ({ distanceKm }) => (distanceKm < SHORTEST_CLUTTER_PATH_KM ? 0 : lossDb(distanceKm)) };
  }
  const { type = LINK_DEFAULTS.clutterType, streetWidthM = LINK_DEFAULTS.streetWidthM } = clutter;
  const clutterHeightM = clutter.heightM ?? CLUTTER_HEIGHT_M[type];
  if (antennaHeightM >= clutterHeightM) return none;
  const lossDb = heightGainLossDb({ frequencyGHz, antennaHeightM, clutterHeightM, streetWidthM, type });
  return { term: () => lossDb, modelHeightM: clutterHeightM };
}

export function pathGainsOf(study: LinkStudy): PathGains {
  const { radar, interferer } = study;
  const { building, gainDbi = 0 } = interferer;
  const antenna = radarAntennaOf(radar);
  const nominalDbi = nominalGainDbi(antenna);
  const radarLevelDb = beamLevel(antenna, 'peak');
  const interfererLevelDb = interfererAntennaOf(interferer);
  const { term: clutter, modelHeightM } = clutterOf(study);
  const wallDb =
    building &&
    buildingEntry(
      radar.frequencyMHz / 1000,
      building.probabilityPercent ?? LINK_DEFAULTS.buildingPercent,
      building.type,
    );

  const terms: PathGains['terms'] = {
    interfererPattern:
      interfererLevelDb && ((path) => -interfererLevelDb(path.backAzimuthDeg, path.interfererElevationDeg)),
    clutter,
    building: wallDb ? (path) => wallDb(path.interfererElevationDeg) : null,
    radarPattern:
      antenna.steeringDeg || antenna.sector
        ? (path) =>
            nominalDbi - antenna.peakDbi - radarLevelDb(offScanDeg(antenna, path.azimuthDeg), path.radarElevationDeg)
        : null,
    fence:
      antenna.fenceLossDb > 0
        ? (path) => (path.radarElevationDeg < LINK_DEFAULTS.fenceTopDeg ? antenna.fenceLossDb : 0)
        : null,
  };
  return {
    key: JSON.stringify([
      nominalDbi,
      gainDbi,
      terms.radarPattern && antenna,
      antenna.fenceLossDb,
      terms.interfererPattern && interferer.antenna,
      clutter && [interferer.clutter, interferer.antennaHeightM],
      building,
      (clutter || building) && radar.frequencyMHz,
    ]),
    uniform: Object.values(terms).every((term) => term === null),
    modelHeightM,
    terms,
    at(path, out) {
      const patternsDb = (terms.radarPattern?.(path) ?? 0) + (terms.interfererPattern?.(path) ?? 0);
      out.extraLossDb =
        patternsDb + (clutter?.(path) ?? 0) + (terms.building?.(path) ?? 0) + (terms.fence?.(path) ?? 0);
      out.scatterGainDbi = nominalDbi + gainDbi - patternsDb;
    },
  };
}
