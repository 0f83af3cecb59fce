import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { Connection } from '../../db/connection.ts';
import { MIGRATIONS } from '../../db/migrations.ts';
import { openDatabase } from '../../db/open.ts';
import { setAside } from '../../db/restore.ts';
import { Sites } from '../../db/sites.ts';
import { loadSqlite } from '../../db/sqlite.ts';
import { openStore } from '../../db/store.ts';
import { scratchFolder, standoff } from '../support/environment.js';
import { madeUpRun } from '../support/stored-run.js';

const root = scratchFolder();
const siteNamed = (name) => ({ name, lat: 1, lon: 2, system: 'system-1' });
const manySites = Array.from({ length: 5000 }, (_, i) => siteNamed(`Site ${i}`));
const namesIn = (store) => store.sites.list().map(({ name }) => name);
let count = 0;

/** A closed database with one site, alone in its folder. */
async function savedFile(options) {
  const store = await openStore(join(root, String(count++), 'work.db'), options);
  store.sites.add(siteNamed('Kept'));
  store.close();
  return store.file;
}

async function namesInFile(file, options) {
  const store = await openStore(file, options);
  const names = namesIn(store);
  store.close();
  return names;
}

test('an old Node is refused before the native module can crash it', async () => {
  await expect(loadSqlite({ node: '20.19.2', napi: '9' })).rejects.toThrow('Node 22.14 or newer. This is Node 20.19.2');
});

describe('a file that cannot be used is refused untouched', () => {
  const withSql = (sql) => (file) => new Sqlite(file).exec(sql).close();
  const overwritten = (change) => (file) => writeFileSync(file, change(readFileSync(file)));

  test.each([
    ['from a newer version', withSql('PRAGMA user_version = 999'), 'saved by a newer version of Standoff'],
    ['of another program', withSql('PRAGMA application_id = 1196444487'), 'is not a Standoff database'],
    ['not a database', overwritten(() => 'name,lat,lon\n'.repeat(100)), 'damaged, or is not a database'],
    ['cut short', overwritten((bytes) => bytes.subarray(0, 6000)), 'damaged'],
    ['with a spoilt page of sites', overwritten((bytes) => bytes.fill(0xff, 4096, 8192)), 'damaged'],
  ])('%s', async (_, spoil, message) => {
    const file = await savedFile();
    spoil(file);
    const before = readFileSync(file);
    await expect(openStore(file)).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringContaining(message),
    });
    expect(readFileSync(file).equals(before)).toBe(true);
    expect(readdirSync(dirname(file))).toEqual(['work.db']);

    expect(readFileSync(await setAside(file)).equals(before)).toBe(true);
    expect(await namesInFile(file)).toEqual([]);
  });
});

describe('migrations', () => {
  const migrations = [...MIGRATIONS, 'ALTER TABLE sites ADD COLUMN owner TEXT', 'CREATE TABLE later (x)'];

  test('each is preceded by a backup that the earlier version can open', async () => {
    const file = await savedFile();
    expect(await namesInFile(file, { migrations })).toEqual(['Kept']);
    const backups = readdirSync(join(dirname(file), 'backups')).sort();
    expect(backups).toHaveLength(2);
    expect(await namesInFile(join(dirname(file), 'backups', backups[0]))).toEqual(['Kept']);
  });

  test('one that fails leaves the earlier format whole', async () => {
    const file = await savedFile();
    await expect(openStore(file, { migrations: [...MIGRATIONS, 'DELETE FROM sites; NONSENSE'] })).rejects.toThrow(
      'NONSENSE',
    );
    expect(await namesInFile(file)).toEqual(['Kept']);
  });

  test('none starts without its backup', async () => {
    const file = await savedFile();
    writeFileSync(join(dirname(file), 'backups'), '');
    await expect(openStore(file, { migrations })).rejects.toMatchObject({ name: 'InputError' });
    expect(await namesInFile(file)).toEqual(['Kept']);
  });

  test('a backup in an earlier format is restored into the present one', async () => {
    const store = await openStore(join(root, 'later.db'), { migrations });
    await store.restore(await savedFile());
    expect(namesIn(store)).toEqual(['Kept']);
    store.close();
  });
});

