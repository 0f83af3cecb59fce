import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { destination } from '../../../src/geo/geodesy.ts';
import { describeWith, gdalQuery } from '../../support/environment.js';
import { covers } from '../../support/geos.js';
import { AWKWARD, circleStudy, exportBench, hillStudy, SITE, tool, writeHills } from './fixtures.js';

const { folder, write } = exportBench();
const hills = writeHills(join(folder, 'hills'));
const VECTORS = ['geojson', 'kml', 'kmz', 'shp.zip', 'gpkg'];

/** Every feature that GDAL finds, with its own measures. It must have nothing to complain of. */
function readWithGdal(path) {
  const listing = spawnSync('ogrinfo', ['-so', '-al', path], { encoding: 'utf8' });
  expect(listing.stderr).toBe('');
  expect(listing.stdout).toContain('ID["EPSG",4326]');
  const layers = [...listing.stdout.matchAll(/^Layer name: (.*)$/gm)]
    .map((match) => match[1])
    .filter((name) => name !== 'I/N');
  const [geometry, codes] = [
    path.endsWith('gpkg') ? 'geom' : 'geometry',
    path.endsWith('shp.zip') ? 'warn_codes' : 'warningCodes',
  ];
  return layers.flatMap((layer) =>
    gdalQuery(
      path,
      `SELECT kind, study, ${codes} AS codes, ST_IsValid(${geometry}) AS valid, ST_NPoints(${geometry}) AS vertices,
         ST_X(${geometry}) AS lon, ST_Y(${geometry}) AS lat, ST_Area(ST_Transform(${geometry}, 6933)) / 1e6 AS km2
       FROM "${layer.replaceAll('"', '""')}"`,
    ),
  );
}

const ofKind = (rows, kind) => rows.filter((row) => row.kind === kind);

describeWith(['gdal'], 'GDAL reads each vector export', () => {
  const cases = [
    ['over hills, with holes and islands', hillStudy(hills, { contours: { reliefDb: [10] } }), null],
    ['across the antimeridian', circleStudy({ lat: -17, lon: 179.8 }, 100), Math.PI * 100 ** 2],
    ['round the pole', circleStudy({ lat: 89.5, lon: 30 }, 200), Math.PI * 200 ** 2],
  ];
  test.each(cases)('valid, in place and of one area, %s', async (_, study, byHandKm2) => {
    for (const format of VECTORS) {
      const { path, runs } = await write(study, `zone.${format}`);
      const rows = readWithGdal(path);
      expect(rows.map(({ kind }) => kind)).toEqual(runs[0].result.features.map(({ properties }) => properties.kind));
      expect(rows.map(({ valid }) => valid)).toEqual(rows.map(() => 1));
      const [{ lat, lon }] = ofKind(rows, 'site');
      expect([lat, lon].map(Number)).toEqual([study.radar.lat, study.radar.lon]);
      const { km2 } = ofKind(rows, 'exclusion')[0];
      expect(Math.abs(km2 / runs[0].result.areaKm2 - 1)).toBeLessThan(0.0005);
      if (byHandKm2) expect(km2 / byHandKm2).toBeCloseTo(1, 2);
    }
  });

  test.each(VECTORS)('with an awkward name and the warnings of a missing tile: %s', async (format) => {
    const rows = readWithGdal((await write(hillStudy([hills[0]], { name: AWKWARD }), `gap.${format}`)).path);
    expect(ofKind(rows, 'terrain-gap')[0].km2).toBeGreaterThan(500);
    for (const row of rows) expect(row).toMatchObject({ study: AWKWARD, codes: 'range-limit, terrain-gap' });
  });

  test.each(VECTORS)('with an empty zone and a track: %s', async (format) => {
    const study = circleStudy({ lat: 0, lon: -30 }, 0.01, { grid: { rangeKm: 20, radials: 36, sampleStepM: 1000 } });
    const [empty] = ofKind(readWithGdal((await write(study, `empty.${format}`)).path), 'exclusion');
    expect(empty.codes).toContain('empty-zone');
    expect(empty.vertices ?? 0).toBe(0);

    const moving = circleStudy({ lat: 0, lon: -30 }, 20, { grid: { rangeKm: 60, radials: 36, sampleStepM: 1000 } });
    const operatingArea = {
      type: 'LineString',
      coordinates: [
        [-30.1, 0],
        [-29.9, 0],
      ],
    };
    const { path } = await write({ ...moving, radar: { ...moving.radar, operatingArea } }, `track.${format}`);
    expect(ofKind(readWithGdal(path), 'operating-area')).toMatchObject([{ valid: 1, km2: 0 }]);
  });

  test('with several sites apart and united', async () => {
    const centres = [SITE, SITE, destination(SITE, 90, 50)];
    const studies = centres.map((centre, i) => circleStudy(centre, 50, { name: `Site ${i}` }));
    // Two circles whose centres are a radius apart cover 4π/3 + √3/2 times its square.
    const byHandKm2 = ((4 * Math.PI) / 3 + Math.sqrt(3) / 2) * 50 ** 2;
    for (const format of VECTORS) {
      const rows = readWithGdal((await write(studies, `sites.${format}`)).path);
      expect(ofKind(rows, 'exclusion').map(({ study }) => study)).toEqual(['Site 0', 'Site 1', 'Site 2']);
      for (const kind of ['exclusion-union', 'coordination-union']) {
        expect(ofKind(rows, kind)).toMatchObject([{ valid: 1, codes: 'no-terrain' }]);
        expect(ofKind(rows, kind)[0].km2 / byHandKm2).toBeCloseTo(1, 2);
      }
    }
  });

  test('within a vertex limit, and no smaller', async () => {
    const { path, text, runs, warnings } = await write(
      hillStudy(hills, { filing: { maxVertices: 150 } }),
      'few.geojson',
    );
    for (const { vertices, valid } of readWithGdal(path)) expect([vertices <= 150, valid]).toEqual([true, 1]);
    expect(covers(JSON.parse(text).features[0].geometry, runs[0].result.features[0].geometry)).toBe(true);
    expect(warnings.map(({ code }) => code)).toEqual(['vertex-limit']);
  });

  test('a shapefile cuts a long name between characters, and has it whole beside the table', async () => {
    const name = 'Ж'.repeat(200);
    const { path, bytes } = await write(circleStudy(SITE, 10, { name }), 'long.shp.zip');
    expect(readWithGdal(path)[0].study).toBe(`${'Ж'.repeat(125)}…`);
    expect(strFromU8(unzipSync(bytes)['attributes.txt'])).toContain(name);
  });
});

