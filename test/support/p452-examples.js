/** ITU-R Working Party 3M's examples for P.452-18, as inputs and expected outputs under our names. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const rowsOf = (path) =>
  readFileSync(path, 'utf8')
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split(',').map((cell) => cell.trim()));

/** Columns 17 to 46. ΔN and N0, marked "-", are inputs. */
const COLUMNS = `effectiveRadiusKm distanceKm txAltitudeM rxAltitudeM txHorizonMrad rxHorizonMrad angularDistanceMrad
  roughnessM txEffectiveM rxEffectiveM txSmoothSurfaceM rxSmoothSurfaceM txHorizonKm rxHorizonKm pathType longestLandKm
  longestInlandKm beta0Percent seaFraction - - lossDb freeSpaceDb lineOfSightDb lineOfSightBetaDb sphericalEarthDb
  medianDiffractionDb diffractionDb troposcatterDb ductingDb`.split(/\s+/);

export function* p452Examples(folder) {
  for (const name of readdirSync(join(folder, 'results'))) {
    const points = rowsOf(join(folder, 'profiles', name.replace('result', 'profile')));
    const [distanceKm, heightM, coverM, zone] = [0, 1, 2, 4].map((i) => points.map((point) => Number(point[i])));
    for (const cells of rowsOf(join(folder, 'results', name))) {
      const v = cells.map(Number);
      const outputs = COLUMNS.map((key, i) => [key, v[16 + i]]).filter(([key]) => key !== '-' && key !== 'pathType');
      yield {
        name: `${name}, ${v[1]} GHz, ${v[2]} %`,
        pathType: cells[30].toLowerCase().replaceAll(' ', '-'),
        expected: Object.fromEntries(outputs),
        input: {
          frequencyMHz: v[1] * 1000,
          timePercent: v[2],
          tx: { heightM: v[3], lon: v[5], lat: v[6], gainDbi: v[9], coastKm: v[12] },
          rx: { heightM: v[4], lon: v[7], lat: v[8], gainDbi: v[10], coastKm: v[13] },
          polarization: v[11] === 1 ? 'horizontal' : 'vertical',
          pressureHpa: v[14],
          temperatureC: v[15],
          deltaN: v[35],
          n0: v[36],
          profile: { distanceKm, heightM, coverM, zone },
        },
      };
    }
  }
}
