import type { Database, Statement } from 'better-sqlite3';
import { explain } from './errors.ts';

/** An open database. All SQL passes through here, so statements are prepared once and faults are explained. */
export class Connection {
  readonly database: Database;
  readonly #statements = new Map<string, Statement>();

  constructor(database: Database) {
    this.database = database;
  }

  get file(): string {
    return this.database.name;
  }

  all<Row>(sql: string, ...values: unknown[]): Row[] {
    return this.explained(() => this.#prepare(sql).all(...values) as Row[]);
  }

  get<Row>(sql: string, ...values: unknown[]): Row | undefined {
    return this.explained(() => this.#prepare(sql).get(...values) as Row | undefined);
  }

  /** Gives the number of rows that changed. */
  run(sql: string, ...values: unknown[]): number {
    return this.explained(() => this.#prepare(sql).run(...values).changes);
  }

  /** Gives the id of the new row. */
  insert(sql: string, ...values: unknown[]): number {
    return this.explained(() => Number(this.#prepare(sql).run(...values).lastInsertRowid));
  }

  /** All or nothing. The lock is taken first, so another process waits instead of failing half way. */
  write<T>(work: () => T): T {
    return this.explained(() => this.database.transaction(work).immediate());
  }

  /** Several queries on one state of the database. */
  read<T>(work: () => T): T {
    return this.explained(() => this.database.transaction(work).deferred());
  }

  explained<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw explain(error, this.file);
    }
  }

  #prepare(sql: string): Statement {
    const statement = this.#statements.get(sql) ?? this.database.prepare(sql);
    this.#statements.set(sql, statement);
    return statement;
  }
}

/** Times are stored as ISO 8601 in UTC, which sorts as text. */
export function now(): string {
  return new Date().toISOString();
}
