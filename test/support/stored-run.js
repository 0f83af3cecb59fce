/** A made-up run for tests of the database, which keeps whatever it is given. */
export function madeUpRun({ radials = 8, samples = 16, extra = false, terrain = [], lat = 1 } = {}) {
  const count = radials * samples;
  const lossDb = Float32Array.from({ length: count }, (_, i) => 150 + 40 * Math.sin(i));
  lossDb[1] = Number.POSITIVE_INFINITY;
  return {
    result: {
      study: { name: 'North', terrain },
      model: { id: 'p452', label: 'Rec. ITU-R P.452-18' },
      draft: false,
      requiredLossDb: 190,
      maxDistanceKm: 120,
      areaKm2: 3000,
      warnings: [{ code: 'range-limit', message: 'The zone reaches the range limit.' }],
    },
    field: {
      centre: { lat, lon: 2 },
      radials,
      samples,
      sampleStepM: 270,
      lossDb,
      extraLossDb: extra ? lossDb.map((_, i) => i % 7) : null,
      flags: Uint8Array.from(lossDb, (_, i) => i % 64),
      horizonElevationDeg: Float32Array.from({ length: radials }, (_, i) => i / 10),
    },
  };
}
