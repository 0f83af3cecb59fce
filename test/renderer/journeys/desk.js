import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { App } from '../../support/browser.js';
import { hillStudy, writeHills, writeJson } from '../../support/desk.js';
import { scratchFolder } from '../../support/environment.js';

/** One page for a suite, after its first start. Any console error or foreign request fails the test that made it. */
export function useDesk() {
  const folder = scratchFolder();
  const desk = {
    folder,
    async openStudy(changes = {}) {
      await desk.app.openStudyFile(writeJson(join(folder, 'study.json'), hillStudy(desk.hills, changes)));
    },
    /** The open study, as the page saves it. */
    async savedStudy() {
      return JSON.parse((await desk.app.download(() => desk.app.menu('File', 'Save study file'))).bytes);
    },
    async expectAccessible() {
      expect(await desk.app.accessibilityFaults()).toEqual([]);
    },
  };
  beforeAll(async () => {
    desk.hills = writeHills(join(folder, 'hills'));
    desk.app = await App.start({ databaseFile: join(folder, 'work.db') });
    await desk.app.until('Up to date');
  });
  afterEach(() => expect(desk.app.faults.splice(0)).toEqual([]));
  afterAll(() => desk.app?.close());
  return desk;
}

/** The colour of a layer of the map, at this many pixels from its middle. */
export function colourAt({ page }, pane, rightPx = 0, downPx = 0) {
  return page.evaluate(
    ([pane, rightPx, downPx]) => {
      const map = document.querySelector('.map').getBoundingClientRect();
      const [x, y] = [map.x + map.width / 2 + rightPx, map.y + map.height / 2 + downPx];
      for (const canvas of document.querySelectorAll(`.leaflet-${pane}-pane canvas`)) {
        const box = canvas.getBoundingClientRect();
        if (x < box.left || x >= box.right || y < box.top || y >= box.bottom) continue;
        const [column, row] = [
          ((x - box.left) * canvas.width) / box.width,
          ((y - box.top) * canvas.height) / box.height,
        ];
        return [...canvas.getContext('2d').getImageData(column, row, 1, 1).data];
      }
      return [0, 0, 0, 0];
    },
    [pane, rightPx, downPx],
  );
}

export const isPainted = async (...where) => (await colourAt(...where))[3] > 0;

export const eventually = (read) => expect.poll(read, { timeout: 60_000 });
