/** Which Copernicus tiles a study needs. Planning makes no request. */
import { join, resolve } from 'node:path';
import { checkRange, InputError } from '../src/errors.ts';
import { type LatLon, RADIANS_PER_DEGREE } from '../src/geo/geodesy.ts';
import { MAX_RANGE_KM } from '../src/study/grid.ts';
import { squaresInRange } from './box.ts';
import { indexTerrain } from './catalog.ts';
import { cellKey } from './cells.ts';
import { CoastalBelt, Land, segmentsInDegree } from './coast/coast.ts';
import { copernicusCredits, PRODUCTS, type Product, tileName } from './copernicus.ts';
import { COAST_ERROR_M } from './surface.ts';

export interface PlannedTile {
  name: string;
  south: number;
  west: number;
  /** By the coastline. It lacks small islands, so tiles that it calls sea are asked for too. */
  land: boolean;
}

/** Plain JSON. */
export interface DownloadPlan {
  product: Product;
  label: string;
  folder: string;
  /** Those still to ask for, nearest first. */
  tiles: PlannedTile[];
  /** How many of them the coastline expects to exist. */
  landTiles: number;
  /** In the folder already. */
  presentTiles: number;
  /** From a typical tile's size. */
  estimatedBytes: number;
  credits: string[];
}

/** Heights at the rim of the range are interpolated from samples just beyond it. */
const MARGIN_KM = 0.2;
const PROBES_PER_SIDE = 40;
/** The coastline draws some mid-ocean rocks as islands several kilometres across. */
const STRAY_PROBES = 4;

export function tilePath(folder: string, { name }: Pick<PlannedTile, 'name'>): string {
  return join(folder, `${name}.tif`);
}

/** Whether the square holds land so far from the coastline that no error of that line can explain it away. */
export function surelyHasLand({ south, west }: Pick<PlannedTile, 'south' | 'west'>): boolean {
  const [land, shore] = [new Land(), new CoastalBelt(COAST_ERROR_M)];
  let inland = 0;
  for (let i = 0; i < PROBES_PER_SIDE ** 2; i++) {
    const lat = south + (Math.floor(i / PROBES_PER_SIDE) + 0.5) / PROBES_PER_SIDE;
    const lon = west + ((i % PROBES_PER_SIDE) + 0.5) / PROBES_PER_SIDE;
    const cell = cellKey(lat, lon);
    if (land.has(cell, lat, lon) && !shore.has(cell, lat, lon) && ++inland > STRAY_PROBES) return true;
  }
  return false;
}

/** A tile whose header is damaged counts as absent, and so is fetched again. */
async function isPresent(path: string): Promise<boolean> {
  try {
    await indexTerrain([path]);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

export async function planDownload(request: {
  centre: LatLon;
  rangeKm: number;
  product: Product;
  folder: string;
}): Promise<DownloadPlan> {
  const { centre, rangeKm, product } = request;
  checkRange('The latitude', centre.lat, -90, 90, 'degrees');
  checkRange('The longitude', centre.lon, -180, 180, 'degrees');
  checkRange('The range', rangeKm, 0, MAX_RANGE_KM, 'km');
  const folder = resolve(request.folder);
  const squares = squaresInRange(centre, rangeKm + MARGIN_KM);
  const mapped = new Land();
  const tiles: PlannedTile[] = [];
  for (const { south, west } of squares) {
    const name = tileName(product, south, west);
    if (await isPresent(tilePath(folder, { name }))) continue;
    const land = segmentsInDegree(south, west).length > 0 || mapped.has(cellKey(south, west), south, west);
    tiles.push({ name, south, west, land });
  }
  const { label, typicalTileMB } = PRODUCTS[product];
  const expected = tiles.filter((tile) => tile.land);
  // Beyond 50° the tiles have fewer columns, about in step with their width on the ground.
  const share = ({ south }: PlannedTile) => Math.min(1, 1.3 * Math.cos((south + 0.5) * RADIANS_PER_DEGREE));
  return {
    product,
    label,
    folder,
    tiles,
    landTiles: expected.length,
    presentTiles: squares.length - tiles.length,
    estimatedBytes: Math.round(expected.reduce((total, tile) => total + share(tile) * typicalTileMB * 1e6, 0)),
    credits: copernicusCredits(tileName(product, 0, 0)),
  };
}
