import { InputError } from '../src/errors.ts';
import type { Warning } from '../src/warning.ts';
import type { LossField } from '../src/zones/field.ts';
import type { ZoneResult, ZoneRun } from '../src/zones/result.ts';
import { type Connection, now } from './connection.ts';
import { explain, MissingRecordError } from './errors.ts';
import { compress, decodeField, digestOf, encodeField, expand, type FieldChunk, gridTextOf } from './field-codec.ts';
import { Records } from './records.ts';
import { VISIBLE_STUDIES } from './studies.ts';

export interface RunSummary {
  id: number;
  studyId: number;
  /** Empty until the analyst names it. */
  name: string;
  createdAt: string;
  /** False once its loss field has made room for newer ones. The result stays. */
  hasField: boolean;
  model: string;
  requiredLossDb: number;
  maxDistanceKm: number;
  areaKm2: number;
  warnings: Warning[];
}

type Row = Pick<RunSummary, 'id' | 'studyId' | 'name' | 'createdAt'> & { hasField: number; summary: string };

const SUMMARY = `id, study_id AS studyId, name, created_at AS createdAt, summary,
  EXISTS (SELECT 1 FROM fields WHERE digest = field_digest) AS hasField`;
const VISIBLE_RUNS = `runs WHERE deleted_at IS NULL AND study_id IN (SELECT id FROM ${VISIBLE_STUDIES})`;

function fromRow({ summary, hasField, ...row }: Row): RunSummary {
  return { ...row, hasField: hasField === 1, ...JSON.parse(summary) };
}

/** The finished zones of studies. Results are kept for ever, and loss fields within a budget of space. */
export class Runs extends Records {
  readonly #maxFieldBytes: number;

  constructor(connection: Connection, maxFieldBytes = 512 * 2 ** 20) {
    super(connection, 'runs', 'run');
    this.#maxFieldBytes = maxFieldBytes;
  }

  /** Newest first. */
  list(studyId: number): RunSummary[] {
    const sql = `SELECT ${SUMMARY} FROM ${VISIBLE_RUNS} AND study_id = ? ORDER BY id DESC`;
    return this.connection.all<Row>(sql, studyId).map(fromRow);
  }

  get(id: number): RunSummary {
    return fromRow(this.#row<Row>(SUMMARY, id));
  }

  async add(studyId: number, { result, field }: ZoneRun): Promise<RunSummary> {
    if (result.draft) throw new InputError('A draft is not kept. Wait for the finished zone.');
    const { study, ...rest } = result;
    const { requiredLossDb, maxDistanceKm, areaKm2, warnings } = result;
    const summary = JSON.stringify({ model: result.model.label, requiredLossDb, maxDistanceKm, areaKm2, warnings });
    const packed = await compress(JSON.stringify(rest));
    const digest = await digestOf(field);
    const chunks = this.#hasField(digest) ? null : await encodeField(field);
    return this.connection.write(() => {
      // A study that was deleted while it ran takes its run all the same, for the deletion may be undone.
      if (!this.connection.get('SELECT 1 FROM studies WHERE id = ?', studyId)) {
        throw new MissingRecordError('study', studyId);
      }
      const id = this.connection.insert(
        `INSERT INTO runs (study_id, name, created_at, field_digest, summary, document, result)
         VALUES (?, '', ?, ?, ?, ?, ?)`,
        [studyId, now(), digest, summary, JSON.stringify(study), packed],
      );
      if (chunks && !this.#hasField(digest)) this.#keepField(digest, gridTextOf(field), chunks);
      return fromRow(this.connection.get<Row>(`SELECT ${SUMMARY} FROM runs WHERE id = ?`, id) ?? this.missing(id));
    });
  }

  async result(id: number): Promise<ZoneResult> {
    const { document, result } = this.#row<{ document: string; result: Uint8Array }>('document, result', id);
    try {
      return { study: JSON.parse(document), ...JSON.parse((await expand(result)).toString()) };
    } catch (error) {
      throw explain(error, this.connection.file);
    }
  }

  /** Null where the field has gone or is damaged. Running `result.study` again gives it back. */
  async field(id: number): Promise<LossField | null> {
    const { digest } = this.#row<{ digest: string }>('field_digest AS digest', id);
    const { kept, chunks } = this.connection.read(() => ({
      kept: this.connection.get<{ grid: string }>('SELECT grid FROM fields WHERE digest = ?', digest),
      chunks: this.connection.all<FieldChunk>(
        'SELECT array, position, bytes FROM field_chunks WHERE digest = ?',
        digest,
      ),
    }));
    if (!kept) return null;
    const field = await decodeField(JSON.parse(kept.grid), chunks).catch(() => null);
    // Left in place, a damaged field would be taken for the one that the next run brings.
    if (!field) this.connection.run('DELETE FROM fields WHERE digest = ?', digest);
    return field;
  }

  #row<Columns>(columns: string, id: number): Columns {
    return this.connection.get<Columns>(`SELECT ${columns} FROM ${VISIBLE_RUNS} AND id = ?`, id) ?? this.missing(id);
  }

  #hasField(digest: string): boolean {
    return this.connection.get('SELECT 1 FROM fields WHERE digest = ?', digest) !== undefined;
  }

  #keepField(digest: string, grid: string, chunks: FieldChunk[]): void {
    const sizeBytes = chunks.reduce((sum, { bytes }) => sum + bytes.length, 0);
    this.#dropFieldsBeyond(this.#maxFieldBytes - sizeBytes);
    this.connection.run('INSERT INTO fields VALUES (?, ?, ?)', digest, grid, sizeBytes);
    for (const { array, position, bytes } of chunks) {
      this.connection.run('INSERT INTO field_chunks VALUES (?, ?, ?, ?)', digest, array, position, bytes);
    }
  }

  /** The fields of deleted runs go first and those of each study's latest run last, and otherwise the oldest. */
  #dropFieldsBeyond(budgetBytes: number): void {
    this.connection.run(
      `WITH visible AS (
         SELECT id, field_digest AS digest, id = max(id) OVER (PARTITION BY study_id) AS latest FROM ${VISIBLE_RUNS}
       ), ranked AS (
         SELECT digest, sum(size_bytes) OVER (ORDER BY max(latest) DESC, max(id) DESC, fields.rowid DESC) AS total
         FROM fields LEFT JOIN visible USING (digest) GROUP BY digest
       )
       DELETE FROM fields WHERE digest IN (SELECT digest FROM ranked WHERE total > ?)`,
      budgetBytes,
    );
  }
}
