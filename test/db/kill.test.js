/** STANDOFF_KILLS=200 gives the long run. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MIGRATIONS } from '../../db/migrations.ts';
import { openStore } from '../../db/store.ts';
import { scratchFolder } from '../support/environment.js';
import { BATCH, batchOf, exportOf, migrationsUpTo, runOf } from './busy-writer.js';

const root = scratchFolder();
const WORKS = ['save', 'import', 'migration', 'export'];
const delaysMs = fc.sample(fc.noBias(fc.integer({ min: 0, max: 150 })), {
  seed: 9,
  numRuns: Number(process.env.STANDOFF_KILLS ?? 8),
});

/** Gives how it ended, and the last step that it acknowledged. */
async function runWriter(args, killAfterMs) {
  const child = spawn(process.execPath, [join(import.meta.dirname, 'busy-writer.js'), ...args], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  let output = '';
  child.stdout.on('data', (text) => {
    if (output === '' && killAfterMs !== undefined) setTimeout(() => child.kill('SIGKILL'), killAfterMs);
    output += text;
  });
  const [code, signal] = await once(child, 'close');
  return { ending: signal ?? code, acknowledged: Number(output.trim().split('\n').at(-1)) };
}

function checkedVersion(file) {
  const database = new Sqlite(file);
  expect(database.pragma('integrity_check', { simple: true })).toBe('ok');
  expect(database.pragma('foreign_key_check')).toEqual([]);
  const step = database.pragma('user_version', { simple: true }) - MIGRATIONS.length;
  expect(database.prepare('SELECT DISTINCT notes FROM sites').pluck().all()).toEqual([String(step)]);
  expect(database.prepare(`SELECT count(*) FROM sqlite_schema WHERE name LIKE 'step%'`).pluck().get()).toBe(step);
  database.close();
  return step;
}

/** For each kind of work, the number of steps that are there in full. */
const STEPS_FOUND = {
  async save(store) {
    const saved = store.studies.list().filter(({ runCount }) => runCount > 0);
    for (const [i, { id, latestRunId }] of saved.entries()) {
      expect(store.studies.get(id).document).toEqual({ step: i + 1 });
      const { result, field } = runOf(i + 1);
      expect(await store.runs.result(latestRunId)).toEqual(result);
      const { lossDb } = await store.runs.field(latestRunId);
      expect(Buffer.from(lossDb.buffer).equals(Buffer.from(field.lossDb.buffer))).toBe(true);
    }
    return saved.length;
  },
  import: (store) => store.sites.list().length / BATCH - 1,
  migration({ file }, step) {
    const folder = join(dirname(file), 'backups');
    const backups = (existsSync(folder) ? readdirSync(folder) : []).filter((name) => name.endsWith('.db'));
    const versions = backups.map((name) => checkedVersion(join(folder, name)));
    expect(versions).toEqual(expect.arrayContaining([...Array(step).keys()]));
    return step;
  },
  export({ file }) {
    const text = readFileSync(`${file}.csv`, 'utf8');
    const step = Number.parseInt(text, 10);
    expect(text === exportOf(step)).toBe(true);
    return step;
  },
};

test.each(delaysMs.map((delayMs, i) => [WORKS[i % WORKS.length], delayMs, i]))(
  'killed during %s after %i ms, all that was acknowledged is there, and nothing by half',
  async (work, delayMs, i) => {
    const file = join(root, String(i), 'work.db');
    const before = await openStore(file);
    before.sites.import(batchOf('Earlier'));
    before.close();
    writeFileSync(`${file}.csv`, exportOf(0));

    const { ending, acknowledged } = await runWriter([work, file], delayMs);
    expect(ending).toBe('SIGKILL');
    const step = checkedVersion(file);
    const store = await openStore(file, { migrations: migrationsUpTo(step) });
    expect([acknowledged, acknowledged + 1]).toContain(await STEPS_FOUND[work](store, step));
    store.close();
    rmSync(dirname(file), { recursive: true });
  },
);

test('three processes that create and fill one database at once lose nothing', async () => {
  const file = join(root, 'shared', 'work.db');
  const endings = await Promise.all([1, 2, 3].map(() => runWriter(['import', file, '8'])));
  expect(endings).toEqual(Array(3).fill({ ending: 0, acknowledged: 8 }));
  const store = await openStore(file);
  expect(store.sites.list()).toHaveLength(3 * 8 * BATCH);
  store.close();
});
