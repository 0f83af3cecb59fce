import { Resvg } from '@resvg/resvg-js';
import { expect, test } from 'vitest';
import { group } from '../../../../src/export/drawing/shapes.ts';
import { writeSvg } from '../../../../src/export/drawing/svg.ts';
import { View } from '../../../../src/export/map/view.ts';
import { drawZones, projectZones } from '../../../../src/export/map/zones.ts';
import { ZONE_STYLES } from '../../../../src/export/palette.ts';
import { Equidistant } from '../../../../src/export/plane/equidistant.ts';
import { destination } from '../../../../src/geo/geodesy.ts';
import { traceZone } from '../../../../src/zones/contour.ts';
import { disc } from '../../../../src/zones/envelope.ts';

const FRAME = { x: 0, y: 0, width: 60, height: 60 };
const MAGNIFIED = 30;

/** The opacity of the paint at a place, on a map of 40 km round the centre. */
function painted(centre, kind, geometry) {
  const view = new View(new Equidistant(centre), FRAME, [-20, -20, 20, 20], 1);
  const shapes = drawZones(view, projectZones([{ properties: { kind, label: '' }, geometry }], view.projection));
  const svg = writeSvg({ ...FRAME, shapes: [group(shapes, {})] }, '').replace(/<rect.*/, '');
  const { pixels, width } = new Resvg(svg, {
    font: { loadSystemFonts: false },
    fitTo: { mode: 'width', value: 60 * MAGNIFIED },
  }).render();
  return (place) => {
    const [x, y] = view.pointOf(place).map((points) => Math.floor(points * MAGNIFIED));
    return pixels[4 * (y * width + x) + 3] / 255;
  };
}

test('a thinned drawing still covers every failing sample, the smallest islands too', () => {
  const centre = { lat: 50, lon: 179.9 };
  const [radials, samples] = [720, 100];
  const lossDb = Float32Array.from({ length: radials * samples }, (_, i) =>
    i % 997 === 0 ? -1 : (i % samples) - 50 + 4 * Math.sin(i / 170),
  );
  const field = {
    centre,
    radials,
    samples,
    sampleStepM: 200,
    lossDb,
    extraLossDb: null,
    flags: new Uint8Array(lossDb.length),
  };
  const opacityAt = painted(centre, 'exclusion', traceZone(field, 0, false));
  const placeOf = (i) => destination(centre, Math.floor(i / samples) / 2, ((i % samples) + 1) * 0.2);
  expect([...lossDb.keys()].filter((i) => lossDb[i] < 0 && opacityAt(placeOf(i)) < 0.25)).toEqual([]);
  expect(opacityAt(destination(centre, 0, 25))).toBe(0);
});

test.each([
  ['the antimeridian', { lat: 0, lon: 179.95 }, { lat: 0, lon: 180 }],
  ['a pole', { lat: 89.95, lon: 0 }, { lat: 89.97, lon: 180 }],
])('no line is drawn where a contour is cut at %s', (_, centre, seam) => {
  const opacityAt = painted(centre, 'coordination', disc(centre, 18));
  expect([seam, destination(centre, 30, 18)].map(opacityAt)).toEqual([0, 1]);
});

test('no two kinds of zone on a map differ by colour alone', () => {
  const { site, 'exclusion-union': union, ...drawn } = ZONE_STYLES;
  const inGrey = Object.values(drawn).map(({ colour, ...rest }) => JSON.stringify(rest));
  expect(new Set(inGrey).size).toBe(inGrey.length);
});
