import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { destination } from '../../../src/geo/geodesy.ts';
import { SITE } from '../../support/desk.js';
import { describeWith, reference } from '../../support/environment.js';
import { colourAt, eventually, isPainted, useDesk } from './desk.js';

const typed = ({ lat, lon }) => `${lat.toFixed(6)}, ${lon.toFixed(6)}`;

async function addSite(app, fields) {
  for (const [label, text] of Object.entries(fields)) await app.fill(label, text, app.dialog);
  await app.press('Add the site');
  await app.until('Not computed');
}

async function exported(app, format) {
  await app.press('Export…');
  await app.dialog.getByLabel('Format').selectOption(format);
  return app.download(() => app.press('Save', app.dialog));
}

describeWith(['chromium', 'poppler'], 'drawing zones in the page', () => {
  const desk = useDesk();

  test('a first start shows the finished example, on shaded land that is marked as synthetic', async () => {
    const { app } = desk;
    expect(await app.figure('Area')).toBeGreaterThan(0);
    await app.page.getByRole('button', { name: 'Synthetic terrain', exact: true }).waitFor();
    await app.page.getByRole('list', { name: 'Legend' }).getByText('Exclusion zone').waitFor();
    await app.goTo(await app.panel.getByLabel('Position').inputValue());
    await eventually(() => isPainted(app, 'hillshade')).toBe(true);
    await desk.expectAccessible();
  });

  test('a ground radar goes from a click on the map to a PDF', async () => {
    const { app } = desk;
    await app.goTo(typed(SITE));
    await app.press('Add site');
    await app.clickMap();
    const [lat, lon] = (await app.dialog.getByLabel('Position').inputValue()).split(',').map(Number);
    expect(Math.hypot(lat - SITE.lat, lon - SITE.lon)).toBeLessThan(0.005);
    await desk.expectAccessible();
    await addSite(app, { Name: 'Älvdalen <b>&', Position: `60°30'N 14°30'E` });

    await app.press('Add terrain…');
    await app.dialog.getByLabel('Path', { exact: true }).fill(desk.folder);
    await app.press('Browse there');
    await app.press('hills', app.dialog);
    await app.dialog.getByRole('button', { name: 'hills.tif' }).waitFor();
    await desk.expectAccessible();
    await app.press('Choose', app.dialog);
    await app.panel.getByText('1 file').waitFor();
    await app.fill('E.i.r.p.', -25);
    await app.panel.getByText('Grid', { exact: true }).click();
    await app.fill('Range', 25);
    await app.compute();
    // -25 dBm + 33.5 dBi - 8.07 dB of rejection, against a limit of -119.05 dBm.
    expect(await app.figure('Required loss')).toBe(119.49);
    for (const [azimuthDeg, isInside] of [
      [270, true],
      [90, false],
    ]) {
      await app.goTo(typed(destination(SITE, azimuthDeg, 10)));
      expect(await isPainted(app, 'zones'), `10 km at ${azimuthDeg}°`).toBe(isInside);
    }

    await app.press('Export…');
    await app.fill('Applicant', 'Ωmega Radio', app.dialog);
    await app.dialog.getByAltText('Preview of the map sheet').waitFor({ timeout: 120_000 });
    await desk.expectAccessible();
    const { name, path } = await app.download(() => app.press('Save', app.dialog));
    expect(name).toBe('Älvdalen _b_&.pdf');
    const text = execFileSync('pdftotext', [path, '-'], { encoding: 'utf8' });
    for (const words of ['Ωmega Radio', 'Älvdalen <b>&', '119.49']) expect(text).toContain(words);
  });

  test('all is there after a restart', async () => {
    const { app } = desk;
    const areaKm2 = await app.figure('Area');
    await app.restart();
    await app.until('Up to date');
    expect(await app.figure('Area')).toBe(areaKm2);
    expect((await desk.savedStudy()).filing.applicant).toBe('Ωmega Radio');
  });

  test('an airborne radar is protected all over an area that is drawn and reshaped', async () => {
    const { app } = desk;
    await app.press('New site…');
    await app.dialog.getByLabel('System').selectOption('system-9');
    await addSite(app, { Name: 'Patrol', Position: '20 S, 110 W' });
    await app.fill('E.i.r.p.', 40);
    await app.fill('Time percentage', 5);
    await app.compute();
    expect(Math.abs((await app.figure('Reach')) - 519.8)).toBeLessThan(1);

    await app.press('Draw area');
    await app.clickMap(-50, -40);
    await app.clickMap(50, -40);
    await app.clickMap(0, 50, { clickCount: 2 });
    await app.panel.getByText('1 area, 3 points').waitFor();
    await app.press('Reshape');
    await app.page
      .getByTitle('Drag to add a point')
      .first()
      .dragTo(app.page.getByRole('application'), { targetPosition: { x: 380, y: 200 } });
    await app.panel.getByText('1 area, 4 points').waitFor();
    await app.press('Done');
    await app.until('Up to date');

    const { features } = JSON.parse((await exported(app, 'geojson')).bytes);
    const latsOf = (kind) =>
      features
        .find(({ properties }) => properties.kind === kind)
        .geometry.coordinates.flat(2)
        .map(([, lat]) => lat);
    // 519.8 km is 4.70° of latitude here.
    expect(Math.max(...latsOf('exclusion')) - Math.max(...latsOf('operating-area'))).toBeGreaterThan(4.69);
    expect(Math.min(...latsOf('operating-area')) - Math.min(...latsOf('exclusion'))).toBeGreaterThan(4.69);
  });

  test('at 60° N and 400 km the I/N picture and the contour coincide', async () => {
    const { app } = desk;
    // Free space over 400 km at 1300 MHz is 146.77 dB, and 2.28 dBm needs just that.
    const interferer = { eirpDbm: 2.28, bandwidthMHz: 5, antennaHeightM: 30 };
    const grid = { rangeKm: 450, radials: 720, sampleStepM: 250 };
    await desk.openStudy({ interferer, grid, terrain: undefined, propagation: { model: 'free-space' } });
    await app.compute();
    await app.press('Layers');
    const check = app.page.getByRole('checkbox', { name: 'I/N', exact: true });
    for (const [azimuthDeg, km] of [0, 100, 180, 300].flatMap((deg) => [
      [deg, 399.4],
      [deg, 400.6],
    ])) {
      await app.goTo(typed(destination(SITE, azimuthDeg, km)));
      expect(await isPainted(app, 'zones'), `${km} km at ${azimuthDeg}°`).toBe(km < 400);
      await check.check();
      await eventually(() => isPainted(app, 'picture')).toBe(true);
      const [red, , blue] = await colourAt(app, 'picture');
      expect(red > blue, `${km} km at ${azimuthDeg}°`).toBe(km < 400);
      await check.uncheck();
    }
    await app.press('Layers');
  });

  test('a long job shows a draft that cannot be exported, leaves the page working, and can be cancelled', async () => {
    const { app } = desk;
    await desk.openStudy({ grid: { rangeKm: 25, radials: 72_000, profileStepM: 1, sampleStepM: 250 } });
    await app.press('Compute the zone');
    await app.until('Draft');
    await app.panel.getByRole('progressbar', { name: 'Computing paths' }).waitFor();
    await app.clickMap(-60, 0);
    await app.section('Path').getByText('Margin').waitFor();
    await app.press('Cancel', app.panel);
    await app.press('Export…');
    await app.dialog.getByText('is a draft').waitFor();
    expect(await app.dialog.getByRole('button', { name: 'Save' }).isDisabled()).toBe(true);
    await app.press('Cancel', app.dialog);
    await app.tab('Compare');
    await app.panel.getByText('Each finished zone is kept here').waitFor();
  });

  test('bad terrain and bad inputs are named, beside their field', async () => {
    const { app } = desk;
    await desk.openStudy();
    await app.press('Add terrain…');
    await app.choosePath(join(desk.folder, 'nowhere'));
    await app.dialog.getByText('no such file or folder').waitFor();
    writeFileSync(join(desk.folder, 'damaged.tif'), 'II*\0 and no more');
    await app.choosePath(join(desk.folder, 'damaged.tif'));
    await app.section('Terrain').getByRole('alert').getByText('damaged.tif').waitFor();

    await app.fill('Position', '50, 14.5');
    await app.press('Compute the zone');
    await app.panel.getByRole('alert').getByText("does not cover the radar's site").waitFor();

    await app.fill('Time percentage', 60);
    await app.section('Propagation').getByRole('alert').getByText('60 is outside 0.001 to 50 %').waitFor();
    await app.fill('Position', '148, 14');
    await app.section('Radar').getByRole('alert').getByText('swapped').waitFor();
    expect(await app.panel.getByRole('button', { name: 'Compute the zone' }).isDisabled()).toBe(true);
    await desk.expectAccessible();
  });
});

describeWith(['chromium', 'reference'], 'Montecristi in the page', () => {
  const desk = useDesk();

  test('is added, computed over the Ecuador tiles, and found again after a restart', { timeout: 400_000 }, async () => {
    const { app } = desk;
    await app.press('New site…');
    await addSite(app, { Name: 'Cerro Montecristi', Position: '-1.05333, -80.67' });
    await app.press('Add terrain…');
    await app.choosePath(reference('terrain/ecuador'));
    await app.panel.getByText('55 files').waitFor();
    await app.panel.getByText('Grid', { exact: true }).click();
    await app.fill('Range', 500);
    await app.fill('Radials', 720);
    await app.compute();
    await app.restart();
    await app.until('Up to date');

    expect(await app.figure('Required loss')).toBe(194.49);
    await app.page.getByRole('button', { name: 'Reaches the range limit' }).waitFor();
    for (const [place, isInside] of [
      ['-3.320718, -84.002957', true],
      ['-1.497545, -77.264812', false],
    ]) {
      await app.goTo(place);
      expect(await isPainted(app, 'zones'), place).toBe(isInside);
    }
  });
});
