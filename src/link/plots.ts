/** Curves to draw beside a study's antenna and spectrum inputs. */
import { interfererAntennaOf } from '../antennas/interferer-antenna.ts';
import { beamLevel, radarAntennaOf } from '../antennas/radar-antenna.ts';
import { channelsOf } from '../radars/channels.ts';
import { receiverOf } from '../radars/receiver.ts';
import type { LinkStudy } from './budget.ts';
import { rejectionOf } from './rejection.ts';

export interface Plot {
  xLabel: string;
  yLabel: string;
  x: number[];
  y: number[];
}

function plot(xLabel: string, yLabel: string, [from, to]: number[], steps: number, y: (x: number) => number): Plot {
  const x = Array.from({ length: steps + 1 }, (_, i) => from + ((to - from) * i) / steps);
  return { xLabel, yLabel, x, y: x.map(y) };
}

type Cuts = Record<'azimuth' | 'elevation', Plot>;

function cuts(gainDbi: (offAzimuthDeg: number, elevationDeg: number) => number, beamElevationDeg: number): Cuts {
  return {
    azimuth: plot('Azimuth from the beam, °', 'Gain, dBi', [-180, 180], 1440, (offDeg) =>
      gainDbi(offDeg, beamElevationDeg),
    ),
    elevation: plot('Elevation, °', 'Gain, dBi', [-90, 90], 720, (elevationDeg) => gainDbi(0, elevationDeg)),
  };
}

/** Through the main beam. */
export function radarPatternPlots({ radar }: Pick<LinkStudy, 'radar'>): Cuts {
  const antenna = radarAntennaOf(radar);
  const levelDb = beamLevel(antenna, 'peak');
  return cuts(
    (offDeg, elevationDeg) => antenna.peakDbi + levelDb(Math.abs(offDeg), elevationDeg),
    antenna.steeringDeg?.[0] ?? 0,
  );
}

export function interfererPatternPlots({ interferer }: Pick<LinkStudy, 'interferer'>): Cuts {
  const { gainDbi = 0, antenna } = interferer;
  const downtiltDeg = antenna?.downtiltDeg ?? 0;
  const levelDb = interfererAntennaOf({ gainDbi, antenna: { ...antenna, azimuthDeg: 0, downtiltDeg } });
  return cuts((offDeg, elevationDeg) => gainDbi + (levelDb?.(offDeg, elevationDeg) ?? 0), -downtiltDeg);
}

/** Rejection against the worst channel, as the interferer is tuned across all of them. */
export function rejectionPlot({ radar, interferer }: LinkStudy): Plot {
  const ends = channelsOf(radar).flatMap(({ fromMHz, toMHz }) => [fromMHz, toMHz]);
  if (interferer.frequencyMHz !== undefined) ends.push(interferer.frequencyMHz);
  const skirtMHz = 3 * (interferer.bandwidthMHz + receiverOf(radar).ifBandwidthMHz) + 5;
  const span = [Math.min(...ends) - skirtMHz, Math.max(...ends) + skirtMHz];
  return plot(
    'Interferer frequency, MHz',
    'Rejection, dB',
    span,
    400,
    (frequencyMHz) => rejectionOf(radar, { ...interferer, frequencyMHz }).totalDb,
  );
}
