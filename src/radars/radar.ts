import type { TableRow } from './tables.ts';

/** One of the choices that the tables leave to the operator. */
export interface RadarMode {
  id: string;
  name: string;
  receiveGainDbi: number;
  ifBandwidthMHz: number;
  /** The radar also works this far from the study's frequency (notes 1 and 3). */
  pairedMHz?: number;
}

export interface Pulse {
  widthUs: number;
  chirpMHz?: number;
}

/** The radar as a source of interference: the highest power, and the densest pulse train in the table. */
export interface RadarTransmitter {
  peakPowerDbm: number;
  gainDbi: number;
  bandwidthMHz: number;
  repetitionPps: number;
  /** All that are sent in one period. */
  pulses: Pulse[];
}

export interface Radar {
  id: string;
  name: string;
  platform: 'fixed' | 'transportable' | 'airborne' | 'ship-or-land';
  minFrequencyMHz: number;
  maxFrequencyMHz: number;
  maxAltitudeM?: number;
  /** The first is the default: the highest gain and the narrowest IF. */
  modes: RadarMode[];
  /** Of the default mode, in the main beam. */
  receiveGainDbi: number;
  ifBandwidthMHz: number;
  noiseFigureDb: number;
  azimuthBeamwidthDeg: number;
  /** The widest, where the table gives a range. */
  elevationBeamwidthDeg: number;
  /** The model of the elevation pattern that suits the table's description. */
  beamShape: 'aperture' | 'cosecant-squared' | 'statistical';
  shapedToDeg?: number;
  /** Lowest and highest elevation of the beam. */
  verticalScanDeg?: [number, number];
  /** A wind profiler: it does not scan the horizon, and its echo fills the beam. */
  pointsUp?: boolean;
  /** Hops over its whole range (note 2). */
  agile?: boolean;
  /** How far its carriers may lie from the channel in use (note 2). */
  carrierSpreadMHz?: number;
  /** Two carriers, one on each side of `splitMHz`, each received `offsetMHz` above and below (note 4). */
  twinCarriers?: { splitMHz: number; leastGapMHz: number; offsetMHz: number };
  transmitter: RadarTransmitter;
  rows: TableRow[];
  notes: string[];
}
