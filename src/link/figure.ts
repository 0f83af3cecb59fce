/** A number for reading: rounded to significant digits, with no trailing zeros. */
export function figure(value: number, digits = 7): string {
  return String(Number(value.toPrecision(digits)));
}