describe('backup and restore', () => {
  test('bring everything back, for another connection too, and keep what they replace', async () => {
    const store = await openStore(await savedFile());
    const other = await openStore(store.file);
    const run = madeUpRun();
    const study = store.studies.add({ siteId: 1, document: {} });
    const { id } = await store.runs.add(study.id, run);
    const backup = join(dirname(store.file), 'copy.db');
    await store.backup(backup);
    store.sites.delete(1);
    store.sites.add(siteNamed('Later'));

    const earlier = await store.restore(backup);
    expect(namesIn(other)).toEqual(['Kept']);
    expect(await other.runs.field(id)).toEqual(run.field);
    expect(await namesInFile(earlier)).toEqual(['Later']);
    other.close();
    store.close();
    expect(readdirSync(dirname(store.file)).sort()).toEqual(['backups', 'copy.db', 'work.db']);
  });

  test('refuse what is not a backup, and a place that will not do', async () => {
    const store = await openStore(await savedFile());
    const newer = await savedFile({ migrations: [...MIGRATIONS, 'CREATE TABLE later (x)'] });
    const [text, empty] = ['text.db', 'empty.db'].map((name) => join(root, name));
    writeFileSync(text, 'name,lat,lon\n'.repeat(100));
    writeFileSync(empty, '');
    await expect(store.restore(newer)).rejects.toThrow('newer version');
    await expect(store.restore(text)).rejects.toThrow('text.db: is damaged, or is not a backup');
    await expect(store.restore(empty)).rejects.toThrow('empty.db: is empty');
    await expect(store.restore(join(root, 'absent.db'))).rejects.toThrow('no such file');
    await expect(store.backup(store.file)).rejects.toThrow('is the database itself');
    await expect(store.backup(join(root, 'absent', 'a.db'))).rejects.toThrow('Check the path');
    expect(namesIn(store)).toEqual(['Kept']);
    store.close();
  });
});

test('a locked database can be opened and read, says why it cannot be written, and recovers', async () => {
  const file = await savedFile();
  const holder = new Sqlite(file).exec('BEGIN IMMEDIATE');
  const store = await openStore(file, { busyTimeoutMs: 20 });
  expect(() => store.sites.add(siteNamed('Refused'))).toThrow('work.db: the database is locked by another program');
  holder.close();
  store.sites.add(siteNamed('Later'));
  expect(namesIn(store)).toEqual(['Kept', 'Later']);
  store.close();
});

test('a full database says so, loses nothing, and works again once there is room', async () => {
  const database = await openDatabase(await savedFile(), {});
  const sites = new Sites(new Connection(database));
  database.pragma('max_page_count = 1');
  expect(() => sites.import(manySites)).toThrow('the disk is full');
  expect(sites.list()).toHaveLength(1);
  database.pragma('max_page_count = 100000');
  expect(sites.import(manySites).added).toBe(5000);
  database.close();
});

describe.skipIf(process.platform === 'win32')('another process', () => {
  const list = join(root, 'many.csv');
  writeFileSync(list, `name,lat,lon,system\n${manySites.map(({ name }) => `${name},1,2,1\n`).join('')}`);

  test('on a disk that takes no more, keeps the database and the earlier export', async () => {
    const file = await savedFile();
    const cramped = (...args) => standoff(['sites', ...args, '--db', file], { ulimit: '-f 128' });
    expect(cramped('import', list)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/disk (is|may be) full/),
    });
    expect(await namesInFile(file)).toEqual(['Kept']);

    standoff(['sites', 'import', list, '--db', file]);
    const out = join(dirname(file), 'sites.kml');
    writeFileSync(out, 'earlier');
    expect(cramped('export', out)).toMatchObject({ status: 2, stderr: expect.stringContaining('cannot be written') });
    expect(readFileSync(out, 'utf8')).toBe('earlier');
    expect(readdirSync(dirname(file)).sort()).toEqual(['sites.kml', 'work.db']);
  });

  test('in a read-only folder, names the cause', () => {
    const folder = join(root, 'read-only');
    mkdirSync(folder, { mode: 0o555 });
    chmodSync(root, 0o755);
    // Permissions do not bind root, so the process gives that up once it has loaded its code.
    const script = `
      const { openStore } = await import(${JSON.stringify(import.meta.resolve('../../db/store.ts'))});
      (await openStore(${JSON.stringify(join(root, 'warm.db'))})).close();
      if (process.getuid() === 0) process.setuid(65534);
      await openStore(${JSON.stringify(join(folder, 'a.db'))}).catch((error) => console.log(String(error)));`;
    const { stdout } = spawnSync(process.execPath, ['--input-type=module', '-e', script], { encoding: 'utf8' });
    expect(stdout).toMatch(/^InputError: .*a\.db: .*its folder/);
    expect(existsSync(join(folder, 'a.db'))).toBe(false);
  });

  test('shares a database that the app has open', async () => {
    const store = await openStore(await savedFile());
    expect(standoff(['sites', 'import', list, '--db', store.file]).status).toBe(0);
    store.sites.add(siteNamed('From the app'));
    expect(store.sites.list()).toHaveLength(5002);
    expect(standoff(['sites', 'list', '--json', '--db', store.file]).json).toHaveLength(5002);
    store.close();
  });
});
