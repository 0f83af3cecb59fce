import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encode } from 'fast-png';
import { expect, onTestFinished, test } from 'vitest';
import { copernicusTile, startFileServer, writeJson } from '../../support/desk.js';
import { describeWith } from '../../support/environment.js';
import { colourAt, eventually, isPainted, useDesk } from './desk.js';

const HOSTILE = '<img src=x onerror=alert(1)>';

describeWith(['chromium'], "the analyst's records in the page", () => {
  const desk = useDesk();
  const list = () => desk.app.page.getByRole('navigation', { name: 'Sites and studies' });
  const names = () => list().locator('.name .cut').allTextContents();
  const act = async (what, item) => {
    await desk.app.press(`Actions for the ${what}`);
    await desk.app.page.getByRole('menuitem', { name: item }).click();
  };
  const importSites = (name, text) => {
    writeFileSync(join(desk.folder, name), text);
    return desk.app.chooseFile(join(desk.folder, name), () => desk.app.press('Import sites…'));
  };

  test('a site list shows its errors by row, and imports nothing while it has any', async () => {
    const { app } = desk;
    await importSites('bad.csv', 'name,lat,lon,system\nGood,1,2,system-1\nBad,148.2,2,system-1\n');
    await app.dialog.getByText(/^Row 3: latitude 148.2 is outside/).waitFor();
    expect(await app.dialog.getByRole('button', { name: 'Import 2 sites' }).isDisabled()).toBe(true);
    await desk.expectAccessible();
    await app.press('Cancel', app.dialog);
  });

  test('its columns are mapped, hostile names stay text, and importing twice adds nothing', async () => {
    const { app } = desk;
    for (const outcome of ['Added 2 sites.', 'Added 0 sites. Already there: 2.']) {
      await importSites('odd.csv', `Name;AA;BB;Height (ft)\n${HOSTILE};60,5;14,5;100\n=1+1;48°30'N;2°15'E;50\n`);
      await app.dialog.getByLabel('Column of the latitude').selectOption({ label: 'AA' });
      await app.dialog.getByLabel('Column of the longitude').selectOption({ label: 'BB' });
      await app.dialog.getByLabel('System', { exact: true }).selectOption('system-3');
      await app.dialog.getByRole('table', { name: 'As understood' }).getByText('48.5, 2.25').waitFor();
      await app.press('Import 2 sites');
      await app.page.getByText(outcome).waitFor();
    }
    expect((await names()).slice(2)).toEqual([HOSTILE, '=1+1']);

    await app.goTo('60.5, 14.5');
    await app.clickMap();
    await app.panel.getByRole('heading', { name: HOSTILE }).waitFor();
    await app.press('Start a study');
    await app.section('Radar').getByText('This is needed.').waitFor();
    expect(await app.section('Radar').getByLabel('Antenna height').inputValue()).toBe('30.48');
    expect(await app.page.locator('img').count()).toBe(0);

    await app.menu('File', 'Export sites');
    await app.dialog.getByLabel('Format').selectOption('geojson');
    const { features } = JSON.parse((await app.download(() => app.press('Save', app.dialog))).bytes);
    expect(features.at(-1)).toMatchObject({ properties: { name: '=1+1' }, geometry: { coordinates: [2.25, 48.5] } });
  });

  test('sites and studies are renamed, duplicated and searched, and a deletion is undone', async () => {
    const { app } = desk;
    await desk.openStudy();
    await app.compute();
    await act('study Hills', 'Rename');
    await app.page.keyboard.type('Première');
    await app.page.keyboard.press('Enter');
    await act('study Première', 'Duplicate');
    await list().getByLabel('Search sites and studies').fill('premiere');
    await eventually(names).toEqual(['Hills', 'Première', 'Première (copy)']);

    await app.press('Première', list());
    await app.until('Up to date');
    await act('site Hills', 'Delete');
    await eventually(names).toEqual([]);
    await desk.expectAccessible();
    await app.press('Undo');
    await eventually(names).toHaveLength(3);
    await app.until('Up to date');

    await act('study Première (copy)', 'Delete');
    await eventually(names).toHaveLength(2);
    await app.page.keyboard.press('ControlOrMeta+z');
    await eventually(names).toHaveLength(3);
    await app.page.keyboard.press('ControlOrMeta+Shift+z');
    await eventually(names).toHaveLength(2);
    await list().getByLabel('Search sites and studies').fill('');
  });

  test('dragging the radar moves it, and undo shows in the field that is being typed in', async () => {
    const { app } = desk;
    const position = app.panel.getByLabel('Position');
    await app.page
      .getByTitle('The radar')
      .dragTo(app.page.getByRole('application'), { targetPosition: { x: 200, y: 200 } });
    const [lat, lon] = (await position.inputValue()).split(',').map(Number);
    expect([lat > 60.5, lon < 14.5]).toEqual([true, true]);
    await app.press('Undo the last change');
    await position.fill('60.4, 14.4');
    await position.press('ControlOrMeta+z');
    expect(await position.inputValue()).toBe('60.5, 14.5');
    await app.until('Up to date');
  });

  test('a moved terrain folder is named, and relinked', async () => {
    const { app } = desk;
    renameSync(desk.hills, `${desk.hills}-moved`);
    await app.restart();
    await app.until('Stale');
    await app.press('Terrain');
    const entry = app.dialog.getByRole('listitem').filter({ hasText: desk.hills });
    await entry.getByText('If it has moved, relink it.').waitFor();
    await desk.expectAccessible();
    await app.press('Relink…', entry);
    desk.hills += '-moved';
    await app.choosePath(desk.hills);
    await app.dialog.getByText('No land within 25.0 km of the radar lacks terrain.').waitFor();
    await app.press('Close', app.dialog);
    await app.until('Up to date');
  });

  test('what a study lacks is named, and is downloaded only once the user agrees', async () => {
    const { app } = desk;
    const server = await startFileServer(copernicusTile(desk.folder));
    onTestFinished(server.close);
    await app.press('Settings');
    await app.fill('Address of terrain downloads', server.url, app.dialog);
    await app.press('Close', app.dialog);
    await desk.openStudy({ terrain: undefined });
    await app.press('Terrain');
    await app.dialog.getByText('in 1 square: N60E014.').waitFor();
    await app.press('Download for this study…');
    await app.dialog.getByRole('cell', { name: server.url }).waitFor();
    await app.dialog.getByText(/^1 tile, about \d/).waitFor();
    await desk.expectAccessible();
    expect(server.asked).toEqual([]);

    await app.press('Download', app.dialog);
    await app.page.getByText('No land within 25.0 km of the radar lacks terrain.').waitFor();
    await app.press('Close', app.dialog);
    await app.compute();
    await app.tab('Results');
    await app.panel.getByText('over ground at 321 m').waitFor();
    await app.page.locator('.credits').getByText('Copernicus WorldDEM-90').waitFor();
  });

  test("the user's own tiles are off until asked for, and an overlay is drawn", async () => {
    const { app } = desk;
    const server = await startFileServer(() => encode({ width: 1, height: 1, data: Uint8Array.of(10, 200, 30, 255) }));
    onTestFinished(server.close);
    await app.press('Settings');
    await app.fill('Address of map tiles', `${server.url}/{z}/{x}/{y}.png`, app.dialog);
    const check = app.dialog.getByLabel('Show these tiles on the map');
    await check.waitFor();
    expect(server.asked).toEqual([]);
    await check.check();
    await eventually(() => colourAt(app, 'tiles')).toEqual([10, 200, 30, 255]);
    await check.uncheck();
    await app.press('Close', app.dialog);

    const square = {
      type: 'Polygon',
      coordinates: [
        [
          [179, -1],
          [-179, -1],
          [-179, 1],
          [179, 1],
          [179, -1],
        ],
      ],
    };
    await app.chooseFile(writeJson(join(desk.folder, 'published.geojson'), square), () =>
      app.menu('File', 'Add map overlay'),
    );
    await app.page.getByRole('list', { name: 'Legend' }).getByText('published.geojson').waitFor();
    for (const [place, isInside] of [
      ['0, 179.5', true],
      ['0, -179.5', true],
      ['0, 178', false],
    ]) {
      await app.goTo(place);
      await eventually(() => isPainted(app, 'zones')).toBe(isInside);
    }
  });

  test('a backup restores what was deleted after it', async () => {
    const { app } = desk;
    const before = await names();
    const backup = await app.download(() => app.menu('File', 'Back up'));
    writeFileSync(join(desk.folder, backup.name), backup.bytes);
    await act('site =1+1', 'Delete');
    await eventually(names).not.toContain('=1+1');
    await app.menu('File', 'Restore from a backup');
    await app.choosePath(join(desk.folder, backup.name));
    await app.press('Restore', app.dialog);
    await app.dialog.getByText('What was there before is kept').waitFor();
    await Promise.all([app.page.waitForEvent('load'), app.press('Close', app.dialog)]);
    await eventually(names).toEqual(before);
  });
});
