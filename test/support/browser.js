/** The real service and the real page in Chromium, for tests and benchmarks. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { createInterface } from 'node:readline';
import { chromium } from 'playwright-core';
import { CLI, chromiumPath } from './environment.js';

const PATIENCE_MS = 120_000;

/** No address at all, so that a download that a test has not pointed at its own server is refused unsent. */
const NO_TERRAIN_SERVER = 'none';

const CHROMIUM_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** Runs `standoff serve`. `stop` gives its exit code. */
export async function serve(databaseFile, { cli = CLI, flags = [] } = {}) {
  const child = spawn(process.execPath, [cli, 'serve', '--port', '0', '--db', databaseFile, ...flags], {
    stdio: ['ignore', 'pipe', 'inherit'],
    env: { ...process.env, STANDOFF_TERRAIN_URL: NO_TERRAIN_SERVER },
  });
  const exited = once(child, 'exit').then(([code]) => code);
  const { value: line } = await createInterface({ input: child.stdout })[Symbol.asyncIterator]().next();
  if (!line) throw new Error(`serve exited with ${await exited} before it printed its address.`);
  const stop = (signal = 'SIGTERM') => {
    child.kill(signal);
    return exited;
  };
  return { line, url: line.startsWith('{') ? JSON.parse(line).url : line, stop };
}

/** What a user does in the page, by the names that the page shows. `faults` are console errors and foreign requests. */
export class App {
  faults = [];

  static async launch(context = {}) {
    const app = new App();
    app.browser = await chromium.launch({ executablePath: chromiumPath, args: CHROMIUM_FLAGS });
    app.page = await app.browser.newPage({ viewport: { width: 1366, height: 768 }, ...context });
    app.page.setDefaultTimeout(PATIENCE_MS / 4);
    app.page.on('pageerror', (error) => app.faults.push(error.stack));
    app.page.on(
      'console',
      (message) => message.type() === 'error' && app.faults.push(`${message.text()} ${message.location().url}`),
    );
    app.page.on('request', (request) => {
      const url = request.url();
      if (!url.startsWith(app.server.url) && !/^(blob|data):/.test(url)) app.faults.push(`A request went to ${url}`);
    });
    return app;
  }

  static async start({ databaseFile, cli, ...context }) {
    const app = Object.assign(await App.launch(context), { databaseFile, cli });
    await app.open();
    return app;
  }

  async open() {
    this.server = await serve(this.databaseFile, { cli: this.cli });
    await this.page.goto(this.server.url);
  }

  async restart() {
    await this.saved();
    await this.page.goto('about:blank');
    await this.server.stop();
    await this.open();
  }

  async close() {
    await this.browser.close();
    await this.server?.stop();
  }

  get dialog() {
    return this.page.getByRole('dialog').last();
  }

  get panel() {
    return this.page.getByRole('complementary', { name: 'Study' });
  }

  section(name) {
    return this.page.getByRole('region', { name, exact: true });
  }

  press(name, within = this.page) {
    return within.getByRole('button', { name, exact: true }).click();
  }

  tab(name) {
    return this.page.getByRole('tab', { name }).click();
  }

  async menu(name, item) {
    await this.press(name);
    await this.page.getByRole('menuitem', { name: item }).click();
  }

  /** Types into a field, and leaves it. */
  async fill(label, text, within = this.panel) {
    const field = within.getByLabel(label, { exact: true });
    await field.fill(String(text));
    await field.blur();
  }

  async choosePath(path) {
    await this.dialog.getByLabel('Path', { exact: true }).fill(path);
    await this.press('Choose', this.dialog);
  }

  async chooseFile(path, action) {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), action()]);
    await chooser.setFiles(path);
  }

  async download(action) {
    const [file] = await Promise.all([this.page.waitForEvent('download', { timeout: PATIENCE_MS }), action()]);
    return { name: file.suggestedFilename(), path: await file.path(), bytes: readFileSync(await file.path()) };
  }

  async openStudyFile(path) {
    await this.menu('File', 'Open study file');
    await this.choosePath(path);
    await this.until('Not computed');
  }

  /** Waits for the result to be in this state. */
  until(state) {
    return this.page.getByLabel('State of the result').getByText(state).waitFor({ timeout: PATIENCE_MS });
  }

  async compute() {
    await this.press('Compute the zone', this.panel);
    await this.until('Up to date');
    await this.page.getByRole('button', { name: 'Compute the zone', exact: true }).waitFor({ timeout: PATIENCE_MS });
  }

  saved() {
    return this.page.getByText('Saved', { exact: true }).waitFor();
  }

  /** One of the figures in large type, as a number. */
  async figure(label) {
    const text = await this.panel.locator(`dt:text-is("${label}") + dd`).textContent();
    return Number.parseFloat(text.replace('−', '-').replace(/[\s≥]/g, ''));
  }

  /** From the middle of the map. */
  async clickMap(rightPx = 0, downPx = 0, options = {}) {
    const { x, y, width, height } = await this.page.getByRole('application').boundingBox();
    await this.page.mouse.click(x + width / 2 + rightPx, y + height / 2 + downPx, options);
  }

  /** Puts the place in the middle of the map. */
  async goTo(text) {
    await this.page.getByLabel('Find a place or coordinates').fill(text);
    await this.page.getByRole('button', { name: /^Go to/ }).click();
  }

  /** The serious and critical findings of axe in what the page shows now. */
  async accessibilityFaults() {
    await this.page.evaluate(readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'));
    const { violations } = await this.page.evaluate(() => globalThis.axe.run({ preload: false }));
    return violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 200)}`));
  }
}