describeWith(['gdal'], 'GDAL reads the GeoTIFF', () => {
  const valuesAt = (path, { lat, lon }) =>
    tool('gdallocationinfo', ['-valonly', '-wgs84', path], `${lon} ${lat}\n`).trim().split('\n').map(Number);

  test.each([
    ['at 60° N', { lat: 60, lon: 10 }],
    ['across the antimeridian', { lat: -17, lon: 179.8 }],
    ['round the pole', { lat: -89.5, lon: 30 }],
  ])('with free-space levels in the right places, %s', async (_, centre) => {
    const study = circleStudy(centre, 400, { name: AWKWARD });
    const { path } = await write(study, 'levels.tif');
    for (const azimuthDeg of [0, 100, 225, 290]) {
      // At half the radius everything is 6.02 dB worse than at the limit. A pixel takes the worst within 4 km.
      const [iOverNDb, lossDb, allowedDbm] = valuesAt(path, destination(centre, azimuthDeg, 200));
      for (const worseByDb of [iOverNDb - 0.02, 140.75 - lossDb, study.interferer.eirpDbm - 6.02 - allowedDbm]) {
        expect(worseByDb).toBeGreaterThan(-0.1);
        expect(worseByDb).toBeLessThan(0.3);
      }
    }
    expect(valuesAt(path, centre)[1]).toBeLessThan(107);
    expect(valuesAt(path, destination(centre, 45, 520))).toEqual([-9999, -9999, -9999]);
    const { bands, metadata } = JSON.parse(tool('gdalinfo', ['-json', path]));
    expect(bands.map(({ description }) => description)).toEqual([
      'I/N',
      'Basic transmission loss',
      'Greatest allowed e.i.r.p.',
    ]);
    expect(metadata['']).toMatchObject({ study: AWKWARD, warningCodes: 'no-terrain' });
  });

  test('with the worse of two sites', async () => {
    const other = destination(SITE, 90, 40);
    const { path } = await write([circleStudy(SITE, 50), circleStudy(other, 50)], 'two.tif');
    // 10 km from the nearer, a fifth of the radius, I/N is 13.98 dB over the limit.
    for (const km of [10, 30]) expect(valuesAt(path, destination(SITE, 90, km))[0]).toBeCloseTo(8.2, 0);
  });
});

test.each([
  ['at 60° N', { lat: 60, lon: 10 }, 1],
  ['across the antimeridian', { lat: 60, lon: 178 }, 2],
])("the KMZ's picture turns from failing to passing at a 400 km contour, %s", async (_, centre, pictures) => {
  const members = unzipSync((await write(circleStudy(centre, 400), 'picture.kmz')).bytes);
  expect(Object.keys(members)[0]).toBe('doc.kml');
  const overlays = [...strFromU8(members['doc.kml']).matchAll(/<GroundOverlay>.*<\/GroundOverlay>/g)].map(([xml]) => {
    const [href, ...box] = ['href', 'west', 'south', 'east', 'north'].map(
      (name) => xml.match(`<${name}>(.*)</${name}>`)[1],
    );
    return { picture: decode(members[href]), box: box.map(Number) };
  });
  expect(overlays).toHaveLength(pictures);
  function isWarm({ lat, lon }) {
    const { picture, box } = overlays.find(({ box }) => box[0] <= lon && lon < box[2]);
    const column = Math.floor(((lon - box[0]) / (box[2] - box[0])) * picture.width);
    const row = Math.floor(((box[3] - lat) / (box[3] - box[1])) * picture.height);
    const [red, , blue] = picture.palette[picture.data[row * picture.width + column]];
    return red > blue;
  }
  for (let azimuthDeg = 0; azimuthDeg < 360; azimuthDeg += 15) {
    expect([394, 406].map((km) => isWarm(destination(centre, azimuthDeg, km)))).toEqual([true, false]);
  }
});
