/** The radars of Rec. ITU-R M.1463-3, as numbers to compute with. */
import { InputError } from '../errors.ts';
import type { Pulse, Radar, RadarMode } from './radar.ts';
import { profilerRows, SYSTEM_NOTES, systemRows } from './tables.ts';

export type { Radar, RadarMode } from './radar.ts';

type Derived = 'id' | 'name' | 'receiveGainDbi' | 'ifBandwidthMHz' | 'rows' | 'notes';
type Ranged = 'minFrequencyMHz' | 'maxFrequencyMHz';

/** A system with no range of its own takes the whole band. */
function system(number: number, figures: Omit<Radar, Derived | Ranged> & Partial<Pick<Radar, Ranged>>): Radar {
  const { receiveGainDbi, ifBandwidthMHz } = figures.modes[0];
  return {
    id: `system-${number}`,
    name: `System ${number}`,
    minFrequencyMHz: 1215,
    maxFrequencyMHz: 1400,
    receiveGainDbi,
    ifBandwidthMHz,
    ...figures,
    rows: systemRows(number),
    notes: SYSTEM_NOTES[number] ?? [],
  };
}

function mode(id: string, name: string, receiveGainDbi: number, ifBandwidthMHz: number): RadarMode {
  return { id, name, receiveGainDbi, ifBandwidthMHz };
}

const onlyMode = (gainDbi: number, ifMHz: number) => [mode('standard', 'Standard', gainDbi, ifMHz)];

/** Both ends of a receiver's range of IF widths. */
const ifRange = (id: string, name: string, gainDbi: number, [narrowMHz, wideMHz]: number[]) => [
  mode(`${id}-narrow`, `${name}, IF ${narrowMHz} MHz`, gainDbi, narrowMHz),
  mode(`${id}-wide`, `${name}, IF ${wideMHz} MHz`, gainDbi, wideMHz),
];

const chirps = (chirpMHz: number, ...widthsUs: number[]): Pulse[] => widthsUs.map((widthUs) => ({ widthUs, chirpMHz }));

