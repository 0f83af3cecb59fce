/** The loss field: the costly part of a zone. It does not depend on power, bandwidth or criterion. */
import { between, type LatLon } from '../geo/geodesy.ts';

/** Radial r points at 360 r / radials degrees, and its sample s lies (s + 1) sampleStepM from the centre. */
export interface PolarGrid {
  centre: LatLon;
  radials: number;
  samples: number;
  sampleStepM: number;
}

/** Arrays run radial by radial: the index is radial × samples + sample. */
export interface LossField extends PolarGrid {
  /** Basic transmission loss. */
  lossDb: Float32Array;
  /** What antenna patterns, clutter and walls add on each path to the nominal budget. Null where it is 0 everywhere. */
  extraLossDb: Float32Array | null;
  /** An index into MECHANISMS in the low bits, and the FLAG_ bits. */
  flags: Uint8Array;
  /** For each radial, the elevation of the radar's terrain horizon within range. */
  horizonElevationDeg: Float32Array;
}

export const MECHANISMS = ['free-space', 'line-of-sight', 'diffraction', 'ducting', 'troposcatter'] as const;
export type Mechanism = (typeof MECHANISMS)[number];

export const MECHANISM_BITS = 7;
export const FLAG_SEA = 8;
/** Land that the terrain does not cover, at the sample or since the one before it. */
export const FLAG_GAP = 16;
/** The radar sees the study's line-of-sight target here. */
export const FLAG_VISIBLE = 32;

export function rangeKmOf(grid: PolarGrid): number {
  return (grid.samples * grid.sampleStepM) / 1000;
}

/** Of the largest cell that this sample is a corner of. */
export function cellDiagonalKm(grid: PolarGrid, sample: number): number {
  const widthSteps = (2 * Math.PI * (sample + 2)) / grid.radials;
  return (Math.sqrt(1 + widthSteps * widthSteps) * grid.sampleStepM) / 1000;
}

/** The index of the sample nearest a bearing and distance from the centre, or -1 beyond the range. */
export function nearestSample(grid: PolarGrid, azimuthDeg: number, distanceKm: number): number {
  const sample = Math.max(0, Math.round((distanceKm * 1000) / grid.sampleStepM) - 1);
  if (sample >= grid.samples) return -1;
  const radial = Math.round((azimuthDeg / 360) * grid.radials) % grid.radials;
  return (radial < 0 ? radial + grid.radials : radial) * grid.samples + sample;
}

export function sampleAt(grid: PolarGrid, place: LatLon): number {
  const { azimuthDeg, distanceKm } = between(grid.centre, place);
  return nearestSample(grid, azimuthDeg, distanceKm);
}

/** What is compared with the required loss: a sample fails when this is less. */
export function totalLossDb(field: LossField, index: number): number {
  return field.extraLossDb ? field.lossDb[index] + field.extraLossDb[index] : field.lossDb[index];
}
