/** Frequency-dependent rejection, after Rec. ITU-R SM.337. */

export interface CurvePoint {
  offsetMHz: number;
  attenuationDb: number;
}

/** Symmetrical: 0 dB up to the first point, straight in dB between points, level after the last. Offsets may repeat. */
export type Curve = CurvePoint[];

export interface Mask {
  /** Relative to the density at the centre. */
  curve: Curve;
  /** The rated power divided by that density. */
  equivalentWidthMHz: number;
}

export const point = (offsetMHz: number, attenuationDb: number): CurvePoint => ({ offsetMHz, attenuationDb });

function attenuationAt(curve: Curve, offsetMHz: number): number {
  const x = Math.abs(offsetMHz);
  let low = 0;
  let high = curve.length - 1;
  if (x <= curve[0].offsetMHz) return 0;
  if (x >= curve[high].offsetMHz) return curve[high].attenuationDb;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (curve[middle].offsetMHz <= x) low = middle;
    else high = middle;
  }
  const share = (x - curve[low].offsetMHz) / (curve[high].offsetMHz - curve[low].offsetMHz);
  return curve[low].attenuationDb + share * (curve[high].attenuationDb - curve[low].attenuationDb);
}

/** A curve that is straight against log offset, in steps of 2 %: good to 0.002 dB at 80 dB a decade. */
export function againstLogOffset(points: CurvePoint[]): Curve {
  return points.flatMap((to, i) => {
    const from = points[i - 1];
    if (!from || from.offsetMHz === 0) return [to];
    const ratio = to.offsetMHz / from.offsetMHz;
    const steps = Math.max(1, Math.ceil(Math.log(ratio) / 0.02));
    return Array.from({ length: steps }, (_, j) => {
      const share = (j + 1) / steps;
      return point(
        from.offsetMHz * ratio ** share,
        from.attenuationDb + share * (to.attenuationDb - from.attenuationDb),
      );
    });
  });
}

/** The integral of the power ratio, where the attenuation is straight between consecutive `edgesMHz`. Exact. */
function integralMHz(edgesMHz: number[], attenuationDb: (frequencyMHz: number) => number): number {
  const sorted = Float64Array.from(edgesMHz).sort();
  let sum = 0;
  for (let i = 1; i < sorted.length; i++) {
    const widthMHz = sorted[i] - sorted[i - 1];
    if (widthMHz < 1e-12) continue;
    // Read inside the piece, since the curves may step at its ends.
    const first = attenuationDb(sorted[i - 1] + widthMHz / 4);
    const second = attenuationDb(sorted[i] - widthMHz / 4);
    const half = ((second - first) * Math.LN10) / 10;
    sum += widthMHz * 10 ** (-(first + second) / 20) * (Math.abs(half) < 1e-9 ? 1 : Math.sinh(half) / half);
  }
  return sum;
}

const edgesOf = (curve: Curve, centreMHz: number) =>
  curve.flatMap(({ offsetMHz }) => [centreMHz - offsetMHz, centreMHz + offsetMHz]);

/** The power under a curve, out to its last point. */
export function equivalentWidthMHz(curve: Curve): number {
  return integralMHz(edgesOf(curve, 0), (frequencyMHz) => attenuationAt(curve, frequencyMHz));
}

/** Level tails would sum without end, so they stop this far beyond the two centres. */
const TAIL_MHZ = 100;

/** The whole rejection of mean power, on-tune rejection included. */
export function rejectionDb(mask: Mask, selectivity: Curve, offsetMHz: number): number {
  const edges = [...edgesOf(mask.curve, 0), ...edgesOf(selectivity, offsetMHz), -TAIL_MHZ, offsetMHz + TAIL_MHZ];
  const passedMHz = integralMHz(edges, (f) => attenuationAt(mask.curve, f) + attenuationAt(selectivity, f - offsetMHz));
  return 10 * Math.log10(mask.equivalentWidthMHz / passedMHz);
}

/** Leakage and selectivity together, both stated for the receiver's bandwidth. */
export function acirDb(aclrDb: number, acsDb: number): number {
  return -10 * Math.log10(10 ** (-aclrDb / 10) + 10 ** (-acsDb / 10));
}
