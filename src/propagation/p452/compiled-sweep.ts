/** The sweep as WebAssembly, which takes about three fifths of the time and has no slow start in each thread. */
import type { Profile } from '../../geo/profile.ts';
import { MIN_PROFILE_POINTS } from './check-path.ts';
import { pathGasDbPerKm, prepareRadio, prepareTime, type RadioSettings } from './settings.ts';
import type * as entry from './sweep/entry.ts';
import { SWEEP_WASM_BASE64 } from './sweep-wasm.generated.js';

export interface SweepSettings extends RadioSettings {
  timePercent: number;
  worstMonth: boolean;
  stepKm: number;
  /** Sample s lies (s + 1) × stride steps from the radar. */
  samples: number;
  stride: number;
}

/** An object of the module's is typed as in its source, but is only an address, good for passing back. */
type Exports = typeof entry & { memory: WebAssembly.Memory };

let compiled: WebAssembly.Module | undefined;

/** The module's record of an array holds its buffer, the address of its data, and its length in bytes. */
function viewOf<View>(
  Type: { new (buffer: ArrayBuffer, start: number, length: number): View; BYTES_PER_ELEMENT: number },
  { memory }: Exports,
  address: NoInfer<View>,
): View {
  const [, start, bytes] = new Uint32Array(memory.buffer, Number(address), 3);
  return new Type(memory.buffer, start, bytes / Type.BYTES_PER_ELEMENT);
}

function setUp(settings: SweepSettings) {
  const { deltaN, n0, timePercent, worstMonth, stepKm, samples, stride } = settings;
  const { frequencyGHz, vertical, scatterGasDbPerKm } = prepareRadio(settings);
  prepareTime(timePercent);
  compiled ??= new WebAssembly.Module(Uint8Array.from(atob(SWEEP_WASM_BASE64), (byte) => byte.charCodeAt(0)));
  const wasm = new WebAssembly.Instance(compiled).exports as Exports;
  const sweep = wasm.newSweep(
    wasm.newRadio(frequencyGHz, vertical, deltaN, n0, scatterGasDbPerKm),
    stepKm,
    samples * stride,
  );
  wasm.setGases(sweep, pathGasDbPerKm(settings, 0), pathGasDbPerKm(settings, 1));
  wasm.setTime(sweep, timePercent, worstMonth);
  return {
    wasm,
    sweep,
    heightM: wasm.newFloats(samples * stride + 1),
    zone: wasm.newBytes(samples * stride + 1),
    txAltitudeM: wasm.newFloats(samples),
    centreLatDeg: wasm.newFloats(samples),
    gainSumDbi: wasm.newFloats(samples),
    txHorizonMrad: wasm.newFloats(samples),
    rxHorizonMrad: wasm.newFloats(samples),
    lossDb: wasm.newFloats(samples),
    mechanism: wasm.newBytes(samples),
  };
}

/** For each radial: `load` it, fill the inputs of its samples, and find their horizons or their losses. */
export class CompiledSweep {
  /** The samples before this have too few points for a profile, and are left alone. */
  readonly firstSample: number;
  /** Inputs. The horizons need only the first. */
  readonly txAltitudeM: Float64Array;
  readonly centreLatDeg: Float64Array;
  readonly gainSumDbi: Float64Array;
  /** Results. A mechanism is an index into MECHANISMS. */
  readonly txHorizonMrad: Float64Array;
  readonly rxHorizonMrad: Float64Array;
  readonly lossDb: Float64Array;
  readonly mechanism: Uint8Array;

  private readonly inside: ReturnType<typeof setUp>;
  private readonly heightM: Float64Array;
  private readonly zone: Uint8Array;
  private readonly stride: number;
  private radarAltitudeM = Number.NaN;

  constructor(settings: SweepSettings) {
    const inside = setUp(settings);
    // Views hold only while the memory does not grow, and nothing is allocated after `setUp`.
    const floats = (address: Float64Array) => viewOf<Float64Array>(Float64Array, inside.wasm, address);
    const bytes = (address: Uint8Array) => viewOf<Uint8Array>(Uint8Array, inside.wasm, address);
    this.inside = inside;
    this.stride = settings.stride;
    this.firstSample = Math.ceil((MIN_PROFILE_POINTS - 1) / settings.stride) - 1;
    this.heightM = floats(inside.heightM);
    this.zone = bytes(inside.zone);
    this.txAltitudeM = floats(inside.txAltitudeM);
    this.centreLatDeg = floats(inside.centreLatDeg);
    this.gainSumDbi = floats(inside.gainSumDbi);
    this.txHorizonMrad = floats(inside.txHorizonMrad);
    this.rxHorizonMrad = floats(inside.rxHorizonMrad);
    this.lossDb = floats(inside.lossDb);
    this.mechanism = bytes(inside.mechanism);
  }

  load({ heightM, zone }: Pick<Profile, 'heightM' | 'zone'>, radarAltitudeM: number): void {
    this.heightM.set(heightM.subarray(0, this.heightM.length));
    this.zone.set(zone.subarray(0, this.zone.length));
    this.radarAltitudeM = radarAltitudeM;
  }

  findHorizons(): void {
    const { wasm, sweep, heightM, zone, txAltitudeM, txHorizonMrad, rxHorizonMrad } = this.inside;
    wasm.start(sweep, heightM, zone, this.radarAltitudeM);
    wasm.findHorizons(sweep, this.firstSample, this.stride, txAltitudeM, txHorizonMrad, rxHorizonMrad);
  }

  findLosses(): void {
    const { wasm, sweep, heightM, zone, txAltitudeM, centreLatDeg, gainSumDbi, lossDb, mechanism } = this.inside;
    wasm.start(sweep, heightM, zone, this.radarAltitudeM);
    wasm.findLosses(sweep, this.firstSample, this.stride, txAltitudeM, centreLatDeg, gainSumDbi, lossDb, mechanism);
  }
}
