/** electron-builder packs the app round a stand-in for Electron's binary, and what it staged then runs alone. */
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { listPackage } from '@electron/asar';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { FuseState, SENTINEL } from '@electron/fuses/dist/constants.js';
import { beforeAll, describe, expect, test } from 'vitest';
import { serve } from '../support/browser.js';
import { ROOT, scratchFolder } from '../support/environment.js';

const folder = scratchFolder();
const packed = join(folder, 'release/linux-unpacked');
const app = join(packed, 'resources/app.asar.unpacked');
const cli = join(app, 'dist/cli.js');

const run = (...args) =>
  JSON.parse(execFileSync(process.execPath, [cli, ...args, '--json'], { cwd: folder, stdio: 'pipe' }));

/** All that the packer reads of the binary is its fuse wire: a mark, the version, the length and the fuses. */
function writeStandIn(path) {
  mkdirSync(join(path, 'resources'), { recursive: true });
  mkdirSync(join(path, 'locales'));
  writeFileSync(join(path, 'locales/en-US.pak'), '');
  writeFileSync(join(path, 'electron'), `${SENTINEL}\x01\x0810110001`);
}

describe.runIf(process.platform === 'linux')('the packed app', () => {
  beforeAll(() => {
    writeStandIn(join(folder, 'electron'));
    const flags = [`-c.electronDist=${folder}/electron`, `-c.directories.output=${folder}/release`];
    const builder = join(ROOT, 'node_modules/electron-builder/cli.js');
    execFileSync(process.execPath, [builder, '--linux', 'dir', '--x64', '--publish', 'never', ...flags], {
      cwd: ROOT,
      env: { ...process.env, NO_UPDATE_NOTIFIER: '1' },
    });
  }, 600_000);

  test('has its fuses set', async () => {
    expect(await getCurrentFuseWire(join(packed, 'standoff'))).toMatchObject({
      [FuseV1Options.RunAsNode]: FuseState.DISABLE,
      [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: FuseState.DISABLE,
      [FuseV1Options.EnableNodeCliInspectArguments]: FuseState.DISABLE,
      [FuseV1Options.GrantFileProtocolExtraPrivileges]: FuseState.DISABLE,
      [FuseV1Options.EnableEmbeddedAsarIntegrityValidation]: FuseState.ENABLE,
      [FuseV1Options.OnlyLoadAppFromAsar]: FuseState.ENABLE,
    });
  });

  test('holds what runs, and no source, test or tool', () => {
    const paths = listPackage(join(packed, 'resources/app.asar'));
    const top = [...new Set(paths.map((path) => path.split('/')[1]))].sort();
    expect(top).toEqual(['NOTICE.md', 'build', 'dist', 'examples', 'node_modules', 'package.json']);
    expect(paths).toContain('/dist/electron.js');
    expect(paths.filter((path) => /\.(ts|map)$/.test(path))).toEqual([]);
    const tools = /^(electron.*|node|typescript|vite.*|assemblyscript|playwright-core)$/;
    expect(readdirSync(join(app, 'node_modules')).filter((name) => tools.test(name))).toEqual([]);
  });

  test('starts workers, computes a zone, and writes a PDF, a picture and a GeoPackage', () => {
    cpSync(join(ROOT, 'examples'), folder, { recursive: true });
    const outputs = { 'map.pdf': '%PDF-', 'map.png': '\x89PNG', 'map.gpkg': 'SQLite format 3' };
    const flags = Object.keys(outputs).flatMap((name) => ['--out', name]);
    expect(run('zone', 'island.json', '--workers', '2', ...flags).areaKm2).toBeGreaterThan(0);
    for (const [name, start] of Object.entries(outputs)) {
      expect(readFileSync(join(folder, name)).toString('latin1', 0, start.length)).toBe(start);
    }
  });

  test('keeps sites in a database, and serves them with the page and its map', async () => {
    writeFileSync(join(folder, 'sites.csv'), 'name,lat,lon\nHill,51.5,-1.25\n');
    run('sites', 'import', 'sites.csv', '--system', 'system-1', '--db', 'sites.db');
    const server = await serve(join(folder, 'sites.db'), { cli });
    try {
      expect(await (await fetch(server.url)).text()).toContain('<title>Standoff</title>');
      const get = async (route) => (await fetch(`${server.url}api/${route}`)).json();
      expect((await get('lists')).sites).toContainEqual(expect.objectContaining({ name: 'Hill', lat: 51.5 }));
      expect((await get('map/outlines/coarse')).type).toBe('Topology');
    } finally {
      await server.stop();
    }
  });
});
