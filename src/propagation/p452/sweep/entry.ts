/** What the WebAssembly module offers. An array that it returns arrives as an address in its memory. */
import type { Byte, Int } from '../formulas/portable.ts';
import { Radio } from '../formulas/radio.ts';
import { P452Sweep } from './sweep.ts';

export function newBytes(length: Int): Uint8Array {
  return new Uint8Array(length);
}

export function newFloats(length: Int): Float64Array {
  return new Float64Array(length);
}

export function newRadio(
  frequencyGHz: number,
  vertical: boolean,
  deltaN: number,
  n0: number,
  gasDbPerKm: number,
): Radio {
  return new Radio(frequencyGHz, vertical, deltaN, n0, gasDbPerKm);
}

export function newSweep(radio: Radio, stepKm: number, maxSteps: Int): P452Sweep {
  return new P452Sweep(radio, stepKm, maxSteps);
}

export function setGases(sweep: P452Sweep, landDbPerKm: number, seaDbPerKm: number): void {
  sweep.landGasDbPerKm = landDbPerKm;
  sweep.seaGasDbPerKm = seaDbPerKm;
}

export function setTime(sweep: P452Sweep, percent: number, worstMonth: boolean): void {
  sweep.setTime(percent, worstMonth);
}

export function start(sweep: P452Sweep, heightM: Float64Array, zone: Uint8Array, radarAltitudeM: number): void {
  sweep.start(heightM, zone, radarAltitudeM);
}

/** These two go through the samples from `first` on, after `start`. Sample s lies (s + 1) × stride steps out. */
export function findHorizons(
  sweep: P452Sweep,
  first: Int,
  stride: Int,
  txAltitudeM: Float64Array,
  txHorizonMrad: Float64Array,
  rxHorizonMrad: Float64Array,
): void {
  const { geometry } = sweep;
  for (let sample = first; sample < txAltitudeM.length; sample++) {
    geometry.aim((sample + 1) * stride, txAltitudeM[sample]);
    txHorizonMrad[sample] = geometry.terms.txHorizonMrad;
    rxHorizonMrad[sample] = geometry.terms.rxHorizonMrad;
  }
}

export function findLosses(
  sweep: P452Sweep,
  first: Int,
  stride: Int,
  txAltitudeM: Float64Array,
  centreLatDeg: Float64Array,
  gainSumDbi: Float64Array,
  lossDb: Float64Array,
  mechanism: Uint8Array,
): void {
  for (let sample = first; sample < txAltitudeM.length; sample++) {
    sweep.aim((sample + 1) * stride, txAltitudeM[sample], centreLatDeg[sample]);
    const losses = sweep.loss(gainSumDbi[sample]);
    lossDb[sample] = losses.lossDb;
    mechanism[sample] = losses.mechanism as Byte;
  }
}
