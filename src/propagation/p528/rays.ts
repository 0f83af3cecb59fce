/** Rays through a layered atmosphere: Rec. ITU-R P.676, Annex 1, section 2.2. Lengths are km and angles radians. */
import type { Absorption } from './absorption.ts';
import { refractiveIndex } from './atmosphere.ts';

export const EARTH_RADIUS_KM = 6371;

export interface Ray {
  lengthKm: number;
  absorptionDb: number;
}

/** The shells between two heights. Their number and spacing are part of the method: finer ones move the horizon. */
export interface Shells {
  /** Of the boundaries, so one more than there are shells. */
  radiusKm: Float64Array;
  index: Float64Array;
  dbPerKm: Float64Array;
}

const GROWTH = Math.exp(0.01);
const shellNumber = (heightKm: number) => 1 + 100 * Math.log(1 + 1e4 * heightKm * (GROWTH - 1)); // (16a-b)

export function shellsBetween(lowKm: number, highKm: number, absorption: Absorption): Shells {
  const count = highKm > lowKm ? Math.max(1, Math.ceil(shellNumber(highKm)) - Math.floor(shellNumber(lowKm))) : 0;
  const shells = {
    radiusKm: new Float64Array(count + 1),
    index: new Float64Array(count),
    dbPerKm: new Float64Array(count),
  };
  let thicknessKm = ((highKm - lowKm) * (GROWTH - 1)) / (GROWTH ** count - 1); // (16c)
  let heightKm = lowKm;
  shells.radiusKm[0] = EARTH_RADIUS_KM + lowKm;
  for (let k = 0; k < count; k++) {
    shells.index[k] = refractiveIndex(heightKm + thicknessKm / 2);
    shells.dbPerKm[k] = absorption(heightKm + thicknessKm / 2);
    heightKm += thicknessKm;
    thicknessKm *= GROWTH; // (14)
    shells.radiusKm[k + 1] = EARTH_RADIUS_KM + heightKm;
  }
  return shells;
}

/** A ray that leaves the lowest shell at an elevation of 0 or more. */
export function risingRay({ radiusKm, index, dbPerKm }: Shells, elevation: number): Ray {
  const invariant = index[0] * radiusKm[0] * Math.cos(elevation);
  let lengthKm = 0;
  let absorptionDb = 0;
  for (let k = 0; k < index.length; k++) {
    const inner = radiusKm[k];
    const thickness = radiusKm[k + 1] - inner;
    const sinEntry = Math.min(1, invariant / (index[k] * inner)); // (19b)
    const along = inner * Math.sqrt(1 - sinEntry * sinEntry);
    const stepKm = Math.sqrt(along * along + (2 * inner + thickness) * thickness) - along; // (17)
    lengthKm += stepKm;
    absorptionDb += stepKm * dbPerKm[k]; // (13)
  }
  return { lengthKm, absorptionDb };
}

export interface GrazingRay extends Ray {
  groundKm: number;
  arrivalElevation: number;
}

/** The ray that leaves the ground level and climbs to a height. */
export function grazingRay(heightKm: number, absorption: Absorption): GrazingRay {
  const shells = shellsBetween(0, heightKm, absorption);
  const { radiusKm, index } = shells;
  const invariant = index[0] * radiusKm[0];
  let subtended = 0;
  let exit = Math.PI / 2;
  for (let k = 0; k < index.length; k++) {
    exit = Math.asin(Math.min(1, invariant / (index[k] * radiusKm[k + 1]))); // (18a)
    subtended += Math.asin(Math.min(1, invariant / (index[k] * radiusKm[k]))) - exit;
  }
  return { ...risingRay(shells, 0), groundKm: EARTH_RADIUS_KM * subtended, arrivalElevation: Math.PI / 2 - exit };
}

/** Where a ray that starts downward runs level. The coarse tolerance is the method's: an exact root moves results. */
function lowestHeightKm(startKm: number, elevation: number): number {
  const invariant = refractiveIndex(startKm) * (EARTH_RADIUS_KM + startKm) * Math.cos(elevation);
  let heightKm = startKm / 2;
  for (let step = startKm / 4, i = 0; i < 60; step /= 2, i++) {
    const excess = refractiveIndex(heightKm) * (EARTH_RADIUS_KM + heightKm) - invariant;
    if (Math.abs(excess) <= 0.001) break;
    heightKm -= Math.sign(excess) * step;
  }
  return heightKm;
}

/** The rays between two heights, by elevation at the lower. Those that start downward share their lowest points. */
export function raysBetween(lowKm: number, highKm: number, absorption: Absorption): (elevation: number) => Ray {
  let direct: Shells | undefined;
  const dipping = new Map<number, Ray>();
  return (elevation) => {
    if (elevation >= 0) {
      direct ??= shellsBetween(lowKm, highKm, absorption);
      return risingRay(direct, elevation);
    }
    const bottomKm = lowestHeightKm(lowKm, elevation);
    let ray = dipping.get(bottomKm);
    if (!ray) {
      const [back, on] = [lowKm, highKm].map((endKm) => risingRay(shellsBetween(bottomKm, endKm, absorption), 0));
      ray = { lengthKm: back.lengthKm + on.lengthKm, absorptionDb: back.absorptionDb + on.absorptionDb };
      dipping.set(bottomKm, ray);
    }
    return ray;
  };
}
