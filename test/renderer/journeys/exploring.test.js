import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ALL_NODES } from '../../../renderer/forms/nodes.ts';
import { destination } from '../../../src/geo/geodesy.ts';
import { SITE } from '../../support/desk.js';
import { describeWith } from '../../support/environment.js';
import { eventually, isPainted, useDesk } from './desk.js';

const lineOf = async (table, label) =>
  Number((await table.locator(`th:text-is("${label}") + td`).textContent()).replace('−', '-'));

describeWith(['chromium'], 'exploring in the page', () => {
  const desk = useDesk();

  test('a held slider redraws a preview that errs outward, and the zone settles when it is let go', async () => {
    const { app } = desk;
    await desk.openStudy();
    await app.compute();
    // Free space puts the edge at 17.3 km, and 6 dB less halves that.
    await app.goTo('60.39, 14.5');
    expect(await isPainted(app, 'zones')).toBe(true);
    const slider = app.page.getByLabel('E.i.r.p. slider');
    await slider.dispatchEvent('pointerdown');
    await slider.fill('-28');
    await slider.fill('-31');
    await app.until('Preview');
    expect(await isPainted(app, 'zones')).toBe(false);
    const previewKm2 = await app.figure('Area');
    await slider.dispatchEvent('pointerup');
    await app.until('Up to date');
    expect(await app.figure('Required loss')).toBe(113.49);
    expect(await app.figure('Area')).toBeLessThanOrEqual(previewKm2);
  });

  test('bandwidth, offset and criterion have live sliders too, and each move is undone as one', async () => {
    const { app } = desk;
    // Ten times the bandwidth is 10 dB more rejection.
    const moves = [
      ['Bandwidth', '1.7', (db) => db === 103.48],
      ['I/N limit', '-10', (db) => db === 117.49],
      ['Frequency offset', '10', (db) => db < 100],
    ];
    for (const [label, value, isRight] of moves) {
      await app.page.getByLabel(`${label} slider`).fill(value);
      expect(await app.figure('Required loss'), label).toSatisfy(isRight);
      await app.page.keyboard.press('ControlOrMeta+z');
      expect(await app.figure('Required loss'), label).toBe(113.49);
    }
    await app.until('Up to date');
  });

  test('two studies are compared: the ground gained and lost, and the inputs that differ', async () => {
    const { app } = desk;
    const smallKm2 = await app.figure('Area');
    await app.menu('Study', 'Duplicate study');
    await app.until('Not computed');
    await app.fill('E.i.r.p.', -25);
    await app.compute();
    await app.tab('Compare');
    await app.panel.getByLabel('Compare with').selectOption({ label: 'Hills' });
    const differing = app.panel.getByRole('table', { name: 'Inputs that differ' }).locator('tbody tr');
    await eventually(() => differing.allTextContents()).toEqual(['Interferer › E.i.r.p.-25 dBm-31 dBm']);
    expect(await app.figure('Ground lost')).toBe(0);
    expect(Math.abs((await app.figure('Ground gained')) - ((await app.figure('Area')) - smallKm2))).toBeLessThan(2);
    await desk.expectAccessible();
    await app.panel.getByLabel('Compare with').selectOption('');
  });

  test('a point is explained down to its margin, and the label agrees with the profile', async () => {
    const { app } = desk;
    const path = app.section('Path');
    await app.goTo('60.5, 14.4');
    await app.clickMap();
    await path.getByRole('img', { name: 'The direct ray is clear' }).waitFor();
    await path.getByText(/^Fails by/).waitFor();
    // Free space over 5.5 km is 109.5 dB.
    expect(Math.abs((await lineOf(path, 'Path loss')) - 109.5)).toBeLessThan(1);
    expect(await lineOf(path, 'Margin')).toBeCloseTo((await lineOf(path, 'Path loss')) - 119.49, 1);
    await desk.expectAccessible();

    await app.page.getByLabel('Find a place or coordinates').fill('60.5, 14.7');
    await app.page.getByRole('button', { name: /^Explain/ }).click();
    await path.getByRole('img', { name: 'The direct ray is blocked' }).waitFor();
    await path.getByText(/^Passes by/).waitFor();
    await app.press('Close the path');
  });

  test('the pointer reads height and I/N, and the ruler measures, in the chosen units', async () => {
    const { app } = desk;
    await app.press('Settings');
    for (const [label, value] of [
      ['Distances', 'NM'],
      ['Heights', 'ft'],
      ['Coordinates', 'dms'],
      ['Theme', 'dark'],
    ]) {
      await app.dialog.getByLabel(label, { exact: true }).selectOption(value);
    }
    await desk.expectAccessible();
    await app.press('Close', app.dialog);
    await app.press('Ruler');
    for (const place of ['60.5, 14.4', '60.6, 14.4']) {
      await app.goTo(place);
      await app.clickMap();
    }
    // Six minutes of latitude are six nautical miles.
    await app.page.getByText(/^(5\.9\d|6\.0\d) NM, last bearing/).waitFor();
    await eventually(() => app.page.locator('.readout').textContent()).toMatch(
      /^60°3[56]'.*I\/N .* dB.*Height 656 ft$/,
    );
    await app.page.keyboard.press('Escape');

    await app.tab('Inputs');
    expect(await app.panel.getByLabel('Position').inputValue()).toBe(`60°30'00.0"N 14°30'00.0"E`);
    await desk.expectAccessible();
  });

  test('a change that needs a sweep marks the zone stale, and an earlier run can be gone back to', async () => {
    const { app } = desk;
    await app.press('Settings');
    await app.dialog.getByLabel('Compute again when an input changes').uncheck();
    await app.press('Close', app.dialog);
    await app.fill('Antenna height', 100, app.section('Radar'));
    await app.until('Stale');
    expect((await desk.savedStudy()).radar.antennaHeightM).toBe(30.48);
    await app.compute();
    await app.tab('Compare');
    await app
      .section('Runs')
      .getByRole('button', { name: /^Actions/ })
      .nth(1)
      .click();
    await app.page.getByRole('menuitem', { name: 'Go back to its inputs' }).click();
    await app.section('Runs').getByRole('listitem').nth(1).getByText('on the map', { exact: true }).waitFor();
    await app.until('Up to date');
    expect((await desk.savedStudy()).radar.antennaHeightM).toBe(20);
  });

  test('stations are screened, summed, sorted and saved', async () => {
    const { app } = desk;
    const { lat, lon } = destination(SITE, 270, 10);
    const rows = Array.from({ length: 10 }, (_, i) => `=Cell ${i},${lat},${lon},-35`);
    writeFileSync(
      join(desk.folder, 'cells.csv'),
      ['name,lat,lon,eirp_dbm', 'Behind the wall,60.5,14.7,-35', ...rows].join('\n'),
    );
    await app.tab('Stations');
    await app.chooseFile(join(desk.folder, 'cells.csv'), () => app.press('Import stations…'));
    await app.press('Import 11 stations');
    await app.press('Screen and sum the stations');
    const table = app.section('Screening');
    const aloneDb = Number((await table.locator('td.iOverNDb').first().textContent()).replace('−', '-'));
    expect((await app.figure('Summed I/N')) - aloneDb).toBeCloseTo(10, 1);
    expect(Math.abs((await app.figure('Worst azimuth')) - 270)).toBeLessThan(0.7);
    await app.panel.getByRole('img', { name: /^Polar plot/ }).waitFor();
    await app.panel.getByRole('table', { name: 'Move list' }).waitFor();
    await desk.expectAccessible();

    await app.press('Margin, dB', table);
    expect(await table.getByRole('rowheader').first().textContent()).toBe('Behind the wall');
    const csv = String((await app.download(() => app.press('Save as CSV'))).bytes);
    expect(csv.trim().split('\n')).toHaveLength(12);
    expect(csv).not.toMatch(/^"?=/m);

    await app.panel.getByRole('checkbox', { name: 'Monte Carlo' }).check();
    await table.getByText('Stale').waitFor();
    await app.press('Screen and sum the stations');
    await app.section('Monte Carlo result').getByText('2000, seed 1').waitFor();

    await app.panel.getByRole('checkbox', { name: 'Deployment' }).check();
    await app.fill('Density', 0.1);
    await app.compute();
    // The open drawer has folded the legend.
    await app.page.getByText('Legend', { exact: true }).click();
    await app.page
      .getByRole('list', { name: 'Legend' })
      .getByText(/^Aggregate/)
      .waitFor();
  });

  test('every key of the study has a field that the keyboard reaches', async () => {
    const { app } = desk;
    await desk.openStudy();
    const reached = new Set();
    for (const tab of ['Inputs', 'Stations']) {
      await app.tab(tab);
      await app.page.getByRole('tabpanel').focus();
      for (let isInside = true; isInside; ) {
        await app.page.keyboard.press('Tab');
        const now = await app.page.evaluate(() => {
          const it = document.activeElement;
          return {
            isInside: it.closest('[role=tabpanel]') !== null,
            isShut: it.matches('details:not([open]) > summary, [type=checkbox]:not(:checked)'),
            names: [
              it.labels?.[0]?.textContent,
              it.closest('fieldset')?.querySelector('legend').textContent,
              it.closest('details')?.querySelector('summary').firstChild.textContent,
              it.closest('section')?.ariaLabel,
            ],
          };
        });
        ({ isInside } = now);
        for (const name of now.names) reached.add(name);
        if (!isInside || !now.isShut) continue;
        await app.page.keyboard.press('Space');
        await app.page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
      }
      await desk.expectAccessible();
    }
    const inAnotherField = /^(\$schema|formatVersion|aggregate|radar\.(lat|lon)|.*\.altitudeM)$/;
    const missing = ALL_NODES.filter(({ path, title }) => !inAnotherField.test(path) && !reached.has(title));
    expect(missing.map(({ path }) => path)).toEqual([]);
  });

  test("presets mark their figures, and the user's own come back", async () => {
    const { app } = desk;
    await desk.openStudy();
    const section = app.section('Interferer');
    const markOf = (label) => section.locator(`label:text-is("${label}") + .tag`).allTextContents();
    await section.getByLabel('Preset').selectOption('system-2');
    expect([await markOf('E.i.r.p.'), await markOf('Antenna height')]).toEqual([['sourced'], ['example']]);
    await app.fill('E.i.r.p.', 77);
    expect(await markOf('E.i.r.p.')).toEqual([]);
    await section.getByText('More about the interferer').click();
    await app.press('Save this interferer as a preset…');
    await app.dialog.getByLabel('Name').fill('Ours');
    await app.page.keyboard.press('Enter');
    await app.fill('E.i.r.p.', 1);
    await section.getByLabel('Preset').selectOption({ label: 'Yours: Ours' });
    await app.compute();
    await app.tab('Results');
    expect(await lineOf(app.section('Link budget'), 'Peak e.i.r.p.')).toBe(77);
    await app.section('Link budget').getByText('Duty cycle').waitFor();
    await desk.expectAccessible();
  });

  test('the catalogue has the eleven radars, and the calculator gives the horizon', async () => {
    const { app } = desk;
    await app.page.keyboard.press('Alt+r');
    const heads = app.dialog.getByRole('table', { name: 'Radars side by side' }).getByRole('button');
    await eventually(() => heads.count()).toBe(11);
    for (const head of await heads.all()) await head.click();
    await eventually(() => app.dialog.locator('.plot canvas').count()).toBe(3);
    await desk.expectAccessible();
    await app.page.keyboard.press('Escape');

    await app.press('Horizon');
    await app.dialog.getByLabel('Unit of heights').selectOption('m');
    await app.fill('First height', 10_000, app.dialog);
    await app.fill('Other height', 0, app.dialog);
    // 412.0 km.
    expect(await app.dialog.getByRole('row', { name: /^Effective/ }).textContent()).toMatch(/222\.[45] NM$/);
    await desk.expectAccessible();
    await app.fill('Other height', 10, app.dialog);
    await app.dialog.getByRole('button', { name: /^Map where/ }).click();
    await app.until('Up to date');
    await app.page.getByRole('list', { name: 'Legend' }).getByText(/sight/i).waitFor();
  });
});
