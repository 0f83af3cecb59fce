/**
 * Rewrites epsg-tables.json from the EPSG dataset in PROJ's database, with the help of gdalsrsinfo:
 *
 *     node terrain/crs/make-epsg-tables.js /usr/share/proj/proj.db
 */
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';

const WGS84 = 4326;
/** The projections that `geotiff-geokeys-to-proj4` gives rightly. Those of other methods are listed in full. */
const SOUND_METHODS = [1024, 9801, 9802, 9806, 9807, 9808, 9809, 9810, 9818, 9820, 9822, 9829];
const COORDINATE_FRAME = 9607;
const ARCSECONDS_PER_RADIAN = (180 * 3600) / Math.PI;

const database = new Database(process.argv[2], { readonly: true });
const all = (sql, ...values) => database.prepare(sql).all(...values);
const column = (sql, ...values) => all(sql, ...values).map((row) => Object.values(row)[0]);
const unit = (code) => column(`SELECT conv_factor FROM unit_of_measure WHERE auth_name = 'EPSG' AND code = ?`, code)[0];
const short = (value) => Number(value.toFixed(6));

// Translations, and seven parameters in either sense of rotation.
const transformations = all(`
  SELECT h.*, west_lon, south_lat, east_lon, north_lat FROM helmert_transformation_table h
  JOIN usage ON object_table_name = 'helmert_transformation' AND object_auth_name = 'EPSG' AND object_code = h.code
  JOIN extent ON extent.auth_name = extent_auth_name AND extent.code = extent_code
  WHERE h.auth_name = 'EPSG' AND NOT h.deprecated AND method_code IN (9603, 9606, 9607) AND accuracy < 999
    AND h.code NOT IN (SELECT superseded_code FROM supersession
      WHERE superseded_table_name = 'helmert_transformation' AND replacement_table_name = 'helmert_transformation'
        AND same_source_target_crs)
  ORDER BY accuracy, (north_lat - south_lat) * abs(east_lon - west_lon) DESC, h.code DESC`);

function toWgs84(row) {
  const shift = [row.tx, row.ty, row.tz].map((value) => short(value * unit(row.translation_uom_code)));
  if (row.rx === null) return shift;
  const turn = (row.method_code === COORDINATE_FRAME ? -1 : 1) * unit(row.rotation_uom_code) * ARCSECONDS_PER_RADIAN;
  const ppm = row.scale_difference * unit(row.scale_difference_uom_code) * 1e6;
  return [...shift, ...[row.rx * turn, row.ry * turn, row.rz * turn, ppm].map(short)];
}

const direct = transformations.filter((row) => row.target_crs_code === WGS84);
const likeWgs84 = new Set(direct.filter((row) => !toWgs84(row).some(Boolean)).map((row) => row.source_crs_code));

function shiftsOf(code) {
  // A CRS on another prime meridian shifts as its twin on Greenwich does.
  const twins = column(
    'SELECT target_crs_code FROM other_transformation WHERE method_code = 9601 AND source_crs_code = ?',
    code,
  );
  const from = (row) => [code, ...twins].includes(row.source_crs_code);
  const own = direct.filter(from);
  return own.length > 0 ? own : transformations.filter((row) => from(row) && likeWgs84.has(row.target_crs_code));
}

const datums = all(`
  SELECT c.code, c.name, datum_code, d.name AS datum_name FROM geodetic_crs c
  JOIN geodetic_datum d ON d.auth_name = 'EPSG' AND d.code = datum_code
  WHERE c.auth_name = 'EPSG' AND type = 'geographic 2D' AND c.code != ${WGS84} ORDER BY c.deprecated, c.code`)
  .filter(({ code }) => !likeWgs84.has(code) && shiftsOf(code).length > 0)
  .map(({ code, name, datum_code, datum_name }) => {
    const aliases = column(
      `SELECT alt_name FROM alias_name WHERE table_name = 'geodetic_datum' AND code = ? AND source = 'ESRI'`,
      datum_code,
    );
    const projected = column(`SELECT code FROM projected_crs WHERE auth_name = 'EPSG' AND geodetic_crs_code = ?`, code);
    const shifts = shiftsOf(code).map((row) =>
      [row.west_lon, row.south_lat, row.east_lon, row.north_lat, row.accuracy, toWgs84(row)].join(' '),
    );
    const names = [...new Set([name, datum_name, ...aliases])];
    return [names.join('|'), [code, datum_code, ...projected].join(' '), ...shifts].join(';');
  });

/** An empty string where PROJ itself has none. */
function projectionOf(code) {
  const { stdout } = spawnSync('gdalsrsinfo', ['-o', 'proj4', `EPSG:${code}`], { encoding: 'utf8' });
  const ofDatumOrUnit = /^\+(ellps|datum|a|b|R|rf|pm|towgs84|nadgrids|units|to_meter|no_defs|wktext)\b/;
  return stdout
    .split(/\s+/)
    .filter((word) => word.startsWith('+') && !ofDatumOrUnit.test(word))
    .join(' ');
}

// The library is wrong about some rare units too.
const doubtful = all(`
  SELECT p.code, axis.uom_code FROM projected_crs p
  JOIN conversion_table c ON c.auth_name = 'EPSG' AND c.code = conversion_code
  JOIN axis ON axis.coordinate_system_auth_name = 'EPSG' AND axis.coordinate_system_code = p.coordinate_system_code
  WHERE p.auth_name = 'EPSG' AND coordinate_system_order = 1
    AND (method_code NOT IN (${SOUND_METHODS}) OR axis.uom_code NOT IN (9001, 9002, 9003))`);
const projections = Object.fromEntries(
  doubtful.map(({ code, uom_code }) => {
    const projection = projectionOf(code);
    return [code, projection && `${projection} +to_meter=${unit(uom_code)}`];
  }),
);

const [version] = column(`SELECT value FROM metadata WHERE key = 'EPSG.VERSION'`);
const source = `EPSG Geodetic Parameter Dataset ${version}, © IOGP, https://epsg.org`;
const format = 'names;geographic, datum and projected codes;west south east north accuracyM towgs84;…';
writeFileSync(
  join(import.meta.dirname, 'epsg-tables.json'),
  `${JSON.stringify({ source, format, datums, projections }, null, 2)}\n`,
);
