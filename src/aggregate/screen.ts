/** Each station alone. */
import { InputError } from '../errors.ts';
import { budgetFigures } from '../link/budget.ts';
import { verdictOf } from '../link/link-budget.ts';
import { pathGainsOf } from '../link/path-gains.ts';
import { budgetProblems } from '../link/problems.ts';
import { budgetWarnings } from '../link/warnings.ts';
import type { Interferer } from '../study/interferer.ts';
import { propagationProblems } from '../study/problems.ts';
import type { Study } from '../study/schema.ts';
import type { Warning } from '../warning.ts';
import type { PathLoss } from '../zones/single-path.ts';
import type { ScreenedStation, Station } from './result.ts';

export const hasOwnAntenna = ({ pattern, azimuthDeg, downtiltDeg }: Station) =>
  (pattern ?? azimuthDeg ?? downtiltDeg) !== undefined;

function antennaOf(base: Interferer, station: Station): Interferer['antenna'] {
  if (!hasOwnAntenna(station)) return base.antenna;
  const pattern = station.pattern ?? base.antenna?.pattern;
  if (!pattern || (station.gainDbi ?? base.gainDbi) === undefined) return { pattern: 'full-gain' };
  return {
    ...(pattern === base.antenna?.pattern ? base.antenna : { sideLobes: base.antenna?.sideLobes }),
    pattern,
    azimuthDeg: station.azimuthDeg ?? base.antenna?.azimuthDeg,
    downtiltDeg: station.downtiltDeg ?? base.antenna?.downtiltDeg,
  };
}

/** A stated rejection, or a mask drawn in MHz, describes the study's own signal and says nothing of another. */
function spectrumOf(base: Interferer, station: Station): Partial<Interferer> {
  const { bandwidthMHz = base.bandwidthMHz, frequencyMHz = base.frequencyMHz } = station;
  const sameWidth = bandwidthMHz === base.bandwidthMHz;
  return {
    bandwidthMHz,
    frequencyMHz,
    rejectionDb: sameWidth && frequencyMHz === base.frequencyMHz ? base.rejectionDb : undefined,
    emission: sameWidth || base.emission?.mask !== 'points' ? base.emission : undefined,
  };
}

/** The study of one station and the radar at its site. Throws an InputError that names the station. */
export function studyOfStation(study: Study, station: Station): Study {
  const base = study.interferer;
  const { antennaHeightM, altitudeM } = (station.antennaHeightM ?? station.altitudeM) === undefined ? base : station;
  const alone: Study = {
    radar: { ...study.radar, operatingArea: undefined },
    criterion: study.criterion,
    propagation: study.propagation,
    interferer: {
      ...base,
      ...spectrumOf(base, station),
      eirpDbm: station.eirpDbm ?? base.eirpDbm,
      gainDbi: station.gainDbi ?? base.gainDbi,
      activityPercent: station.activityPercent ?? base.activityPercent,
      antennaHeightM,
      altitudeM,
      antenna: antennaOf(base, station),
    },
  };
  const [problem] = [...budgetProblems(alone), ...propagationProblems(alone)];
  if (problem) throw new InputError(`Station "${station.name}", ${problem.path}: ${problem.message}`);
  return alone;
}

export interface Screened {
  station: ScreenedStation;
  overloadMarginDb: number | null;
  /** The list describes an antenna, but gives no pattern or no gain to model it with. */
  antennaUnused: boolean;
  warnings: Warning[];
}

/** `alone` is the station's own study, and the first loss of `path` is at its time percentage. */
export function screen(alone: Study, station: Station, path: PathLoss): Screened {
  const figures = budgetFigures(alone);
  const gain = { extraLossDb: 0, scatterGainDbi: 0 };
  pathGainsOf(alone).at(path, gain);
  const { iOverNDb, marginDb, passes, maxEirpDbm, overloadMarginDb } = verdictOf(
    figures,
    path.lossDb[0],
    gain.extraLossDb,
  );
  return {
    station: {
      name: station.name,
      lat: station.lat,
      lon: station.lon,
      eirpDbm: figures.eirpDbm,
      bandwidthMHz: alone.interferer.bandwidthMHz,
      distanceKm: path.distanceKm,
      azimuthDeg: path.azimuthDeg,
      lossDb: path.lossDb[0],
      mechanism: path.mechanism,
      terrainGap: path.terrainGap,
      rejectionDb: figures.rejectionDb,
      iOverNDb,
      marginDb,
      passes,
      maxEirpDbm,
      moves: false,
      turnDownDb: 0,
    },
    overloadMarginDb,
    antennaUnused:
      hasOwnAntenna(station) && station.pattern !== 'full-gain' && alone.interferer.antenna?.pattern === 'full-gain',
    warnings: budgetWarnings(alone, figures),
  };
}
