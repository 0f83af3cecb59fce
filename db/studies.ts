import { type Connection, now } from './connection.ts';
import { MissingRecordError } from './errors.ts';
import { checkName, nameOfCopy, Records } from './records.ts';

/** A study as the forms hold it. It is saved as the analyst types, so it need not be valid. */
export type StudyDocument = Record<string, unknown>;

export interface StudySummary {
  id: number;
  siteId: number | null;
  name: string;
  createdAt: string;
  updatedAt: string;
  runCount: number;
  latestRunId: number | null;
}

export interface StoredStudy extends StudySummary {
  document: StudyDocument;
  /** What the page remembers about the study and is no part of it, such as layers or a chosen station list. */
  view: Record<string, unknown>;
}

export interface StudyContent {
  document: StudyDocument;
  /** Where this is left out, the document's own `name` counts. Where it is given, it is written to the document. */
  name?: string;
  siteId?: number | null;
  view?: Record<string, unknown>;
}

const SUMMARY = `
  id, site_id AS siteId, name, created_at AS createdAt, updated_at AS updatedAt,
  (SELECT count(*) FROM runs WHERE study_id = studies.id AND deleted_at IS NULL) AS runCount,
  (SELECT max(id) FROM runs WHERE study_id = studies.id AND deleted_at IS NULL) AS latestRunId`;

/** A study goes with its site, and comes back with it. */
export const VISIBLE_STUDIES = `
  studies WHERE deleted_at IS NULL
  AND NOT EXISTS (SELECT 1 FROM sites WHERE id = studies.site_id AND deleted_at IS NOT NULL)`;

/** The list and the title of the map show one name. A name that is being retyped leaves the earlier one in the list. */
function named(document: StudyDocument, given: string | undefined, earlier: string): [name: string, json: string] {
  if (given !== undefined) return [checkName(given), JSON.stringify({ ...document, name: given.trim() })];
  return [(typeof document.name === 'string' && document.name.trim()) || earlier, JSON.stringify(document)];
}

export class Studies extends Records {
  constructor(connection: Connection) {
    super(connection, 'studies', 'study');
  }

  /** In the order in which they were added, without their documents. */
  list(): StudySummary[] {
    return this.connection.all(`SELECT ${SUMMARY} FROM ${VISIBLE_STUDIES} ORDER BY id`);
  }

  get(id: number): StoredStudy {
    const sql = `SELECT ${SUMMARY}, document, view FROM ${VISIBLE_STUDIES} AND id = ?`;
    const row = this.connection.get<StudySummary & { document: string; view: string }>(sql, id) ?? this.missing(id);
    return { ...row, document: JSON.parse(row.document), view: JSON.parse(row.view) };
  }

  add({ document, name, siteId = null, view = {} }: StudyContent): StoredStudy {
    return this.connection.write(() => {
      this.#checkSite(siteId);
      const id = this.connection.insert(
        'INSERT INTO studies (name, document, site_id, view, created_at, updated_at) VALUES (?, ?, ?, ?, ?, ?)',
        [...named(document, name, 'Untitled study'), siteId, JSON.stringify(view), now(), now()],
      );
      return this.get(id);
    });
  }

  update(id: number, changes: Partial<StudyContent>): StoredStudy {
    return this.connection.write(() => {
      const earlier = this.get(id);
      const { document = earlier.document, siteId = earlier.siteId, view = earlier.view } = changes;
      this.#checkSite(siteId);
      this.connection.run(
        'UPDATE studies SET name = ?, document = ?, site_id = ?, view = ?, updated_at = ? WHERE id = ?',
        [...named(document, changes.name, earlier.name), siteId, JSON.stringify(view), now(), id],
      );
      return this.get(id);
    });
  }

  override rename(id: number, name: string): void {
    this.update(id, { name });
  }

  /** Without its runs. */
  duplicate(id: number): StoredStudy {
    const study = this.get(id);
    return this.add({ ...study, name: nameOfCopy(study.name, this.list()) });
  }

  #checkSite(id: number | null): void {
    if (id === null || this.connection.get('SELECT 1 FROM sites WHERE id = ? AND deleted_at IS NULL', id)) return;
    throw new MissingRecordError('site', id);
  }
}
