/** What an aggregate run gives, as plain JSON. A level of nothing at all is SILENT_DB, since JSON has no infinity. */
import type { InputRow } from '../study/input-row.ts';
import type { Interferer } from '../study/interferer.ts';
import type { Warning } from '../warning.ts';
import type { Mechanism } from '../zones/field.ts';

export const SILENT_DB = -300;

/** One row of a station list. The study's interferer fills what is missing. */
export interface Station {
  name: string;
  lat: number;
  lon: number;
  eirpDbm?: number;
  bandwidthMHz?: number;
  antennaHeightM?: number;
  altitudeM?: number;
  frequencyMHz?: number;
  pattern?: NonNullable<Interferer['antenna']>['pattern'];
  gainDbi?: number;
  azimuthDeg?: number;
  downtiltDeg?: number;
  activityPercent?: number;
}

/** One station alone, with the beam on it, at the study's time percentage. */
export interface ScreenedStation {
  name: string;
  lat: number;
  lon: number;
  eirpDbm: number;
  bandwidthMHz: number;
  distanceKm: number;
  /** From the radar. */
  azimuthDeg: number;
  lossDb: number;
  mechanism: Mechanism;
  terrainGap: boolean;
  rejectionDb: number;
  iOverNDb: number;
  marginDb: number;
  passes: boolean;
  maxEirpDbm: number;
  /** On the move list. */
  moves: boolean;
  /** What it must give up to stay, if all on the move list do likewise. 0 for the rest. */
  turnDownDb: number;
}

export interface Pointing {
  azimuthDeg: number;
  iOverNDb: number;
  /** Without the stations of the move list. */
  keptIOverNDb: number;
}

export interface Contributor {
  name: string;
  /** With the beam at the worst azimuth. */
  iOverNDb: number;
  sharePercent: number;
}

/** The worst pointing in a sector. */
export interface SectorLoss {
  fromDeg: number;
  toDeg: number;
  iOverNDb: number;
  rangeLossPercent: number;
}

export interface MonteCarloResult {
  draws: number;
  seed: number;
  percentile: number;
  /** The 95 % confidence interval of that percentile, at the worst azimuth. */
  intervalDb: [number, number];
  /** At the worst azimuth: the level that the sum stays within for each percentage of the draws. */
  distribution: { percent: number; iOverNDb: number }[];
  /** Share of the draws in which the sum there is over the limit. */
  exceedPercent: number;
}

export interface AggregateResult {
  /** The sum at the worst azimuth. In Monte Carlo mode, its chosen percentile. */
  iOverNDb: number;
  worstAzimuthDeg: number;
  passes: boolean;
  /** Names, strongest first. */
  moveList: string[];
  /** After share and safety margin. */
  limitIOverNDb: number;
  marginDb: number;
  /** How far the summed power stays below the front end's limit. Null when the study sets none. */
  overloadMarginDb: number | null;
  rangeLossPercent: number;
  /** The worst sum without the stations of the move list. */
  keptIOverNDb: number;
  /** In steps of half a beamwidth over the scan. Each holds the worst sum within half a step of it. */
  pointings: Pointing[];
  /** The chief ones at the worst azimuth, strongest first. */
  contributors: Contributor[];
  sectors: SectorLoss[];
  /** In the order of the list. */
  stations: ScreenedStation[];
  monteCarlo: MonteCarloResult | null;
  /** The method and its assumptions. */
  inputs: InputRow[];
  warnings: Warning[];
}
