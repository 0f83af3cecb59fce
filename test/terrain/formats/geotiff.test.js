import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { indexTerrain } from '../../../terrain/catalog.ts';
import { writeDem } from '../../support/dem.js';
import { describeWith, scratchFolder } from '../../support/environment.js';
import { gdal, heightIn, refusal, terrainOf } from '../helpers.js';

describeWith(['gdal'], 'GeoTIFFs as GDAL writes them', () => {
  const folder = scratchFolder();
  const stepDeg = 0.001;
  const place = (column, row) => ({ lat: 47.28 - row * stepDeg, lon: 8 + column * stepDeg });
  // Rough, so that a sample out of place shows. The north-west 260 by 260 is a void in `holed`.
  const sample = (column, row) => 1 + ((column * 7919 + row * 104_729 + column * row * 31) % 3000);
  const write = (name, heightAt) =>
    writeDem(join(folder, name), {
      ...{ west: 8, south: 47, east: 8.3, north: 47.28, stepDeg, int16: true },
      heightM: (lat, lon) => heightAt(Math.round((lon - 8) / stepDeg), Math.round((47.28 - lat) / stepDeg)),
    });
  const inVoid = (column, row) => column < 260 && row < 260;
  const PROBES = [0, 1, 15, 16, 63, 64, 127, 128, 255, 256, 259, 260, 280].flatMap((row) =>
    [0, 1, 15, 16, 255, 256, 259, 260, 299, 300].map((column) => [column, row]),
  );
  let whole;
  let holed;
  let made = 0;

  beforeAll(() => {
    whole = write('whole.tif', sample);
    holed = write('holed.tif', (column, row) => (inVoid(column, row) ? null : sample(column, row)));
  });

  /** Words in capitals with an equals sign are creation options. */
  function translate(source, options) {
    const path = join(folder, `made-${made++}.tif`);
    const args = options.split(' ').flatMap((word) => (/^(?!AREA)[A-Z_]+=/.test(word) ? ['-co', word] : [word]));
    gdal('gdal_translate', ['-q', ...args, source, path]);
    return path;
  }

  async function expectSamples(source, expected, toleranceM = 1e-4) {
    const terrain = await terrainOf([source]);
    for (const [column, row] of PROBES) {
      const [found, wanted] = [await terrain.heightAt(place(column, row)), expected(column, row)];
      if (wanted === null || found === null) expect(found, `${column}, ${row}`).toBe(wanted);
      else expect(Math.abs(found - wanted), `${column}, ${row}`).toBeLessThan(toleranceM);
    }
  }

  const TYPES = ['Int16', 'UInt16', 'Int32', 'UInt32', 'Int64', 'Float32', 'Float64'];
  const CODECS = ['LZW', 'DEFLATE', 'ZSTD'];
  const combinations = TYPES.flatMap((type, t) =>
    (type.startsWith('Float') ? [1, 2, 3] : [1, 2]).flatMap((predictor) =>
      ['LITTLE', 'BIG'].map((order, o) => {
        const codec = CODECS[(t + predictor + o) % 3];
        return `-ot ${type} COMPRESS=${codec} PREDICTOR=${predictor} ENDIANNESS=${order} TILED=${(t + o) % 2 ? 'YES' : 'NO'}`;
      }),
    ),
  );

  test.each([
    ...combinations,
    'COMPRESS=NONE',
    'COMPRESS=PACKBITS',
    'COMPRESS=LERC',
    'COMPRESS=LERC_DEFLATE TILED=YES',
    '-ot Float32 COMPRESS=LERC_ZSTD',
    'BLOCKYSIZE=1 ENDIANNESS=BIG',
    'BLOCKYSIZE=281 COMPRESS=LZW',
    'TILED=YES BLOCKXSIZE=16 BLOCKYSIZE=16 ENDIANNESS=BIG BIGTIFF=YES',
    'TILED=YES BLOCKXSIZE=48 BLOCKYSIZE=112 BIGTIFF=YES',
    '-ot UInt16 -a_nodata none NBITS=12',
    '-ot UInt32 -a_nodata none NBITS=20 ENDIANNESS=BIG',
    '-b 1 -b 1 COMPRESS=LZW PREDICTOR=2 INTERLEAVE=PIXEL',
    '-b 1 -b 1 -ot Float32 COMPRESS=DEFLATE PREDICTOR=3 INTERLEAVE=PIXEL',
    '-b 1 -b 1 INTERLEAVE=BAND TILED=YES',
    '-b 1 -b 1 INTERLEAVE=PIXEL',
    '-mo AREA_OR_POINT=Area',
    '-of COG BLOCKSIZE=128',
    'PROFILE=BASELINE',
    '--config GDAL_PAM_ENABLED NO PROFILE=BASELINE TFW=YES',
  ])('%s reads the same', (options) => expectSamples(translate(whole, options), sample));

  test('half-precision floats and bytes read to their own precision', async () => {
    await expectSamples(translate(whole, '-ot Float32 -a_nodata none NBITS=16'), sample, 2);
    await expectSamples(translate(whole, '-ot Byte -a_nodata none -scale 0 3000 0 250 -a_scale 12'), sample, 6.1);
  });

  test.each([
    ['in its tags', 'COMPRESS=NONE'],
    ['in its .aux.xml', 'PROFILE=GeoTIFF'],
    ['in its vertical CRS', '-a_srs EPSG:4326+5773'],
  ])('a scale and an offset %s are applied', (_, options) => {
    const path = translate(whole, `-a_scale 0.5 -a_offset -20 ${options}`);
    return expectSamples(path, (column, row) => 0.5 * sample(column, row) - 20);
  });

  test.each([
    'SPARSE_OK=YES TILED=YES',
    'SPARSE_OK=YES TILED=YES BLOCKXSIZE=16 BLOCKYSIZE=16',
    '-a_nodata none',
    'PROFILE=GeoTIFF',
    '-ot UInt16 -a_nodata 0',
    '-ot UInt16 -a_nodata none -mask 1 --config GDAL_TIFF_INTERNAL_MASK YES',
    '-ot UInt16 -a_nodata none -mask 1 --config GDAL_TIFF_INTERNAL_MASK NO',
    '-ot UInt16 -a_nodata none -b 1 -b mask ALPHA=YES',
    '-ot UInt16 -a_nodata none -b 1 -b mask ALPHA=YES INTERLEAVE=BAND',
  ])('voids are found with %s', (options) => {
    const path = translate(holed, options.replace('-mask 1', '-mask mask,1'));
    return expectSamples(path, (column, row) => (inVoid(column, row) ? null : sample(column, row)));
  });

  test.each([
    ['nan', 'LERC'],
    ['-3.4028234663852886e+38', 'NONE'],
    ['-99.9', 'DEFLATE'],
  ])('floats with no-data %s and compression %s keep their voids', (noData, codec) => {
    const path = join(folder, `warped-${codec}.tif`);
    gdal('gdalwarp', ['-q', '-ot', 'Float32', '-dstnodata', noData, '-co', `COMPRESS=${codec}`, holed, path]);
    return expectSamples(path, (column, row) => (inVoid(column, row) ? null : sample(column, row)));
  });

  test.each(['Point', 'Area'])('a one-cell peak lands where GDAL puts it with pixel-is-%s', async (meaning) => {
    const path = translate(
      write('peak.tif', (c, r) => (c === 100 && r === 50 ? 1000 : 0)),
      `-mo AREA_OR_POINT=${meaning}`,
    );
    const [lon, lat] = gdal('gdaltransform', [path], '100.5 50.5').split(' ').map(Number);
    expect(await heightIn(path, lat, lon)).toBeCloseTo(1000, 3);
    expect(await heightIn(path, lat + stepDeg / 2, lon - stepDeg / 4)).toBeCloseTo(375, 3);
  });

  test.each([
    ['rotated', 'EPSG:32632', '400000, 26, 15, 5200000, 15, -26'],
    ['south-up', 'EPSG:4326', '8, 0.001, 0, 47, 0, 0.001'],
    ['transposed', 'EPSG:4326', '8, 0, 0.001, 47, -0.001, 0'],
    ['polar', 'EPSG:3413', '-15000, 100, 0, 14000, 0, -100'],
    ['projected across the antimeridian', 'EPSG:3832', '3330000, 100, 0, -1800000, 0, -100'],
  ])('a %s grid lies where GDAL puts it', async (name, crs, transform) => {
    const vrt = join(folder, `${name}.vrt`);
    gdal('gdal_translate', ['-q', '-of', 'VRT', '-a_srs', crs, whole, vrt]);
    writeFileSync(vrt, readFileSync(vrt, 'utf8').replace(/(<GeoTransform>)[^<]*/, `$1${transform}`));
    const path = translate(vrt, 'COMPRESS=NONE');
    const cells = [...PROBES, [150, 140], [149, 139]];
    const centres = cells.map(([column, row]) => `${column + 0.5} ${row + 0.5}`).join('\n');
    const lines = gdal('gdaltransform', ['-t_srs', 'EPSG:4326', path], centres).trim().split('\n');
    const terrain = await terrainOf([path]);
    for (const [i, line] of lines.entries()) {
      const [lon, lat] = line.split(' ').map(Number);
      expect(Math.abs((await terrain.heightAt({ lat, lon })) - sample(...cells[i])), line).toBeLessThan(0.1);
    }
  });

  test('a world file reads the same as Windows and Europe save it', async () => {
    const path = translate(whole, '--config GDAL_PAM_ENABLED NO PROFILE=BASELINE');
    expect(await refusal(indexTerrain([path]))).toMatch(/cannot be placed: it has no georeference/);
    writeFileSync(path.replace('.tif', '.TFW'), '\ufeff0,001\r\n0\r\n0\r\n-0,001\r\n8\r\n47,28\r\n\r\n', 'utf16le');
    await expectSamples(path, sample);
  });

  test('feet come from the file, or else from the user, and a grid in feet must say', async () => {
    const inFeet = (column, row) => 0.3048 * sample(column, row);
    const unsaid = translate(whole, '-a_srs EPSG:4326 -of VRT');
    writeFileSync(unsaid, readFileSync(unsaid, 'utf8').replace(/<UnitType>.*<\/UnitType>/, ''));
    await expectSamples({ path: translate(unsaid, 'COMPRESS=NONE'), heightUnit: 'ft' }, inFeet);
    await expectSamples({ path: whole, heightUnit: 'ft' }, sample);
    await expectSamples(translate(unsaid, '-a_srs EPSG:4326+8228'), inFeet);
    const statePlane = translate(unsaid, '-a_srs EPSG:2263 -a_ullr 990000 210000 993010 207190');
    expect(await refusal(indexTerrain([statePlane]))).toMatch(/grid is in feet.*State the height unit/);
    const alps = translate(unsaid, '-scale 0 3000 0 14000');
    expect(await refusal(heightIn(alps, 47.1, 8.1))).toMatch(/above 9000 m.*feet/);
  });

  test('pictures are refused alone and passed over in a folder', async () => {
    const beside = writeDem(join(folder, 'mixed/dem.tif'), {
      west: 8,
      south: 47,
      east: 9,
      north: 48,
      stepDeg: 0.5,
      heightM: () => 500,
    });
    const grey = join(folder, 'mixed/a.tif');
    gdal('gdaldem', ['hillshade', '-q', whole, grey]);
    copyFileSync(translate(grey, '-b 1 -b 1 -b 1 PHOTOMETRIC=RGB'), join(folder, 'mixed/b.tif'));
    expect(await refusal(indexTerrain([grey]))).toMatch(/a.tif: this looks like a grey picture/);
    expect(await refusal(indexTerrain([join(folder, 'mixed/b.tif')]))).toMatch(/colour picture/);
    const index = await indexTerrain([{ path: join(folder, 'mixed'), heightUnit: 'm' }]);
    expect(index.files.map((file) => file.path)).toEqual([beside]);
    expect(index.warnings).toEqual([{ code: 'terrain-skipped', message: expect.stringMatching(/a\.tif.*b\.tif/) }]);
  });

  test.each(['LZW', 'ZSTD', 'PACKBITS', 'LERC'])('a wiped block of %s is an error', async (codec) => {
    const path = translate(whole, `COMPRESS=${codec} TILED=YES`);
    const bytes = readFileSync(path);
    writeFileSync(path, bytes.fill(0, 1000, bytes.length >> 1));
    expect(await refusal(heightIn(path, 47.27, 8.01))).toMatch(/made-\d+\.tif: the file is damaged/);
  });

  test('pictures of the terrain come from overviews, and heights never do', async () => {
    const path = translate(
      write('ramp.tif', (column, row) => 100 + 2 * column + 4 * row + 50 * (column % 2)),
      '-ot Float32 -srcwin 0 0 300 280',
    );
    gdal('gdaladdo', ['-q', '-r', 'average', path, 2, 4]);
    const terrain = await terrainOf([path]);
    const { lat, lon } = place(100, 60);
    const [coarse] = await terrain.heightsAt(Float64Array.of(lat), Float64Array.of(lon), { resolutionM: 500 });
    expect(coarse).toBeCloseTo(540 + 25, 2);
    expect(await terrain.heightAt({ lat, lon })).toBeCloseTo(540, 3);
  });
});
