/** An OGC GeoPackage 1.3 of features, made in memory. */
import type { Position } from 'geojson';
import { COLUMNS } from '../src/export/attributes.ts';
import { type GisFeature, layersOf, linesOf } from '../src/export/features.ts';
import { boundsOf } from '../src/export/plane/bounds.ts';
import { loadSqlite } from './sqlite.ts';

const WGS84 = 4326;
const WGS84_WKT =
  'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563,AUTHORITY["EPSG","7030"]],' +
  'AUTHORITY["EPSG","6326"]],PRIMEM["Greenwich",0,AUTHORITY["EPSG","8901"]],' +
  'UNIT["degree",0.0174532925199433,AUTHORITY["EPSG","9122"]],AXIS["Latitude",NORTH],AXIS["Longitude",EAST],' +
  'AUTHORITY["EPSG","4326"]]';

/** The tables of Annex C, and the three reference systems of requirement 11. */
const SCHEMA = `
PRAGMA application_id = 0x47504B47;
PRAGMA user_version = 10300;
CREATE TABLE gpkg_spatial_ref_sys (
  srs_name TEXT NOT NULL,
  srs_id INTEGER NOT NULL PRIMARY KEY,
  organization TEXT NOT NULL,
  organization_coordsys_id INTEGER NOT NULL,
  definition TEXT NOT NULL,
  description TEXT
);
CREATE TABLE gpkg_contents (
  table_name TEXT NOT NULL PRIMARY KEY,
  data_type TEXT NOT NULL,
  identifier TEXT UNIQUE,
  description TEXT DEFAULT '',
  last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
  min_x DOUBLE,
  min_y DOUBLE,
  max_x DOUBLE,
  max_y DOUBLE,
  srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id)
);
CREATE TABLE gpkg_geometry_columns (
  table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name),
  column_name TEXT NOT NULL,
  geometry_type_name TEXT NOT NULL,
  srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id),
  z TINYINT NOT NULL,
  m TINYINT NOT NULL,
  PRIMARY KEY (table_name, column_name)
);
INSERT INTO gpkg_spatial_ref_sys VALUES
  ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL),
  ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL),
  ('WGS 84', ${WGS84}, 'EPSG', ${WGS84}, '${WGS84_WKT}', NULL);
`;

const LITTLE_ENDIAN = 1;
const HAS_ENVELOPE = 2;
const IS_EMPTY = 16;
const WKB = { Point: 1, LineString: 2, Polygon: 3, MultiLineString: 5, MultiPolygon: 6 };

const integers = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);
const doubles = (values: number[]) => Buffer.from(Float64Array.from(values).buffer);
const tagged = (type: number, parts: Buffer[]) => Buffer.concat([Buffer.of(LITTLE_ENDIAN), integers(type), ...parts]);
const listed = (items: Buffer[]) => [integers(items.length), ...items];
const pointsOf = (line: Position[]) => Buffer.concat([integers(line.length), doubles(line.flat())]);

function wellKnownBinary({ geometry }: GisFeature): Buffer {
  if (geometry.type === 'Point') return tagged(WKB.Point, [doubles(geometry.coordinates)]);
  const members =
    geometry.type === 'MultiPolygon'
      ? geometry.coordinates.map((rings) => tagged(WKB.Polygon, listed(rings.map(pointsOf))))
      : geometry.coordinates.map((line) => tagged(WKB.LineString, [pointsOf(line)]));
  return tagged(WKB[geometry.type], listed(members));
}

/** Clause 2.1.3. Unlike other boxes, the envelope gives both x before both y. */
function geometryBlob(feature: GisFeature): Buffer {
  const empty = feature.geometry.coordinates.length === 0;
  const [west, south, east, north] = boundsOf(linesOf(feature.geometry));
  return Buffer.concat([
    Buffer.from('GP'),
    Buffer.of(0, LITTLE_ENDIAN | (empty ? IS_EMPTY : HAS_ENVELOPE)),
    integers(WGS84),
    doubles(empty ? [] : [west, east, south, north]),
    wellKnownBinary(feature),
  ]);
}

export async function writeGeoPackage(all: GisFeature[]): Promise<Uint8Array> {
  const database = new (await loadSqlite())(':memory:');
  try {
    database.exec(SCHEMA);
    const columns = COLUMNS.map(({ name, numeric }) => `"${name}" ${numeric ? 'DOUBLE' : 'TEXT'}`).join(', ');
    for (const { name, type, features } of layersOf(all)) {
      const typeName = type.toUpperCase();
      database.exec(
        `CREATE TABLE ${name} (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, geom ${typeName}, ${columns})`,
      );
      database
        .prepare(
          `INSERT INTO gpkg_contents (table_name, identifier, data_type, min_x, min_y, max_x, max_y, srs_id)
           VALUES (?, ?, 'features', ?, ?, ?, ?, ${WGS84})`,
        )
        .run(name, name, ...boundsOf(features.flatMap(({ geometry }) => linesOf(geometry))));
      database.prepare(`INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', ?, ${WGS84}, 0, 0)`).run(name, typeName);
      const insert = database.prepare(`INSERT INTO ${name} VALUES (NULL, ?${', ?'.repeat(COLUMNS.length)})`);
      for (const feature of features) {
        insert.run(geometryBlob(feature), ...COLUMNS.map((column) => feature.properties[column.name]));
      }
    }
    return database.serialize();
  } finally {
    database.close();
  }
}
