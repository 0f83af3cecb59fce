/**
 * P.528 for a whole zone: one end is fixed, and the other's height follows the terrain. Curves are built when first
 * needed, at heights that the options alone decide, so no result depends on what was asked before it.
 */
import { checkRange } from '../../errors.ts';
import { LossCurve, slantSquared } from './curve.ts';
import { checkDistance, checkedWave, checkHeight, checkPercent, P528_HEIGHT_M } from './index.ts';
import { type P528Mode, type PreparedPath, preparePath } from './path.ts';
import { endsOf, type Polarization, terminalAt } from './terminal.ts';

export interface P528TableOptions {
  frequencyMHz: number;
  polarization: Polarization;
  timePercent: number;
  fixedHeightM: number;
  /** A height of the other end that gets a curve of its own, such as that of a mast at sea. */
  nominalHeightM?: number;
  maxDistanceKm: number;
}

export interface P528Table {
  /** The least loss at this distance or beyond, so that a zone ends at the outermost crossing. It errs low. */
  lossDb(distanceKm: number, otherHeightM: number): number;
  mechanism(distanceKm: number, otherHeightM: number): P528Mode;
}

/** The ratio of neighbouring heights, as a logarithm. */
const HEIGHT_STEP = 0.04;
/** A step within which the curve changes abruptly is halved, up to this many times. */
const MOST_HALVINGS = 3;
/** A ray has a whole number of shells, so the true horizon wanders this far from the interpolated one. */
const HORIZON_JITTER_KM = 0.08;

interface Level {
  heightM: number;
  /** The horizon grows almost as the root of the height, so interpolation runs in that. */
  root: number;
  path: PreparedPath;
  curve?: LossCurve;
}

/** Not so where the crossover or the start of the blend jumps, or where the path is level and its slope decides. */
function areAlike(a: PreparedPath, b: PreparedPath): boolean {
  const blendShare = ({ sight, ends }: PreparedPath) => sight.blendKm / ends.horizonKm;
  const isLevel = ({ ends }: PreparedPath) => ends.low.heightKm === ends.high.heightKm;
  return (
    a.crossover.beyondHorizonKm === b.crossover.beyondHorizonKm &&
    a.crossover.turned === b.crossover.turned &&
    Math.abs(blendShare(a) - blendShare(b)) < 0.01 &&
    !isLevel(a) &&
    !isLevel(b)
  );
}

export function createP528Table(options: P528TableOptions): P528Table {
  const { timePercent, fixedHeightM, nominalHeightM, maxDistanceKm } = options;
  const wave = checkedWave(options.frequencyMHz, options.polarization);
  checkPercent(timePercent);
  checkHeight(fixedHeightM);
  const fixed = terminalAt(fixedHeightM, wave);
  checkDistance(maxDistanceKm, fixed.ray.groundKm);

  const levels = new Map<number, Level>();
  const levelAt = (heightM: number): Level => {
    let level = levels.get(heightM);
    if (!level) {
      level = { heightM, root: Math.sqrt(heightM), path: preparePath(endsOf(wave, fixed, terminalAt(heightM, wave))) };
      levels.set(heightM, level);
    }
    return level;
  };
  const curveOf = (level: Level): LossCurve => {
    // A lower neighbour's horizon is nearer by up to 2 %, and the same distance lies that much farther beyond it.
    level.curve ??= new LossCurve(level.path, timePercent, maxDistanceKm - 0.97 * level.path.ends.horizonKm);
    return level.curve;
  };

  const divide = (below: Level, above: Level, halvings: number): Level[] => {
    if (halvings === 0 || areAlike(below.path, above.path)) return [above];
    const middle = levelAt(Math.sqrt(below.heightM * above.heightM));
    return [...divide(below, middle, halvings - 1), ...divide(middle, above, halvings - 1)];
  };

  // The ladder has a rung at the fixed height, where the two ends change places.
  const lowestStep = Math.floor(Math.log(P528_HEIGHT_M.min / fixedHeightM) / HEIGHT_STEP);
  const rung = (step: number) =>
    levelAt(Math.max(P528_HEIGHT_M.min, Math.min(P528_HEIGHT_M.max, fixedHeightM * Math.exp(step * HEIGHT_STEP))));
  const steps: Level[][] = [];

  const place = {
    heightM: Number.NaN,
    below: undefined as Level | undefined,
    above: undefined as Level | undefined,
    share: 0,
    horizonKm: 0,
  };
  const locate = (heightM: number) => {
    if (heightM !== place.heightM) {
      checkHeight(heightM);
      if (heightM === nominalHeightM) {
        place.below = place.above = levelAt(heightM);
      } else {
        const step = Math.floor(Math.log(heightM / fixedHeightM) / HEIGHT_STEP);
        steps[step - lowestStep] ??= [rung(step), ...divide(rung(step), rung(step + 1), MOST_HALVINGS)];
        const rungs = steps[step - lowestStep];
        let i = 1;
        while (i < rungs.length - 1 && rungs[i].heightM < heightM) i++;
        place.below = rungs[i - 1];
        place.above = rungs[i];
      }
      const { below, above } = place;
      place.share = below === above ? 0 : (Math.sqrt(heightM) - below.root) / (above.root - below.root);
      place.horizonKm =
        below.path.ends.horizonKm + place.share * (above.path.ends.horizonKm - below.path.ends.horizonKm);
      place.heightM = heightM;
    }
    return place as { below: Level; above: Level; share: number; horizonKm: number };
  };

  return {
    lossDb(distanceKm, otherHeightM) {
      checkRange('The distance', distanceKm, 0, maxDistanceKm + 1, 'km', 'this table');
      const { below, above, share, horizonKm } = locate(otherHeightM);
      const lower = curveOf(below);
      const upper = curveOf(above);
      // Each curve is read at the place that matches this one: as far toward its horizon, or as far beyond it.
      const readKm =
        below === above ? distanceKm : distanceKm - HORIZON_JITTER_KM * Math.min(1, distanceKm / horizonKm);
      const beyondKm = readKm - horizonKm;
      const lowerDb = lower.excessAt(
        beyondKm > 0 ? lower.horizonKm + beyondKm : (readKm * lower.horizonKm) / horizonKm,
      );
      const upperDb = upper.excessAt(
        beyondKm > 0 ? upper.horizonKm + beyondKm : (readKm * upper.horizonKm) / horizonKm,
      );
      // Scatter is smooth in height. Nearer in, kinks and steps move with it, and the lesser loss is the safe one.
      const smooth = beyondKm > Math.max(lower.scatterBeyondKm, upper.scatterBeyondKm);
      const excessDb = smooth ? lowerDb + share * (upperDb - lowerDb) : Math.min(lowerDb, upperDb);
      return excessDb + 10 * Math.log10(slantSquared(distanceKm, fixed.heightKm, otherHeightM / 1000));
    },
    mechanism(distanceKm, otherHeightM) {
      const { below, above, share, horizonKm } = locate(otherHeightM);
      if (distanceKm < horizonKm) return 'line-of-sight';
      return distanceKm - horizonKm < curveOf(share < 0.5 ? below : above).scatterBeyondKm
        ? 'diffraction'
        : 'troposcatter';
    },
  };
}