export const RADARS: readonly Radar[] = [
  system(1, {
    platform: 'fixed',
    modes: onlyMode(33.5, 0.78),
    noiseFigureDb: 2,
    azimuthBeamwidthDeg: 1.2,
    elevationBeamwidthDeg: 3.6,
    beamShape: 'cosecant-squared',
    shapedToDeg: 44,
    transmitter: { peakPowerDbm: 97, gainDbi: 34.5, bandwidthMHz: 0.5, repetitionPps: 380, pulses: [{ widthUs: 2 }] },
  }),
  system(2, {
    platform: 'fixed',
    maxFrequencyMHz: 1390,
    modes: [
      { ...mode('high-gain', 'Beam of highest gain', 40.9, 0.69), pairedMHz: 82.854 },
      { ...mode('low-gain', 'Beam of lowest gain', 33.8, 0.69), pairedMHz: 82.854 },
    ],
    noiseFigureDb: 2,
    azimuthBeamwidthDeg: 1.4,
    elevationBeamwidthDeg: 8.79,
    beamShape: 'aperture',
    verticalScanDeg: [-7, 30],
    transmitter: {
      peakPowerDbm: 80,
      gainDbi: 34.2,
      bandwidthMHz: 1.09,
      repetitionPps: 312.5,
      pulses: chirps(0.77, 88.8, 58.8),
    },
  }),
  system(3, {
    platform: 'transportable',
    modes: [mode('narrow', 'IF 4.4 MHz', 38.2, 4.4), mode('wide', 'IF 6.4 MHz', 38.2, 6.4)],
    noiseFigureDb: 4.7,
    azimuthBeamwidthDeg: 3.2,
    elevationBeamwidthDeg: 1.3,
    beamShape: 'aperture',
    verticalScanDeg: [-1, 19],
    agile: true,
    carrierSpreadMHz: 3 * 3.75,
    transmitter: {
      peakPowerDbm: 76.5,
      gainDbi: 38.9,
      bandwidthMHz: 2.3,
      repetitionPps: 272,
      pulses: [...chirps(2.5, 102.4), ...chirps(0.625, 409.6, 409.6, 409.6, 409.6)],
    },
  }),
  system(4, {
    platform: 'transportable',
    modes: [
      { ...mode('dual-frequency', 'Two frequencies', 32.5, 1.2), pairedMHz: 60 },
      mode('single-frequency', 'One frequency', 32.5, 1.2),
    ],
    noiseFigureDb: 3.5,
    azimuthBeamwidthDeg: 3,
    elevationBeamwidthDeg: 4.5,
    beamShape: 'cosecant-squared',
    shapedToDeg: 40,
    transmitter: {
      peakPowerDbm: 80,
      gainDbi: 32.5,
      bandwidthMHz: 1,
      repetitionPps: 774,
      pulses: [{ widthUs: 26 }, { widthUs: 13 }],
    },
  }),
  system(5, {
    platform: 'fixed',
    modes: [mode('narrow', 'IF 0.625 MHz', 38.5, 0.625), mode('wide', 'IF 1.25 MHz', 38.5, 1.25)],
    noiseFigureDb: 2.6,
    azimuthBeamwidthDeg: 2.2,
    elevationBeamwidthDeg: 2,
    beamShape: 'aperture',
    verticalScanDeg: [-6, 20],
    transmitter: {
      peakPowerDbm: 73.9,
      gainDbi: 38.5,
      bandwidthMHz: 1.25,
      repetitionPps: 748,
      pulses: chirps(1.25, 51.2, 51.2, 409.6, 409.6),
    },
  }),
  system(6, {
    platform: 'fixed',
    minFrequencyMHz: 1280,
    maxFrequencyMHz: 1350,
    modes: [...ifRange('log', 'Log', 34, [0.72, 0.88]), ...ifRange('mti', 'MTI', 34, [1.08, 1.32])],
    noiseFigureDb: 4.25,
    azimuthBeamwidthDeg: 1.2,
    elevationBeamwidthDeg: 3.75,
    beamShape: 'cosecant-squared',
    verticalScanDeg: [-4, 20],
    transmitter: { peakPowerDbm: 96, gainDbi: 34, bandwidthMHz: 1.2, repetitionPps: 370.2, pulses: [{ widthUs: 2 }] },
  }),
  system(7, {
    platform: 'fixed',
    maxFrequencyMHz: 1350,
    modes: [
      ...ifRange('20-log', '20 series log', 35, [0.27, 0.33]),
      ...ifRange('20-mti', '20 series MTI', 35, [0.36, 0.48]),
      ...ifRange('60-log', '60 series log', 35, [0.54, 0.66]),
      ...ifRange('60-mti', '60 series MTI', 35, [0.72, 0.88]),
    ],
    noiseFigureDb: 9,
    azimuthBeamwidthDeg: 1.3,
    elevationBeamwidthDeg: 3.75,
    beamShape: 'cosecant-squared',
    verticalScanDeg: [-4, 20],
    transmitter: { peakPowerDbm: 93, gainDbi: 35, bandwidthMHz: 1.3, repetitionPps: 370.2, pulses: [{ widthUs: 6 }] },
  }),
  system(8, {
    platform: 'fixed',
    minFrequencyMHz: 1240,
    maxFrequencyMHz: 1350,
    modes: onlyMode(34.5, 1.2),
    noiseFigureDb: 3.2,
    azimuthBeamwidthDeg: 1.2,
    elevationBeamwidthDeg: 3.7,
    beamShape: 'cosecant-squared',
    shapedToDeg: 44,
    twinCarriers: { splitMHz: 1300, leastGapMHz: 26, offsetMHz: 2.59 },
    transmitter: {
      peakPowerDbm: 78.8,
      gainDbi: 34.5,
      bandwidthMHz: 1.2,
      repetitionPps: 319,
      pulses: chirps(1.2, 115.5, 115.5, 17.5, 17.5),
    },
  }),
  system(9, {
    platform: 'airborne',
    maxAltitudeM: 10_000,
    modes: onlyMode(30, 10),
    noiseFigureDb: 3,
    azimuthBeamwidthDeg: 2,
    elevationBeamwidthDeg: 20,
    beamShape: 'aperture',
    transmitter: { peakPowerDbm: 82, gainDbi: 30, bandwidthMHz: 3, repetitionPps: 7000, pulses: chirps(2, 14) },
  }),
  system(10, {
    platform: 'ship-or-land',
    modes: [mode('high-gain', '40 dBi', 40, 2), mode('low-gain', '35 dBi', 35, 2)],
    noiseFigureDb: 3,
    azimuthBeamwidthDeg: 2,
    elevationBeamwidthDeg: 3.75,
    beamShape: 'aperture',
    // The longest pulse, at the rate that gives the 10 % duty of note 6.
    transmitter: { peakPowerDbm: 85, gainDbi: 40, bandwidthMHz: 3, repetitionPps: 1000, pulses: chirps(2, 100) },
  }),
  {
    id: 'wind-profiler',
    name: 'Wind profiler',
    platform: 'fixed',
    minFrequencyMHz: 1300,
    maxFrequencyMHz: 1375,
    modes: onlyMode(33.5, 2.5),
    receiveGainDbi: 33.5,
    ifBandwidthMHz: 2.5,
    noiseFigureDb: 1.5,
    azimuthBeamwidthDeg: 3.9,
    elevationBeamwidthDeg: 3.9,
    beamShape: 'statistical',
    verticalScanDeg: [75, 90],
    pointsUp: true,
    transmitter: { peakPowerDbm: 60, gainDbi: 33.5, bandwidthMHz: 8, repetitionPps: 25_000, pulses: [{ widthUs: 2 }] },
    rows: profilerRows(),
    notes: ['Standoff reads the vertical scan as measured from the zenith, so the main beam never meets the horizon.'],
  },
];

export const RADAR_IDS = RADARS.map((radar) => radar.id);

export function findRadar(id: string): Radar | undefined {
  return RADARS.find((radar) => radar.id === id);
}

export function radarById(id: string): Radar {
  const radar = findRadar(id);
  if (!radar) throw new InputError(`"${id}" is not a radar of M.1463-3. The systems are ${RADAR_IDS.join(', ')}.`);
  return radar;
}
