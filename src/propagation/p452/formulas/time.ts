/** What depends on the time percentage alone. */

export const LOG_50 = Math.log10(50);

/** I(q / 100) from log10 q, for q ≤ 50 %, eq. (172). An exact quantile would miss the ITU's examples. */
export function inverseNormal(logPercent: number): number {
  const t = Math.sqrt(-2 * Math.LN10 * (logPercent - 2));
  return ((0.010328 * t + 0.802853) * t + 2.515516698) / (((0.001308 * t + 0.189269) * t + 1.432788) * t + 1) - t;
}

export class Time {
  /** p, of an average year. */
  percent = Number.NaN;
  /** log10 p, and log10(p / 50) */
  logPercent = Number.NaN;
  logRatio = Number.NaN;
  /** I(p / 100) */
  deviate = Number.NaN;
  /** The last term of (45). */
  scatterGainDb = Number.NaN;

  set(percent: number): void {
    this.percent = percent;
    this.logPercent = Math.log10(percent);
    this.logRatio = Math.log10(percent / 50);
    this.deviate = inverseNormal(this.logPercent);
    this.scatterGainDb = 10.1 * (-this.logRatio) ** 0.7;
  }
}

/** The percentage of a year that matches a percentage of its worst month, eqs (1) and (1a). */
export function annualPercent(worstMonthPercent: number, centreLatDeg: number, seaFraction: number): number {
  const swing = Math.abs(Math.cos((centreLatDeg * Math.PI) / 90)) ** 0.7;
  const latitudeFactor = Math.sqrt(Math.abs(centreLatDeg) <= 45 ? 1.1 + swing : 1.1 - swing);
  const logPercent = Math.log10(worstMonthPercent * latitudeFactor) - 0.186 * seaFraction - 0.444;
  // Rounding must not take the least allowed percentage, 0.012 / 12, below 0.001.
  const floor = (worstMonthPercent / 12) * (1 + Number.EPSILON);
  return Math.max(Math.exp((Math.LN10 * logPercent) / (0.816 + 0.078 * seaFraction)), floor);
}

/** F_i, eq. (41a): 0 at the median and 1 from β0 % down. */
export function timeBlend(time: Time, logBeta0: number): number {
  return time.logPercent > logBeta0 ? time.deviate / inverseNormal(logBeta0) : 1;
}
