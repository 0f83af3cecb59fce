/** Migration n takes a database from version n - 1 to n. Add to the end, and never edit one that has been released. */

const INITIAL = `
CREATE TABLE sites (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL,
  lat REAL NOT NULL CHECK (lat BETWEEN -90 AND 90),
  lon REAL NOT NULL CHECK (lon BETWEEN -180 AND 180),
  system TEXT NOT NULL,
  antenna_height_m REAL,
  altitude_m REAL,
  frequency_mhz REAL,
  notes TEXT NOT NULL,
  extra TEXT NOT NULL, -- JSON: the further columns of its file
  imported_as TEXT, -- its name and place in that file, which later edits leave alone
  created_at TEXT NOT NULL,
  updated_at TEXT NOT NULL,
  deleted_at TEXT
) STRICT;

CREATE TABLE studies (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  site_id INTEGER REFERENCES sites ON DELETE CASCADE,
  name TEXT NOT NULL,
  created_at TEXT NOT NULL,
  updated_at TEXT NOT NULL,
  deleted_at TEXT,
  view TEXT NOT NULL, -- JSON: what the page remembers about it
  document TEXT NOT NULL -- JSON: a study, valid or not yet
) STRICT;
CREATE INDEX studies_by_site ON studies (site_id);

CREATE TABLE runs (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  study_id INTEGER NOT NULL REFERENCES studies ON DELETE CASCADE,
  name TEXT NOT NULL,
  created_at TEXT NOT NULL,
  deleted_at TEXT,
  field_digest TEXT NOT NULL, -- of a row of fields, which may have gone
  summary TEXT NOT NULL, -- JSON: its headline figures
  document TEXT NOT NULL, -- JSON: the study as it was run
  result BLOB NOT NULL -- JSON in zlib: the rest of the result
) STRICT;
CREATE INDEX runs_by_study ON runs (study_id);
CREATE INDEX runs_by_field ON runs (field_digest);

CREATE TABLE fields (
  digest TEXT PRIMARY KEY, -- SHA-256 of its content, so runs that differ only in their budget share it
  grid TEXT NOT NULL, -- JSON
  size_bytes INTEGER NOT NULL
) STRICT;

CREATE TABLE field_chunks (
  digest TEXT NOT NULL REFERENCES fields ON DELETE CASCADE,
  array TEXT NOT NULL,
  position INTEGER NOT NULL,
  bytes BLOB NOT NULL, -- little-endian values, split into byte planes, in zlib
  PRIMARY KEY (digest, array, position)
) STRICT;

CREATE TABLE terrain_sources (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  path TEXT NOT NULL UNIQUE,
  stated TEXT NOT NULL, -- JSON: what the user said about its files
  created_at TEXT NOT NULL,
  indexed_at TEXT
) STRICT;

CREATE TABLE terrain_files (
  source_id INTEGER NOT NULL REFERENCES terrain_sources ON DELETE CASCADE,
  path TEXT NOT NULL,
  description TEXT NOT NULL, -- JSON: size, footprint, resolution and the like
  PRIMARY KEY (source_id, path)
) STRICT;

CREATE TABLE items (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  kind TEXT NOT NULL, -- radar, interferer, stations or overlay
  name TEXT NOT NULL,
  created_at TEXT NOT NULL,
  updated_at TEXT NOT NULL,
  deleted_at TEXT,
  content TEXT NOT NULL -- JSON
) STRICT;

CREATE TABLE settings (
  key TEXT PRIMARY KEY,
  value TEXT NOT NULL -- JSON
) STRICT;
`;

export const MIGRATIONS: readonly string[] = [INITIAL];
