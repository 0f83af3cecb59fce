/** What all of the analyst's records share: a name, and a deletion that can be undone. */
import { InputError } from '../src/errors.ts';
import { type Connection, now } from './connection.ts';
import { MissingRecordError } from './errors.ts';

const MAX_NAME_LENGTH = 200;
const DELETED_KEPT_DAYS = 30;

const TABLES = ['sites', 'studies', 'runs', 'items'] as const;

export function checkName(name: string): string {
  const trimmed = name.trim();
  if (trimmed === '') throw new InputError('The name is empty.');
  if (trimmed.length > MAX_NAME_LENGTH) throw new InputError(`The name is over ${MAX_NAME_LENGTH} characters long.`);
  return trimmed;
}

/** "North (copy)", then "North (copy 2)". */
export function nameOfCopy(name: string, others: { name: string }[]): string {
  const taken = new Set(others.map((other) => other.name));
  const stem = name.replace(/ \(copy(?: \d+)?\)$/, '').slice(0, MAX_NAME_LENGTH - 15);
  let copy = `${stem} (copy)`;
  for (let n = 2; taken.has(copy); n++) copy = `${stem} (copy ${n})`;
  return copy;
}

export class Records {
  protected readonly connection: Connection;
  readonly #table: (typeof TABLES)[number];
  readonly #noun: string;

  constructor(connection: Connection, table: (typeof TABLES)[number], noun: string) {
    this.connection = connection;
    this.#table = table;
    this.#noun = noun;
  }

  rename(id: number, name: string): void {
    const sql = `UPDATE ${this.#table} SET name = ? WHERE id = ? AND deleted_at IS NULL`;
    if (this.connection.run(sql, checkName(name), id) === 0) this.missing(id);
  }

  /** Hides the records and all that belongs to them: a site's studies, a study's runs. */
  delete(ids: number | number[]): void {
    this.#mark(ids, now());
  }

  undelete(ids: number | number[]): void {
    this.#mark(ids, null);
  }

  protected missing(id: number): never {
    throw new MissingRecordError(this.#noun, id);
  }

  #mark(ids: number | number[], deletedAt: string | null): void {
    this.connection.write(() => {
      for (const id of [ids].flat()) {
        const changed = this.connection.run(`UPDATE ${this.#table} SET deleted_at = ? WHERE id = ?`, deletedAt, id);
        if (changed === 0) this.missing(id);
      }
    });
  }
}

/** Erases what was deleted long ago. It writes only if there is something to erase. */
export function purgeDeleted(connection: Connection): void {
  const before = new Date(Date.now() - DELETED_KEPT_DAYS * 86_400_000).toISOString();
  for (const table of TABLES) {
    const old = `FROM ${table} WHERE deleted_at < ?`;
    if (connection.get(`SELECT 1 ${old}`, before)) connection.run(`DELETE ${old}`, before);
  }
  const unused = 'FROM fields WHERE digest NOT IN (SELECT field_digest FROM runs)';
  if (connection.get(`SELECT 1 ${unused}`)) connection.run(`DELETE ${unused}`);
}
