import { type ChangePolicy, identityOf, keptWarning, mergeSites, updatedBy } from '../src/sites/merge.ts';
import { completeSite, type NewSite, type Site } from '../src/sites/site.ts';
import type { Warning } from '../src/warning.ts';
import { type Connection, now } from './connection.ts';
import { checkName, nameOfCopy, Records } from './records.ts';

export interface StoredSite extends Site {
  id: number;
  /** Its name and place in the file that it came from. */
  importedAs: string | null;
  createdAt: string;
  updatedAt: string;
}

export interface ImportOutcome {
  added: number;
  updated: number;
  /** Rows that changed nothing. */
  skipped: number;
  /** Of the added sites, so that an import can be undone. */
  ids: number[];
  warnings: Warning[];
}

type Row = Omit<StoredSite, 'extra'> & { extra: string };

const SELECT = `
  SELECT id, name, lat, lon, system, antenna_height_m AS antennaHeightM, altitude_m AS altitudeM,
    frequency_mhz AS frequencyMHz, notes, extra, imported_as AS importedAs, created_at AS createdAt,
    updated_at AS updatedAt
  FROM sites WHERE deleted_at IS NULL`;

const fromRow = (row: Row): StoredSite => ({ ...row, extra: JSON.parse(row.extra) });

function valuesOf(given: NewSite): unknown[] {
  const { name, lat, lon, system, antennaHeightM, altitudeM, frequencyMHz, notes, extra } = completeSite(given);
  return [checkName(name), lat, lon, system, antennaHeightM, altitudeM, frequencyMHz, notes, JSON.stringify(extra)];
}

export class Sites extends Records {
  constructor(connection: Connection) {
    super(connection, 'sites', 'site');
  }

  /** In the order in which they were added. */
  list(): StoredSite[] {
    return this.connection.all<Row>(`${SELECT} ORDER BY id`).map(fromRow);
  }

  get(id: number): StoredSite {
    return fromRow(this.connection.get<Row>(`${SELECT} AND id = ?`, id) ?? this.missing(id));
  }

  add(site: NewSite): StoredSite {
    return this.get(this.#insert(site, null));
  }

  /** Giving an antenna height clears the altitude, and the other way round. */
  update(id: number, changes: Partial<Site>): StoredSite {
    return this.connection.write(() => {
      const given = Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined));
      const newHeight = typeof (changes.antennaHeightM ?? changes.altitudeM) === 'number';
      const site = { ...this.get(id), ...(newHeight && { antennaHeightM: null, altitudeM: null }), ...given };
      this.connection.run(
        `UPDATE sites SET name = ?, lat = ?, lon = ?, system = ?, antenna_height_m = ?, altitude_m = ?,
           frequency_mhz = ?, notes = ?, extra = ?, updated_at = ? WHERE id = ?`,
        [...valuesOf(site), now(), id],
      );
      return this.get(id);
    });
  }

  /** Without its studies. */
  duplicate(id: number): StoredSite {
    const site = this.get(id);
    const others = this.connection.all<{ name: string }>('SELECT name FROM sites WHERE deleted_at IS NULL');
    return this.add({ ...site, name: nameOfCopy(site.name, others) });
  }

  /** All or nothing. Importing the same rows again adds nothing, even after their sites have been edited. */
  import(rows: NewSite[], onChange: ChangePolicy = 'keep'): ImportOutcome {
    return this.connection.write(() => {
      const { fresh, changed } = mergeSites(this.list(), rows.map(completeSite));
      const differing = changed.map(({ site }) => site);
      const adding = onChange === 'add' ? [...fresh, ...differing] : fresh;
      const ids = adding.map((site) => this.#insert(site, identityOf(site)));
      const updating = onChange === 'update' ? changed : [];
      for (const { stored, site } of updating) this.update(stored.id, updatedBy(stored, site));
      const warnings = onChange === 'keep' && differing.length > 0 ? [keptWarning(differing)] : [];
      const skipped = rows.length - ids.length - updating.length;
      return { added: ids.length, updated: updating.length, skipped, ids, warnings };
    });
  }

  #insert(site: NewSite, importedAs: string | null): number {
    const time = now();
    return this.connection.insert(
      `INSERT INTO sites (name, lat, lon, system, antenna_height_m, altitude_m, frequency_mhz, notes, extra,
         imported_as, created_at, updated_at) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
      [...valuesOf(site), importedAs, time, time],
    );
  }
}
