/** The page on the Montecristi study, in Chromium with no graphics card: sliders, drafts, explanations and panning. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { App } from '../test/support/browser.js';
import { CLI, median, reference, report, scratchFolder } from './measure.js';

const SITES = 10_000;

const folder = scratchFolder();
const app = await App.start({ databaseFile: join(folder, 'bench.db'), cli: CLI });
const { page } = app;

/** From the next event of this kind to the frame after the element first holds the text, by the page's own clock. */
async function timed(eventName, selector, text, action) {
  await page.evaluate(
    ([eventName, selector, text]) => {
      globalThis.timing = new Promise((resolve) => {
        const watch = ({ timeStamp }) => {
          const look = () => {
            if (document.querySelector(selector)?.textContent.includes(text))
              setTimeout(() => resolve(performance.now() - timeStamp));
            else requestAnimationFrame(look);
          };
          requestAnimationFrame(look);
        };
        addEventListener(eventName, watch, { once: true, capture: true });
      });
    },
    [eventName, selector, text],
  );
  await action();
  return page.evaluate(() => globalThis.timing);
}

/** Until the map has asked for nothing for a second. */
async function settled() {
  for (;;) if (!(await page.waitForResponse(() => true, { timeout: 1500 }).catch(() => null))) return;
}

async function sliderSteps(name, requiredLossDb) {
  const slider = page.getByLabel('E.i.r.p. slider');
  await slider.scrollIntoViewIfNeeded();
  // Held down, so that the zone does not settle between steps.
  await slider.dispatchEvent('pointerdown');
  const times = [];
  for (let eirpDbm = 49; eirpDbm >= 25; eirpDbm--) {
    const figure = `${(requiredLossDb + eirpDbm - 50).toFixed(2)} dB`;
    times.push(await timed('input', '.summary', figure, () => slider.fill(String(eirpDbm))));
  }
  await slider.fill('50');
  await slider.dispatchEvent('pointerup');
  report(`${name}, median`, median(times), 'ms', { atMost: 100 });
  report(`${name}, slowest`, Math.max(...times), 'ms');
}

async function explanations() {
  const times = [];
  for (const [right, down] of [
    [60, 20],
    [150, -60],
    [-170, 30],
    [110, 90],
    [200, 10],
    [-40, -110],
    [30, 120],
  ]) {
    times.push(await timed('click', '.drawer', 'Margin', () => app.clickMap(right, down)));
    await app.press('Close the path');
    await settled();
  }
  report('An explanation, median', median(times), 'ms', { atMost: 200 });
  report('An explanation, slowest', Math.max(...times), 'ms');
}

async function drafts() {
  const times = [];
  for (const heightM of [21, 22, 23]) {
    const field = app.section('Radar').getByLabel('Antenna height');
    await field.fill(String(heightM));
    times.push(await timed('keydown', '.summary output', 'Draft', () => field.press('Enter')));
    await app.press('Cancel');
    await settled();
  }
  report('A draft after a change of height, median', median(times), 'ms', { atMost: 1500 });
}

async function panning() {
  const rows = Array.from(
    { length: SITES },
    (_, i) => `Site ${i},${-5 + 8 * ((i * 0.754878) % 1)},${-84 + 8 * ((i * 0.56984) % 1)},system-1`,
  );
  writeFileSync(join(folder, 'sites.csv'), `name,lat,lon,system\n${rows.join('\n')}\n`);
  await app.chooseFile(join(folder, 'sites.csv'), () => app.press('Import sites…'));
  await app.dialog.getByRole('button', { name: /^Import 10/ }).click();
  await page.getByText(/^Added/).waitFor();
  await settled();

  const { x, y, width, height } = await page.getByRole('application').boundingBox();
  await page.mouse.move(x + width / 2 + 60, y + height / 2 + 60);
  await page.mouse.down();
  await page.evaluate(() => {
    globalThis.frameTimes = [];
    const note = (time) => globalThis.frameTimes.push(time) && requestAnimationFrame(note);
    requestAnimationFrame(note);
  });
  await page.mouse.move(x + width / 2 - 60, y + height / 2 - 20, { steps: 120 });
  const frames = await page.evaluate(() => globalThis.frameTimes);
  await page.waitForTimeout(200);
  report('Panning with 10 000 sites', (1000 * (frames.length - 1)) / (frames.at(-1) - frames[0]), 'frames/s', {
    atLeast: 30,
  });
  report('Redrawing when the pan ends', await timed('mouseup', 'body', '', () => page.mouse.up()), 'ms');
}

try {
  await app.until('Up to date');
  await app.openStudyFile(reference('studies/montecristi.json'));
  await settled();
  report(
    'The first draft, with no terrain read yet',
    await timed('click', '.summary output', 'Draft', () => app.press('Compute the zone')),
    'ms',
  );
  await app.until('Up to date');
  await settled();
  const requiredLossDb = await app.figure('Required loss');
  await sliderSteps('A slider step', requiredLossDb);
  await app.press('Layers');
  await page.getByRole('checkbox', { name: 'I/N', exact: true }).check();
  await sliderSteps('A slider step over the I/N picture', requiredLossDb);
  await page.getByRole('checkbox', { name: 'I/N', exact: true }).uncheck();
  await app.press('Layers');
  await explanations();
  await panning();
  await app.press('Zoom to the zone');
  await settled();
  await drafts();
} finally {
  await app.close();
}
