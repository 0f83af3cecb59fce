/** Dishes and Yagis of up to 100 wavelengths: Rec. ITU-R F.699 (peak side lobes) and F.1245 (average). */

/** Gain in dBi by angle off the axis. The size follows from the peak gain. */
export function fixedLinkPattern(model: 'f699' | 'f1245', peakDbi: number): (angleDeg: number) => number {
  const logSize = (peakDbi - 7.7) / 20;
  const size = 10 ** logSize; // D/λ
  const firstLobeDbi = 2 + 15 * logSize;
  const mainLobeDeg = (20 / size) * Math.sqrt(peakDbi - firstLobeDbi);
  return (angleDeg) => {
    if (angleDeg < mainLobeDeg) return peakDbi - 0.0025 * (size * angleDeg) ** 2;
    if (model === 'f1245') return angleDeg < 48 ? 39 - 5 * logSize - 25 * Math.log10(angleDeg) : -3 - 5 * logSize;
    if (angleDeg < 100 / size) return firstLobeDbi;
    return angleDeg < 48 ? 52 - 10 * logSize - 25 * Math.log10(angleDeg) : 10 - 10 * logSize;
  };
}
