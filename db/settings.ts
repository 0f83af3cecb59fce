import type { Connection } from './connection.ts';

/** JSON by key. */
export class Settings {
  readonly #connection: Connection;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  all(): Record<string, unknown> {
    const rows = this.#connection.all<{ key: string; value: string }>('SELECT key, value FROM settings');
    return Object.fromEntries(rows.map(({ key, value }) => [key, JSON.parse(value)]));
  }

  get(key: string): unknown {
    const row = this.#connection.get<{ value: string }>('SELECT value FROM settings WHERE key = ?', key);
    return row && JSON.parse(row.value);
  }

  /** Undefined removes the key. */
  set(key: string, value: unknown): void {
    if (value === undefined) this.#connection.run('DELETE FROM settings WHERE key = ?', key);
    else this.#connection.run('INSERT OR REPLACE INTO settings VALUES (?, ?)', key, JSON.stringify(value));
  }
}
