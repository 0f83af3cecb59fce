import { type Command, Option } from 'commander';
import { InputError } from '../../src/errors.ts';
import { parseLatLon } from '../../src/geo/coordinates.ts';
import type { LatLon } from '../../src/geo/geodesy.ts';
import { indexTerrain } from '../../terrain/catalog.ts';
import type { Stated } from '../../terrain/dem-file.ts';
import { METRES_PER_UNIT } from '../../terrain/formats/height-unit.ts';
import { openTerrain } from '../../terrain/open.ts';
import { assumptionsOf, filesInRange } from '../../terrain/record.ts';
import { print, printWarnings, repeated, table } from './output.ts';

interface Options extends Stated {
  terrain: string[];
  at: string[];
  json?: boolean;
}

function placeOf(text: string): LatLon {
  try {
    return parseLatLon(text);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`--at ${text}: ${error.message}`) : error;
  }
}

async function printHeights(options: Options): Promise<void> {
  const { crs, heightUnit } = options;
  const places = options.at.map(placeOf);
  const index = await indexTerrain(options.terrain.map((path) => ({ path, crs, heightUnit })));
  const terrain = openTerrain(index);
  const heights: (LatLon & { heightM: number | null })[] = [];
  for (const place of places) heights.push({ ...place, heightM: await terrain.heightAt(place) });

  const used = new Set(places.flatMap((place) => filesInRange(index, place, 0)));
  const assumed = assumptionsOf([...used]).map((message) => ({ code: 'terrain-assumption', message }));
  printWarnings([...index.warnings, ...assumed]);
  print(options, heights, () =>
    table([
      ['Latitude', 'Longitude', 'Height (m)'],
      ...heights.map(({ lat, lon, heightM }) => [lat.toFixed(6), lon.toFixed(6), heightM?.toFixed(2) ?? 'none']),
    ]),
  );
}

export function define(command: Command): void {
  const units = Object.keys(METRES_PER_UNIT);
  command
    .requiredOption('--terrain <path>', 'a DEM file or a folder of them (repeats)', repeated)
    .requiredOption('--at <lat,lon>', 'a place, in WGS84 (repeats)', repeated)
    .option('--crs <crs>', 'for files that name none: a code such as EPSG:21781, a PROJ string or WKT')
    .addOption(new Option('--height-unit <unit>', 'for files that name none').choices(units))
    .action(() => printHeights(command.optsWithGlobals()));
}
