import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromFile } from 'geotiff';
import { expect, test } from 'vitest';
import { encodeGeoTiff } from '../../../src/example/geotiff.ts';
import { islandGrid } from '../../../src/example/island.ts';
import { ROOT } from '../../support/environment.js';

test('the generator reproduces the committed island, which geotiff reads back sample for sample', async () => {
  const path = join(ROOT, 'examples/island.tif');
  const grid = islandGrid();
  expect(readFileSync(path).equals(encodeGeoTiff(grid))).toBe(true);
  const tiff = await fromFile(path);
  const [samples] = await (await tiff.getImage()).readRasters();
  await tiff.close();
  expect(Buffer.from(samples.buffer).equals(Buffer.from(grid.heightsM.buffer))).toBe(true);
});
