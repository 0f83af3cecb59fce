import { type Connection, now } from './connection.ts';
import { checkName, Records } from './records.ts';

const NOUNS = { radar: 'radar preset', interferer: 'interferer preset', stations: 'station list', overlay: 'overlay' };

export interface ItemSummary {
  id: number;
  name: string;
  createdAt: string;
  updatedAt: string;
}

export interface Item<Content> extends ItemSummary {
  content: Content;
}

const SUMMARY = 'id, name, created_at AS createdAt, updated_at AS updatedAt';
const VISIBLE = 'items WHERE deleted_at IS NULL AND kind = ?';

/** Named JSON of one kind, for any study to use. The caller has checked the content. */
export class Items<Content> extends Records {
  readonly #kind: keyof typeof NOUNS;

  constructor(connection: Connection, kind: keyof typeof NOUNS) {
    super(connection, 'items', NOUNS[kind]);
    this.#kind = kind;
  }

  /** In the order in which they were added, without their content. */
  list(): ItemSummary[] {
    return this.connection.all(`SELECT ${SUMMARY} FROM ${VISIBLE} ORDER BY id`, this.#kind);
  }

  get(id: number): Item<Content> {
    const sql = `SELECT ${SUMMARY}, content FROM ${VISIBLE} AND id = ?`;
    const row = this.connection.get<Item<string>>(sql, this.#kind, id) ?? this.missing(id);
    return { ...row, content: JSON.parse(row.content) };
  }

  add(name: string, content: Content): Item<Content> {
    const id = this.connection.insert(
      'INSERT INTO items (kind, name, content, created_at, updated_at) VALUES (?, ?, ?, ?, ?)',
      [this.#kind, checkName(name), JSON.stringify(content), now(), now()],
    );
    return this.get(id);
  }

  update(id: number, content: Content): Item<Content> {
    const sql = 'UPDATE items SET content = ?, updated_at = ? WHERE deleted_at IS NULL AND kind = ? AND id = ?';
    this.connection.run(sql, JSON.stringify(content), now(), this.#kind, id);
    return this.get(id);
  }
}
