import { CompiledSweep } from '../../src/propagation/p452/compiled-sweep.ts';
import { p452Loss } from '../../src/propagation/p452/path.ts';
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
  const samples = Math.floor((profile.heightM.length - 1) / stride);
  const sweep = new CompiledSweep({ ...radio, stepKm, samples, stride });
  const stepsTo = (sample) => (sample + 1) * stride;
  const spanDegOf = (sample) => ((stepsTo(sample) * stepKm) / 6371) * (180 / Math.PI);
  function run({ heightM, zone }, gainSumDbi) {
    sweep.load({ heightM, zone }, heightM[0] + radarM);
    sweep.txAltitudeM.set(sweep.txAltitudeM.map((_, sample) => heightM[stepsTo(sample)] + mastM));
    sweep.centreLatDeg.set(sweep.centreLatDeg.map((_, sample) => lat + spanDegOf(sample) / 2));
    sweep.gainSumDbi.fill(gainSumDbi);
    sweep.findLosses();
  }
  // A sweep is used for many radials, so another goes first.
  run({ heightM: profile.heightM.toReversed(), zone: profile.zone.toReversed() }, 0);
  run(profile, gainDbi);

  const worst = { errorDb: 0, mechanisms: new Set(), mislabelled: 0 };
  for (let sample = sweep.firstSample; sample < samples; sample += checkEvery) {
    const [n, spanDeg] = [stepsTo(sample), spanDegOf(sample)];
    const [lossDb, mechanism] = [sweep.lossDb[sample], sweep.mechanism[sample]];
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
