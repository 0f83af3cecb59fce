import { existsSync, readdirSync, statSync } from 'node:fs';
import { extname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { type Command, Option } from 'commander';
import { CancelledError, InputError } from '../../src/errors.ts';
import { between } from '../../src/geo/geodesy.ts';
import { budgetOf } from '../../src/link/budget.ts';
import { areaParts } from '../../src/study/area-parts.ts';
import { MAX_RANGE_KM } from '../../src/study/grid.ts';
import type { Study } from '../../src/study/schema.ts';
import { pathOfSource } from '../../src/study/terrain-source.ts';
import { outerBoundKm } from '../../src/zones/range.ts';
import {
  checkedAddress,
  type DownloadPlan,
  type DownloadResult,
  downloadTerrain,
  PRODUCTS,
  type Product,
  planDownload,
  terrainAddress,
} from '../../terrain/download.ts';
import { dataFolder } from '../data-folder.ts';
import { readStudyFile } from '../study-file.ts';
import { numberFlag, print } from './output.ts';
import { terminalJob } from './progress.ts';

interface Options {
  product: Product;
  folder?: string;
  rangeKm?: number;
  address?: string;
  yes?: boolean;
  json?: boolean;
}

/** A folder that the study names is used only if it holds no other kind of terrain. */
function folderFor(study: Study, product: Product): string {
  const isFree = (path: string) =>
    existsSync(path)
      ? statSync(path).isDirectory() && readdirSync(path).every((name) => /^(\.|Copernicus_)/.test(name))
      : extname(path) === '';
  return study.terrain?.map(pathOfSource).find(isFree) ?? join(dataFolder(), 'terrain', product);
}

/** From the radar's site, and so across any area that it moves in. */
function rangeKmFor(study: Study, folder: string): number {
  const { radar, grid } = study;
  const rangeKm = grid?.rangeKm ?? outerBoundKm({ ...study, terrain: [folder] }, 0, budgetOf(study).requiredLossDb);
  const { polygons = [], tracks = [] } = radar.operatingArea ? areaParts(radar.operatingArea) : {};
  const vertices = [...polygons.flat(), ...tracks].flat();
  const roamKm = vertices.reduce((most, [lon, lat]) => Math.max(most, between(radar, { lat, lon }).distanceKm), 0);
  return Math.min(MAX_RANGE_KM, rangeKm + roamKm);
}

const tiles = (count: number) => `${count} ${count === 1 ? 'tile' : 'tiles'}`;
const megabytes = (bytes: number) => `${Math.ceil(bytes / 1e6)} MB`;

function describePlan(plan: DownloadPlan, rangeKm: number, address: string): string {
  const seaTiles = plan.tiles.length - plan.landTiles;
  const lines = [
    `${plan.label} within ${Math.ceil(rangeKm)} km: ${tiles(plan.landTiles)} to download, about ${megabytes(plan.estimatedBytes)}.`,
    seaTiles > 0 && `${tiles(seaTiles)} of open sea will be asked for too, in case of small islands.`,
    plan.presentTiles > 0 && `Already in the folder: ${tiles(plan.presentTiles)}.`,
    `From ${address}`,
    `Into ${plan.folder}`,
  ];
  return `${lines.filter(Boolean).join('\n')}\n`;
}

async function askToGoOn(): Promise<void> {
  process.stderr.write('Download? [y/N] ');
  const lines = createInterface({ input: process.stdin, terminal: false });
  const { value: answer, done } = await lines[Symbol.asyncIterator]().next();
  lines.close();
  if (done) throw new InputError('\nNothing was downloaded. Add --yes to download without being asked.');
  if (!/^y(es)?$/i.test(answer.trim())) throw new CancelledError();
}

function describeResult(study: Study, plan: DownloadPlan, { folder, downloaded, sea, bytes }: DownloadResult): string {
  const done = `Downloaded ${tiles(downloaded.length)} (${megabytes(bytes)}). Open sea: ${tiles(sea.length)}.`;
  if (downloaded.length + plan.presentTiles === 0) return `${done}\nThere is no land in range: leave terrain out.`;
  const listed = study.terrain?.map(pathOfSource).includes(folder);
  return [done, ...plan.credits, ...(listed ? [] : [`Add to the study: "terrain": ${JSON.stringify([folder])}`])].join(
    '\n',
  );
}

async function fetchTerrain(studyPath: string, options: Options): Promise<void> {
  const { product } = options;
  const study = await readStudyFile(studyPath);
  const baseUrl = checkedAddress(options.address ?? terrainAddress(product));
  const folder = options.folder ?? folderFor(study, product);
  const rangeKm = options.rangeKm ?? rangeKmFor(study, folder);
  const plan = await planDownload({ centre: study.radar, rangeKm, product, folder });
  process.stderr.write(describePlan(plan, rangeKm, baseUrl));
  if (!options.yes && plan.tiles.length > 0) await askToGoOn();

  const job = terminalJob();
  const result = await downloadTerrain(plan, { fetch, baseUrl, ...job.options('Terrain') }).finally(job.clear);
  const summary = { ...result, product, presentTiles: plan.presentTiles, credits: plan.credits };
  print(options, summary, () => describeResult(study, plan, result));
}

export function define(command: Command): void {
  const fetchCommand = command
    .command('fetch')
    .description('download the Copernicus DEM tiles within range of a study')
    .argument('<study>', 'a study file')
    .addOption(new Option('--product <name>', 'at 90 m or at 30 m').choices(Object.keys(PRODUCTS)).default('glo-90'))
    .option('--folder <path>', "where the tiles go (default: the study's own new folder, or the data folder)")
    .option('--range-km <km>', "around the radar (default: the study's range)", numberFlag('--range-km'))
    .option('--address <url>', 'of the server (default: STANDOFF_TERRAIN_URL, or the public bucket)')
    .option('--yes', 'do not ask first')
    .action((studyPath: string) => fetchTerrain(studyPath, fetchCommand.optsWithGlobals()));
}
