/** A radar's receiving pattern, as the study sets it up. Levels are dB relative to the main beam. */
import { RADIANS_PER_DEGREE, wrapAzimuthDeg } from '../geo/geodesy.ts';
import { LINK_DEFAULTS } from '../link/defaults.ts';
import { radarById } from '../radars/catalogue.ts';
import { receiverOf } from '../radars/receiver.ts';
import type { StudyRadar } from '../study/radar.ts';
import { cosecantSquaredDb, type Envelope, envelopeDb, TAPERS, type Taper, taperFor } from './m1851.ts';
import { offAxisDeg, statisticalPattern } from './statistical.ts';

/** Plain data, with the defaults filled in. */
export interface RadarAntenna {
  peakDbi: number;
  pattern: 'full-gain' | 'aperture' | 'cosecant-squared' | 'statistical';
  /** Lowest and highest elevation of the beam. Null when it is taken to meet every path. */
  steeringDeg: [number, number] | null;
  azimuthBeamwidthDeg: number;
  elevationBeamwidthDeg: number;
  shapedToDeg: number;
  taper: Taper;
  /** Null for a full turn. */
  sector: { startDeg: number; widthDeg: number } | null;
  fenceLossDb: number;
  pointsUp: boolean;
}

export function radarAntennaOf(
  radar: Pick<StudyRadar, 'system' | 'mode' | 'receiveGainDbi' | 'antenna'>,
): RadarAntenna {
  const system = radarById(radar.system);
  const given = radar.antenna ?? {};
  const tiltDeg = given.tiltDeg ?? (system.pointsUp ? system.verticalScanDeg?.[0] : undefined);
  const pattern = given.pattern ?? (tiltDeg === undefined ? 'full-gain' : system.beamShape);
  const { sectorStartDeg, sectorEndDeg } = given;
  const widthDeg = sectorStartDeg === undefined || sectorEndDeg === undefined ? 360 : sectorEndDeg - sectorStartDeg;
  return {
    peakDbi: receiverOf(radar).receiveGainDbi,
    pattern,
    steeringDeg:
      tiltDeg === undefined || pattern === 'full-gain'
        ? null
        : [tiltDeg, given.maxTiltDeg ?? Math.max(tiltDeg, system.verticalScanDeg?.[1] ?? tiltDeg)],
    azimuthBeamwidthDeg: given.azimuthBeamwidthDeg ?? system.azimuthBeamwidthDeg,
    elevationBeamwidthDeg: given.elevationBeamwidthDeg ?? system.elevationBeamwidthDeg,
    shapedToDeg: given.shapedToDeg ?? system.shapedToDeg ?? LINK_DEFAULTS.shapedToDeg,
    taper: taperFor(given.sideLobeDb ?? LINK_DEFAULTS.sideLobeDb),
    sector: Math.abs(widthDeg) === 360 ? null : { startDeg: sectorStartDeg ?? 0, widthDeg: wrapAzimuthDeg(widthDeg) },
    fenceLossDb: given.fenceLossDb ?? 0,
    pointsUp: system.pointsUp ?? false,
  };
}

/** How far a bearing lies outside the scan. */
export function offScanDeg({ sector }: RadarAntenna, azimuthDeg: number): number {
  if (!sector) return 0;
  const intoDeg = wrapAzimuthDeg(azimuthDeg - sector.startDeg);
  return intoDeg <= sector.widthDeg ? 0 : Math.min(intoDeg - sector.widthDeg, 360 - intoDeg);
}

const within = (value: number, range: [number, number]) => Math.max(range[0], Math.min(range[1], value));

/** A fan beam's level in elevation, at the steering angle that is nearest the path. */
export function elevationLevelDb(antenna: RadarAntenna, elevationDeg: number): number {
  const { steeringDeg, elevationBeamwidthDeg: widthDeg } = antenna;
  if (!steeringDeg) return 0;
  const tiltDeg = within(elevationDeg, steeringDeg);
  if (antenna.pattern === 'aperture') return envelopeDb(antenna.taper, 'peak', widthDeg, elevationDeg - tiltDeg);
  // M.1851 drops to a null just below the beam. A hilltop radar looks down there, so the side-lobe envelope fills it.
  if (elevationDeg < tiltDeg) return envelopeDb(TAPERS[0], 'peak', widthDeg, elevationDeg - tiltDeg);
  return cosecantSquaredDb(widthDeg, tiltDeg, antenna.shapedToDeg, elevationDeg);
}

export type BeamLevel = (offAzimuthDeg: number, elevationDeg: number) => number;

/** The level toward a path that lies `offAzimuthDeg` (0 to 180) round from the beam. The envelope is that in azimuth. */
export function beamLevel(antenna: RadarAntenna, envelope: Envelope): BeamLevel {
  const { peakDbi, steeringDeg, taper, azimuthBeamwidthDeg } = antenna;
  if (antenna.pattern !== 'statistical') {
    return (offDeg, elevationDeg) =>
      Math.max(
        taper.floorDb,
        envelopeDb(taper, envelope, azimuthBeamwidthDeg, offDeg) + elevationLevelDb(antenna, elevationDeg),
      );
  }
  const gainDbi = statisticalPattern(peakDbi);
  return (offDeg, elevationDeg) => {
    const e = elevationDeg * RADIANS_PER_DEGREE;
    const nearestDeg =
      Math.atan2(Math.sin(e), Math.cos(e) * Math.cos(offDeg * RADIANS_PER_DEGREE)) / RADIANS_PER_DEGREE;
    const axisDeg = steeringDeg ? within(nearestDeg, steeringDeg) : elevationDeg;
    return gainDbi(offAxisDeg(offDeg, elevationDeg, axisDeg)) - peakDbi;
  };
}

/** The gain that the budget starts from: the main beam's, or toward the horizon for a radar that points up. */
export function nominalGainDbi(antenna: RadarAntenna): number {
  return antenna.pointsUp ? antenna.peakDbi + beamLevel(antenna, 'peak')(0, 0) : antenna.peakDbi;
}
