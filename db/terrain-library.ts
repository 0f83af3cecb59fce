/** The DEM files and folders that the analyst has added, and what was found in them. */
import { isAbsolute, join, relative, sep } from 'node:path';
import { InputError } from '../src/errors.ts';
import type { TerrainSource } from '../src/study/terrain-source.ts';
import { type Connection, now } from './connection.ts';
import { MissingRecordError } from './errors.ts';

export type StatedSource = Exclude<TerrainSource, string>;

export interface LibraryEntry {
  id: number;
  /** Its path and what the user stated about it, as a study lists it. */
  source: StatedSource;
  fileCount: number;
  createdAt: string;
  /** Null until its files are set, and again after a relink or a change to what is stated. */
  indexedAt: string | null;
}

type Row = Omit<LibraryEntry, 'source'> & { path: string; stated: string };

const SELECT = `
  SELECT id, path, stated, created_at AS createdAt, indexed_at AS indexedAt,
    (SELECT count(*) FROM terrain_files WHERE source_id = terrain_sources.id) AS fileCount
  FROM terrain_sources`;

function fromRow({ path, stated, ...row }: Row): LibraryEntry {
  return { ...row, source: { path, ...JSON.parse(stated) } };
}

/** Where `path` is now, if it was `from` or lay inside it. */
function moved(path: string, from: string, to: string): string {
  if (!isAbsolute(path)) return path;
  const inside = relative(from, path);
  return inside.split(sep)[0] === '..' || isAbsolute(inside) ? path : join(to, inside);
}

/** The study may be half typed, so nothing about its shape is taken for granted. */
function movedSource(source: unknown, from: string, to: string): unknown {
  if (typeof source === 'string') return moved(source, from, to);
  if (!(source instanceof Object && 'path' in source)) return source;
  return { ...source, path: movedSource(source.path, from, to) };
}

export class TerrainLibrary {
  readonly #connection: Connection;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  list(): LibraryEntry[] {
    return this.#connection.all<Row>(`${SELECT} ORDER BY id`).map(fromRow);
  }

  get(id: number): LibraryEntry {
    const row = this.#connection.get<Row>(`${SELECT} WHERE id = ?`, id);
    if (!row) throw new MissingRecordError('terrain entry', id);
    return fromRow(row);
  }

  /** A path that is there already keeps its entry. It takes what an object states, and a bare path changes nothing. */
  add(source: TerrainSource): LibraryEntry {
    const { path, ...rest } = typeof source === 'string' ? { path: source } : source;
    const stated = JSON.stringify(rest);
    return this.#connection.write(() => {
      const known = this.#connection.get<Row>(`${SELECT} WHERE path = ?`, path);
      if (!known) {
        const sql = 'INSERT INTO terrain_sources (path, stated, created_at) VALUES (?, ?, ?)';
        return this.get(this.#connection.insert(sql, path, stated, now()));
      }
      if (typeof source !== 'string' && stated !== known.stated) {
        this.#connection.run('UPDATE terrain_sources SET stated = ? WHERE id = ?', stated, known.id);
        this.#forgetFiles(known.id);
      }
      return this.get(known.id);
    });
  }

  /** The files on disk, and the studies that name them, are left alone. */
  delete(id: number): void {
    this.#connection.run('DELETE FROM terrain_sources WHERE id = ?', id);
  }

  /** Replaces the entry's index. Each file is any JSON with a path. */
  setFiles(id: number, files: readonly { path: string }[]): LibraryEntry {
    return this.#connection.write(() => {
      this.#forgetFiles(this.get(id).id);
      for (const file of files) {
        const sql = 'INSERT OR REPLACE INTO terrain_files VALUES (?, ?, ?)';
        this.#connection.run(sql, id, file.path, JSON.stringify(file));
      }
      this.#connection.run('UPDATE terrain_sources SET indexed_at = ? WHERE id = ?', now(), id);
      return this.get(id);
    });
  }

  /** As they were set: of one entry, or of all. */
  files<File extends { path: string }>(id?: number): File[] {
    const sql = 'SELECT description FROM terrain_files WHERE source_id = coalesce(?, source_id) ORDER BY rowid';
    return this.#connection.all<{ description: string }>(sql, id ?? null).map((row) => JSON.parse(row.description));
  }

  /**
   * Follows a file or folder that has moved, in the library and in every study and run that uses it or something in it.
   * Gives the ids of the entries, which must be indexed again, and of the studies that changed.
   */
  relink(from: string, to: string): { entryIds: number[]; studyIds: number[] } {
    return this.#connection.write(() => {
      const entries = this.list().filter(({ source }) => moved(source.path, from, to) !== source.path);
      for (const { id, source } of entries) {
        const path = moved(source.path, from, to);
        if (this.#connection.get('SELECT 1 FROM terrain_sources WHERE path = ?', path)) {
          throw new InputError(`${path}: is in the library already. Remove that entry, then relink this one.`);
        }
        this.#connection.run('UPDATE terrain_sources SET path = ? WHERE id = ?', path, id);
        this.#forgetFiles(id);
      }
      this.#relinkDocuments('runs', from, to);
      return { entryIds: entries.map(({ id }) => id), studyIds: this.#relinkDocuments('studies', from, to) };
    });
  }

  #relinkDocuments(table: 'studies' | 'runs', from: string, to: string): number[] {
    const rows = this.#connection.all<{ id: number; terrain: string }>(
      `SELECT id, document -> 'terrain' AS terrain FROM ${table} WHERE json_type(document, '$.terrain') = 'array'`,
    );
    return rows.flatMap(({ id, terrain }) => {
      const relinked = JSON.stringify(JSON.parse(terrain).map((source: unknown) => movedSource(source, from, to)));
      if (relinked === terrain) return [];
      const sql = `UPDATE ${table} SET document = json_set(document, '$.terrain', json(?)) WHERE id = ?`;
      this.#connection.run(sql, relinked, id);
      return [id];
    });
  }

  #forgetFiles(id: number): void {
    this.#connection.run('DELETE FROM terrain_files WHERE source_id = ?', id);
    this.#connection.run('UPDATE terrain_sources SET indexed_at = NULL WHERE id = ?', id);
  }
}
