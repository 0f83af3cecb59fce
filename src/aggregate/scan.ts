/** Where the radar points, and how strongly it hears a path from each pointing. */

import { type Envelope, envelopeDb } from '../antennas/m1851.ts';
import {
  beamLevel,
  elevationLevelDb,
  offScanDeg,
  type RadarAntenna,
  radarAntennaOf,
} from '../antennas/radar-antenna.ts';
import { wrapAzimuthDeg } from '../geo/geodesy.ts';
import type { Study } from '../study/schema.ts';

export const KEYHOLE_SIDE_DB = -25;

export const ratioOf = (db: number) => Math.exp((db * Math.LN10) / 10);

/** How one path is heard, as a power ratio to what the single-entry budget allows for. */
export interface Hearing {
  /** Beyond this angle from the beam the weight is `floor`. */
  reachDeg: number;
  floor: number;
  weight(offDeg: number): number;
}

export interface Scan {
  antenna: RadarAntenna;
  startDeg: number;
  /** Half a beamwidth, or a little less so that the steps fit the scan. */
  stepDeg: number;
  /** Of pointings at whole steps. */
  count: number;
  hearing(azimuthDeg: number, elevationDeg: number): Hearing;
}

export const HEARD_EVERYWHERE: Hearing = { reachDeg: 0, floor: 1, weight: () => 1 };

/** The azimuth cut is read millions of times, so it is tabulated in steps of this many beamwidths. */
const TABLE_STEP = 1 / 400;

function fanBeam(antenna: RadarAntenna, envelope: Envelope): (elevationDeg: number, bestDb: number) => Hearing {
  const { taper, azimuthBeamwidthDeg: widthDeg } = antenna;
  const reachDeg = Math.min(180, (widthDeg / taper.b) * Math.exp(-taper.floorDb / taper.a));
  const stepDeg = widthDeg * TABLE_STEP;
  const cut = Float64Array.from({ length: Math.ceil(reachDeg / stepDeg) + 2 }, (_, i) =>
    ratioOf(envelopeDb(taper, envelope, widthDeg, i * stepDeg)),
  );
  return (elevationDeg, bestDb) => {
    const scale = ratioOf(elevationLevelDb(antenna, elevationDeg) - bestDb);
    const floor = ratioOf(taper.floorDb - bestDb);
    const weight = (offDeg: number) => {
      if (offDeg > reachDeg) return floor;
      const at = offDeg / stepDeg;
      const i = Math.floor(at);
      return Math.max(floor, scale * (cut[i] + (at - i) * (cut[i + 1] - cut[i])));
    };
    return { reachDeg, floor, weight };
  };
}

function hearingOf(antenna: RadarAntenna, keyhole: boolean): Scan['hearing'] {
  // A profiler is not turned in azimuth: each path meets its nearest beam, all at once.
  if (antenna.pointsUp) return () => HEARD_EVERYWHERE;
  const levelDb = beamLevel(antenna, 'peak');
  const fans = { peak: fanBeam(antenna, 'peak'), average: fanBeam(antenna, 'average') };
  return (azimuthDeg, elevationDeg) => {
    const outsideDeg = offScanDeg(antenna, azimuthDeg);
    const bestDb = levelDb(outsideDeg, elevationDeg);
    if (keyhole) {
      const inside = ratioOf(levelDb(0, elevationDeg) - bestDb);
      const floor = inside * ratioOf(KEYHOLE_SIDE_DB);
      const reachDeg = antenna.azimuthBeamwidthDeg / 2;
      return { reachDeg, floor, weight: (offDeg) => (offDeg < reachDeg - 1e-9 ? inside : floor) };
    }
    if (antenna.pattern === 'statistical')
      return { reachDeg: 180, floor: 0, weight: (offDeg) => ratioOf(levelDb(offDeg, elevationDeg) - bestDb) };
    // The beam never meets a station outside its sector, so that one keeps the peak side lobes that judged it alone.
    return fans[outsideDeg > 0 ? 'peak' : 'average'](elevationDeg, bestDb);
  };
}

export function scanOf({ radar, aggregate }: Pick<Study, 'radar' | 'aggregate'>): Scan {
  const antenna = radarAntennaOf(radar);
  const { startDeg = 0, widthDeg = 360 } = antenna.sector ?? {};
  const halfDeg = antenna.azimuthBeamwidthDeg / 2;
  // 360 / 0.6 is a hair over 600 in floating point.
  const steps = Math.ceil(widthDeg / halfDeg - 1e-9);
  return {
    antenna,
    startDeg,
    stepDeg: steps > 0 ? widthDeg / steps : halfDeg,
    count: antenna.sector ? steps + 1 : steps,
    hearing: hearingOf(antenna, aggregate?.beam === 'keyhole'),
  };
}

export const stepAzimuthDeg = ({ startDeg, stepDeg }: Scan, steps: number) =>
  wrapAzimuthDeg(Number((startDeg + steps * stepDeg).toFixed(9)));

export interface Pointings {
  /** Rising. */
  azimuthDeg: number[];
  /** For each, the whole step that it is nearest, and whether it lies on it. */
  step: number[];
  whole: boolean[];
}

/**
 * The whole steps, and one more pointing at each station's bearing, to the nearest of `parts` of a step. Without those,
 * a station midway between two steps would be heard 0.75 dB too faintly.
 */
export function pointingsOf(scan: Scan, bearingsDeg: number[], parts: number): Pointings {
  const ticks = new Set(Array.from({ length: scan.count }, (_, i) => i * parts));
  for (const bearingDeg of scan.antenna.pointsUp ? [] : bearingsDeg) {
    if (offScanDeg(scan.antenna, bearingDeg) > 0) continue;
    ticks.add(Math.round((wrapAzimuthDeg(bearingDeg - scan.startDeg) / scan.stepDeg) * parts) % (scan.count * parts));
  }
  const sorted = [...ticks]
    .map((tick) => ({ tick, azimuthDeg: stepAzimuthDeg(scan, tick / parts) }))
    .sort((a, b) => a.azimuthDeg - b.azimuthDeg);
  return {
    azimuthDeg: sorted.map(({ azimuthDeg }) => azimuthDeg),
    step: sorted.map(({ tick }) => Math.round(tick / parts) % scan.count),
    whole: sorted.map(({ tick }) => tick % parts === 0),
  };
}

/** Between two bearings of 0 to 360. */
export function separationDeg(aDeg: number, bDeg: number): number {
  const apartDeg = Math.abs(aDeg - bDeg);
  return apartDeg > 180 ? 360 - apartDeg : apartDeg;
}
