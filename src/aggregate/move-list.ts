/** Which stations must leave, or turn down, for the rest to pass. */
import type { Pace, Source, Tally } from './tally.ts';

/** Weakest first, each is kept if the sum still passes with it. The sum of those kept is left in `kept`. */
export async function chooseMoves(sources: Source[], kept: Tally, spare: Tally, pace: Pace): Promise<Source[]> {
  const order = sources.toSorted((a, b) => a.strength - b.strength);
  // Most of a long list is kept, and testing them one by one is slow. Bisection finds how many lead without a failure.
  let passing = 0;
  kept.clear();
  for (let failing = order.length; failing - passing > 1; ) {
    const middle = (passing + failing) >> 1;
    spare.copyFrom(kept);
    const fraction = 0.5 * (1 - (failing - passing) / order.length);
    await spare.addAll(order.slice(passing, middle), () => pace(fraction));
    if (spare.passes()) {
      kept.copyFrom(spare);
      passing = middle;
    } else {
      failing = middle;
    }
  }

  const moved: Source[] = [];
  for (let i = passing; i < order.length; i++) {
    if (kept.passes(order[i])) kept.add(order[i]);
    else moved.push(order[i]);
    await pace(0.5 + (0.5 * (i - passing)) / (order.length - passing));
  }
  return moved.reverse();
}

/** The greatest strength to which all the moved stations could turn down together, beside those kept. */
export async function ceilingFor(moved: Source[], kept: Tally, spare: Tally, pace: Pace): Promise<number> {
  const { azimuthDeg, limits, draws, judged } = kept.shape;
  spare.clear();
  await spare.addAll(moved, pace, ({ strength }) => 1 / strength);
  let ceiling = Infinity;
  for (let limit = 0; limit < limits; limit++) {
    for (let pointing = 0; pointing < azimuthDeg.length; pointing++) {
      const used = kept.sumsAt(limit, pointing);
      const room = spare.sumsAt(limit, pointing);
      for (let draw = 0; draw < draws; draw++) room[draw] = (1 - used[draw]) / Math.max(room[draw], Number.MIN_VALUE);
      ceiling = Math.min(ceiling, room.sort()[draws - 1 - judged]);
      await pace(1);
    }
  }
  return ceiling;
}
