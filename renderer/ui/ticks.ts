/** The largest of 1, 2 and 5 times a power of ten that is no more than `most`. */
export function roundStep(most: number): number {
  const decade = 10 ** Math.floor(Math.log10(most));
  return decade * ([5, 2].find((factor) => factor * decade <= most) ?? 1);
}

/** Round values from `from` to `to`: about `count` of them. */
export function ticksBetween(from: number, to: number, count: number): number[] {
  if (!(to > from)) return [from];
  const step = roundStep((1.6 * (to - from)) / Math.max(1, count));
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, i) =>
    Number(((first + i) * step).toPrecision(10)),
  );
}
