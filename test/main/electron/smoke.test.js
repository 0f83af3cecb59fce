/** Starts the real Electron, where its binary is installed. */
import { existsSync, globSync, mkdtempSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { _electron } from 'playwright-core';
import { expect, test } from 'vitest';
import { ROOT, scratchFolder } from '../../support/environment.js';

const folder = scratchFolder();
const PACKAGE = join(ROOT, 'node_modules/electron');

/** Importing the package would download the binary. */
function installedBinary() {
  if (!existsSync(join(PACKAGE, 'path.txt'))) return undefined;
  const path = join(PACKAGE, 'dist', readFileSync(join(PACKAGE, 'path.txt'), 'utf8'));
  return existsSync(path) ? path : undefined;
}

function whatIsLacking() {
  if (!installedBinary()) return "Electron's binary (node node_modules/electron/install.js)";
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) return 'a display';
  return undefined;
}

// The fuses of a packed binary shut Playwright out, so the plain one runs the packed archive.
const archives = globSync('release/**/app.asar', { cwd: ROOT });

test.for(['.', ...archives])('Electron runs %s: a first zone, the menu, and a restart', async (app, { skip }) => {
  const lacking = whatIsLacking();
  if (lacking && process.env.STANDOFF_REQUIRE_ELECTRON === 'true') throw new Error(`This test needs ${lacking}.`);
  if (lacking) {
    console.warn(`Skipped the Electron smoke test: it needs ${lacking}.`);
    skip(`needs ${lacking}`);
  }
  const env = { ...process.env, STANDOFF_DATA: mkdtempSync(join(folder, 'data-')) };
  async function inWindow(work) {
    const electron = await _electron.launch({ executablePath: installedBinary(), args: [join(ROOT, app)], env });
    try {
      const page = await electron.firstWindow();
      await page.locator('.leaflet-container').waitFor();
      await work(page, electron);
    } finally {
      await electron.close();
    }
  }
  const runCount = (page) => page.evaluate(async () => (await (await fetch('api/lists')).json()).studies[0].runCount);

  await inWindow(async (page, electron) => {
    expect(page.url()).toBe('standoff://app/');
    expect(await page.evaluate(() => [typeof require, typeof process])).toEqual(['undefined', 'undefined']);
    // The example's zone takes the page, the workers and SQLite together.
    await expect.poll(() => runCount(page), { timeout: 90_000 }).toBe(1);
    await electron.evaluate(({ Menu }) => Menu.getApplicationMenu().getMenuItemById('about').click());
    await page.getByRole('dialog', { name: /^Standoff/ }).waitFor();
  });
  await inWindow(async (page) => expect(await runCount(page)).toBe(1));
});
