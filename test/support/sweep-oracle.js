import { p452Loss } from '../../src/propagation/p452/path.ts';
import { P452Sweep } from '../../src/propagation/p452/sweep/sweep.ts';
import { MECHANISMS } from '../../src/zones/field.ts';

/** Sweeps a radial that runs north, and returns its worst departure from the path-by-path function. */
export function worstSweepError({
  profile,
  radio,
  stepKm,
  radarM,
  mastM,
  lat,
  stride = 1,
  checkEvery = 1,
  gainDbi = 33.5,
}) {
  const maxSteps = profile.heightM.length - 1;
  const sweep = new P452Sweep({ ...radio, stepKm, maxSteps });
  // A sweep is used for many radials, so another goes first.
  sweep.start({ heightM: profile.heightM.toReversed(), zone: profile.zone.toReversed() }, profile.heightM.at(-1) + 5);
  for (let n = 3; n <= maxSteps; n++) {
    sweep.aim(n, profile.heightM[maxSteps - n] + 9, lat);
    sweep.loss(0);
  }

  sweep.start(profile, profile.heightM[0] + radarM);
  const worst = { errorDb: 0, mechanisms: new Set(), mislabelled: 0 };
  for (let n = 3, sample = 0; n <= maxSteps; n += stride, sample++) {
    const spanDeg = ((n * stepKm) / 6371) * (180 / Math.PI);
    sweep.aim(n, profile.heightM[n] + mastM, lat + spanDeg / 2);
    const { lossDb, mechanism } = sweep.loss(gainDbi);
    if (sample % checkEvery) continue;
    const expected = p452Loss({
      ...radio,
      tx: { lat: lat + spanDeg, lon: 0, heightM: mastM },
      rx: { lat, lon: 0, heightM: radarM, gainDbi },
      profile: {
        distanceKm: Float64Array.from({ length: n + 1 }, (_, i) => i * stepKm),
        heightM: profile.heightM.slice(0, n + 1).reverse(),
        zone: profile.zone.slice(0, n + 1).reverse(),
      },
    });
    worst.errorDb = Math.max(worst.errorDb, Math.abs(lossDb - expected.lossDb));
    worst.mechanisms.add(expected.mechanism);
    if (MECHANISMS[mechanism] !== expected.mechanism) worst.mislabelled++;
  }
  return worst;
}
