import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { createService } from '../../../main/api/service.ts';
import { App } from '../../support/browser.js';
import { hillStudy, writeHills, writeJson } from '../../support/desk.js';
import { describeWith, scratchFolder } from '../../support/environment.js';
import { eventually } from './desk.js';

/** Every request is answered by the service itself, as Electron's protocol handler has it. No port is opened. */
const ORIGIN = 'http://localhost/';

async function answer(service, route) {
  const request = route.request();
  const init = { method: request.method(), headers: request.headers(), body: request.postDataBuffer() };
  const response = await service.fetch(new Request(request.url(), init));
  const body = Buffer.from(await response.arrayBuffer());
  await route.fulfill({ status: response.status, headers: Object.fromEntries(response.headers), body });
}

describeWith(['chromium'], 'the page behind native menus and dialogs', () => {
  const folder = scratchFolder();

  test('opens a study, computes it, imports sites and saves an export, all from the menus', async () => {
    let picked;
    const host = { pickPaths: async () => [picked], pickSavePath: async () => picked };
    const service = await createService({ databaseFile: join(folder, 'work.db'), host });
    const app = await App.launch();
    onTestFinished(async () => {
      await app.close();
      await service.close();
    });
    app.server = { url: ORIGIN, stop() {} };
    await app.page.route('**', (route) => answer(service, route));
    await app.page.goto(ORIGIN);
    await app.until('Up to date');
    expect(await app.page.getByRole('navigation', { name: 'Menus' }).count()).toBe(0);

    writeHills(join(folder, 'hills'));
    picked = writeJson(join(folder, 'study.json'), hillStudy('hills'));
    service.sendMenuCommand('open-study');
    await app.until('Not computed');
    service.sendMenuCommand('compute');
    await app.until('Up to date');

    picked = join(folder, 'sites.csv');
    writeFileSync(picked, 'name,lat,lon,system\nNorth,61,14,system-2\n');
    service.sendMenuCommand('import-sites');
    await app.press('Import 1 site');
    await eventually(() => app.page.getByRole('dialog').count()).toBe(0);

    picked = join(folder, 'zone.geojson');
    service.sendMenuCommand('export');
    await app.dialog.getByLabel('Format').selectOption('geojson');
    await app.press('Save', app.dialog);
    await app.page.getByText(`Saved ${picked}.`).waitFor({ timeout: 120_000 });
    expect(JSON.parse(readFileSync(picked, 'utf8')).features.map(({ properties }) => properties.kind)).toContain(
      'exclusion',
    );
    expect(app.faults).toEqual([]);
  });
});
