import { InputError } from '../src/errors.ts';
import type { Warning } from '../src/warning.ts';
import type { LossField } from '../src/zones/field.ts';
import type { ZoneResult, ZoneRun } from '../src/zones/result.ts';
import { type Connection, now } from './connection.ts';
import { explain, MissingRecordError } from './errors.ts';
import { compress, decodeField, encodeField, expand, type FieldChunk } from './field-codec.ts';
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
  EXISTS (SELECT 1 FROM fields WHERE run_id = runs.id) AS hasField`;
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
    const chunks = await encodeField(field);
    return this.connection.write(() => {
      // A study that was deleted while it ran takes its run all the same, for the deletion may be undone.
      if (!this.connection.get('SELECT 1 FROM studies WHERE id = ?', studyId)) {
        throw new MissingRecordError('study', studyId);
      }
      const id = this.connection.insert(
        `INSERT INTO runs (study_id, name, created_at, summary, document, result) VALUES (?, '', ?, ?, ?, ?)`,
        [studyId, now(), summary, JSON.stringify(study), packed],
      );
      this.#keepField(id, field, chunks);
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
    const { grid, chunks } = this.connection.read(() => ({
      ...this.#row<{ grid: string | null }>('(SELECT grid FROM fields WHERE run_id = runs.id) AS grid', id),
      chunks: this.connection.all<FieldChunk>('SELECT array, position, bytes FROM field_chunks WHERE run_id = ?', id),
    }));
    return grid === null ? null : decodeField(JSON.parse(grid), chunks).catch(() => null);
  }

  #row<Columns>(columns: string, id: number): Columns {
    return this.connection.get<Columns>(`SELECT ${columns} FROM ${VISIBLE_RUNS} AND id = ?`, id) ?? this.missing(id);
  }

  #keepField(id: number, { centre, radials, samples, sampleStepM }: LossField, chunks: FieldChunk[]): void {
    const sizeBytes = chunks.reduce((sum, { bytes }) => sum + bytes.length, 0);
    this.#dropFieldsBeyond(this.#maxFieldBytes - sizeBytes);
    const grid = JSON.stringify({ centre, radials, samples, sampleStepM });
    this.connection.run('INSERT INTO fields VALUES (?, ?, ?)', id, grid, sizeBytes);
    for (const { array, position, bytes } of chunks) {
      this.connection.run('INSERT INTO field_chunks VALUES (?, ?, ?, ?)', id, array, position, bytes);
    }
  }

  /** The latest run of each study is the last to lose its field, and the oldest go first. */
  #dropFieldsBeyond(budgetBytes: number): void {
    this.connection.run(
      `DELETE FROM fields WHERE run_id IN (
         SELECT run_id FROM (
           SELECT run_id, sum(size_bytes) OVER (
             ORDER BY run_id IN (SELECT max(id) FROM ${VISIBLE_RUNS} GROUP BY study_id) DESC, run_id DESC
           ) AS total FROM fields
         ) WHERE total > ?)`,
      budgetBytes,
    );
  }
}
