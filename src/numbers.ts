/** Of values that are 0 or more, and too many to spread into `Math.max`. */
export function greatest(values: number[]): number {
  return values.reduce((a, b) => Math.max(a, b), 0);
}
