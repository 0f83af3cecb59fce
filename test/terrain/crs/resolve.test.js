import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { between } from '../../../src/geo/geodesy.ts';
import { indexTerrain } from '../../../terrain/catalog.ts';
import { loadProjection } from '../../../terrain/crs/projection.ts';
import { crsFromText } from '../../../terrain/crs/resolve.ts';
import { applyAffine } from '../../../terrain/dem-file.ts';
import { describeWith, scratchFolder } from '../../support/environment.js';
import { gdal, refusal } from '../helpers.js';

async function errorM(proj, [x, y], expected) {
  const found = proj ? (await loadProjection(proj)).unproject(x, y) : { lat: y, lon: x };
  return 1000 * between(found, expected).distanceKm;
}

describe('a stated CRS', () => {
  test('the origin of the Swiss grid is shifted to its WGS84 position', async () => {
    // swisstopo gives 46° 57′ 03.9″ N, 7° 26′ 19.1″ E.
    const bern = { lat: 46 + 57 / 60 + 3.9 / 3600, lon: 7 + 26 / 60 + 19.1 / 3600 };
    const { proj, assumptions } = crsFromText('epsg:21781', [600_000, 200_000]);
    expect(await errorM(proj, [600_000, 200_000], bern)).toBeLessThan(3);
    expect(assumptions.join()).toMatch(/CH1903 is shifted/);
  });

  test('an old datum with no known shift says so', () => {
    expect(crsFromText('+proj=utm +zone=30 +ellps=intl', [5e5, 4e6]).assumptions.join()).toMatch(/no shift/);
  });

  test.each([
    ['EPSG:99999', /not a known CRS/],
    ['Swiss grid', /not an EPSG code/],
    ['+proj=nonsense', /not known/],
    ['LOCAL_CS["site",UNIT["metre",1]]', /local grid/],
    ['PROJCS["cut",GEOGCS["x"', /cut short/],
  ])('%s is refused', (text, cause) => expect(() => crsFromText(text, [5e5, 4e6])).toThrow(cause));
});

describeWith(['gdal'], 'a CRS in a file', () => {
  const folder = scratchFolder();
  let made = 0;

  function create([x, y], options) {
    const path = join(folder, `${made++}.tif`);
    const half = Math.abs(x) < 360 ? 0.001 : 100;
    gdal('gdal_create', [
      '-outsize',
      3,
      3,
      '-ot',
      'Int16',
      '-a_ullr',
      x - half,
      y + half,
      x + half,
      y - half,
      ...options,
      path,
    ]);
    return path;
  }

  const textOf = (crs, form) => gdal('gdalsrsinfo', ['-o', form, '--single-line', crs]).trim();
  const anonymous = (crs) =>
    textOf(crs, 'wkt1')
      .replace(/,AUTHORITY\["EPSG","\d+"\]/g, '')
      .replace(/"[^"]*"/, '"mine"');
  const FORMS = {
    code: (crs, point) => create(point, ['-a_srs', crs]),
    keys: (crs, point) => create(point, ['-a_srs', anonymous(crs)]),
    aux: (crs, point) => create(point, ['-a_srs', anonymous(crs), '-co', 'PROFILE=BASELINE']),
    prj(crs, point) {
      const path = create(point, []);
      writeFileSync(path.replace('.tif', '.prj'), textOf(crs, 'wkt_esri'));
      return path;
    },
  };

  // Where GDAL has a grid of shifts, or several to choose from, it differs from ours by a metre or so.
  test.each([
    ['EPSG:27700', 52, -2, 'code prj', 3],
    ['EPSG:2056', 46.2, 6.2, 'code keys', 1],
    ['EPSG:28992', 52, 5, 'code aux', 1],
    ['EPSG:26718', 42, -75, 'code', 10],
    ['EPSG:27572', 46, 2, 'code prj', 3],
    ['EPSG:3857', 60, 10, 'code aux prj', 0.01],
    ['EPSG:3413', 72, -40, 'keys prj', 0.01],
    ['EPSG:2263', 40.7, -73.9, 'keys prj', 2],
    ['EPSG:5514', 50, 15, 'code', 2],
    ['EPSG:2048', -33, 19, 'code keys prj', 0.01],
    ['EPSG:3375', 4, 102, 'code keys prj', 0.01],
    ['EPSG:3994', -41, 170, 'code keys', 0.01],
    ['EPSG:5472', 8.2, -80.7, 'code', 0.01],
    ['EPSG:4301', 36, 139, 'code prj', 10],
    ['EPSG:4807', 46, 2, 'code', 3],
    ['+proj=laea +lat_0=45 +lon_0=-100 +R=6370997', 44, -105, 'keys', 0.01],
    ['+proj=tmerc +lon_0=10 +x_0=1e5 +ellps=bessel +towgs84=500,100,400,1,2,3,5 +units=ft', 41, 11, 'keys aux', 0.05],
  ])('%s is placed as GDAL places it', async (crs, lat, lon, forms, toleranceM) => {
    const point = gdal('gdaltransform', ['-s_srs', 'EPSG:4326', '-t_srs', crs], `${lon} ${lat}`).split(' ').map(Number);
    for (const form of forms.split(' ')) {
      const [file] = (await indexTerrain([{ path: FORMS[form](crs, point), heightUnit: 'm' }])).files;
      expect(await errorM(file.proj, applyAffine(file.affine, 1, 1), { lat, lon }), form).toBeLessThan(toleranceM);
    }
  });

  test('a projection that is not checked is refused until its code is stated', async () => {
    const path = FORMS.prj('EPSG:5514', [-700_000, -1_050_000]);
    expect(await refusal(indexTerrain([path]))).toMatch(/cannot be placed: its projection \(Krovak\)/);
    expect((await indexTerrain([{ path, crs: '5514' }])).files[0].crs).toBe('EPSG:5514');
  });

  test('metres that are labelled as degrees are refused', async () => {
    const path = create([500_000, 4_000_000], ['-a_srs', 'EPSG:4326']);
    expect(await refusal(indexTerrain([path]))).toMatch(/off the globe/);
  });
});
