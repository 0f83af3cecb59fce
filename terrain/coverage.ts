/** What a study lacks, found from footprints and the coastline before anything is computed. */
import { setImmediate } from 'node:timers/promises';
import { between, type LatLon, RADIANS_PER_DEGREE } from '../src/geo/geodesy.ts';
import { METRES_PER_DEGREE, squaresInRange } from './box.ts';
import type { TerrainIndex } from './catalog.ts';
import { cellKey } from './cells.ts';
import { Land, segmentsInDegree } from './coast/coast.ts';
import { squareName } from './copernicus.ts';
import type { Box } from './dem-file.ts';
import { openTerrain } from './open.ts';
import { filesInRange } from './record.ts';

/** A square of one degree with land in range that no file covers. */
export interface LackingSquare extends Box {
  /** As its SRTM tile is named, such as S02W081. */
  name: string;
  /** Of that land, roughly. An islet may come to 0. */
  areaKm2: number;
}

const PROBES_PER_SIDE = 24;
/** Beside each stretch of coast, so that an islet between the probes is found. */
const BESIDE_COAST_DEG = [-0.001, 0.001];

function probesIn({ south, west }: Box): { spread: LatLon[]; coastal: LatLon[] } {
  const spread = Array.from({ length: PROBES_PER_SIDE ** 2 }, (_, i) => ({
    lat: south + (Math.floor(i / PROBES_PER_SIDE) + 0.5) / PROBES_PER_SIDE,
    lon: west + ((i % PROBES_PER_SIDE) + 0.5) / PROBES_PER_SIDE,
  }));
  const coastal = segmentsInDegree(south, west)
    .flatMap((part) =>
      BESIDE_COAST_DEG.map((by) => ({ lat: (part.lat1 + part.lat2) / 2 + by, lon: (part.lon1 + part.lon2) / 2 })),
    )
    .filter(({ lat, lon }) => Math.floor(lat) === south && Math.floor(lon) === west);
  return { spread, coastal };
}

/** Nearest first. Voids inside a file are found only by a sweep. */
export async function lackingTerrain(index: TerrainIndex, centre: LatLon, rangeKm: number): Promise<LackingSquare[]> {
  const files = filesInRange(index, centre, rangeKm);
  const terrain = openTerrain({ ...index, files });
  const land = new Land();
  const lacks = async (place: LatLon) =>
    land.has(cellKey(place.lat, place.lon), place.lat, place.lon) &&
    !(await terrain.covers(place)) &&
    between(centre, place).distanceKm <= rangeKm &&
    (files.length === 0 || (await terrain.surfaceAt(place)).gap);

  const lacking: LackingSquare[] = [];
  for (const square of squaresInRange(centre, rangeKm)) {
    const { spread, coastal } = probesIn(square);
    let count = 0;
    for (const place of spread) if (await lacks(place)) count++;
    let found = count > 0;
    for (const place of coastal) found ||= await lacks(place);
    const probeKm2 =
      (METRES_PER_DEGREE / 1000 / PROBES_PER_SIDE) ** 2 * Math.cos((square.south + 0.5) * RADIANS_PER_DEGREE);
    if (found) lacking.push({ ...square, name: squareName(square), areaKm2: Math.round(count * probeKm2) });
    await setImmediate();
  }
  return lacking;
}
